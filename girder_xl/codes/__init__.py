"""One module for each code or manual, and one small function for each provision."""
