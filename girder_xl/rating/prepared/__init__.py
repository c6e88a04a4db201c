"""A bridge that is worked out once, so that any permit truck can be run over it without rating it again."""
