"""Vehicles, bars, strands and standard beams."""
