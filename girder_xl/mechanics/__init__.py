"""Statics with no code rules: sections, moving loads, frames and tendons."""
