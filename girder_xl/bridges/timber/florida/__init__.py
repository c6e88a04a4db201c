"""The deck and the stringers by chapter 4 of the Florida Bridge Load Rating Manual."""
