"""The .xlsm: its VBA project, its macros, and the check of its set-up."""
