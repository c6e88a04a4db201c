"""The sheets that Rate writes."""
