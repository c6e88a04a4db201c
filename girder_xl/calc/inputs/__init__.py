"""What an input is, and how a typed value is read."""
