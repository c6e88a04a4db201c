"""The box as it is drawn: its section, its frame, its cable path, and the stations that are checked."""
