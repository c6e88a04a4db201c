"""One steel member along its length: its sizes, section loss, bracing, web panels and bearings."""
