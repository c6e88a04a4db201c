"""Load rating by the Manual for Bridge Evaluation, 6A."""
