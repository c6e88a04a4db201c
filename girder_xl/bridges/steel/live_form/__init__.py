"""The simpler rating of rolled beams on a simple span, in which every step can be a cell's formula."""
