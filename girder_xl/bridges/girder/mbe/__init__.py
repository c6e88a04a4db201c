"""The interior and exterior girders, as members for the Manual for Bridge Evaluation."""
