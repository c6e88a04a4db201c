"""The sheets that the engineer types in."""
