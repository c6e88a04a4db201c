"""Stringers on floorbeams on two girders."""
