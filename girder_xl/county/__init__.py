"""Work across ratings: what-ifs, inventories and permits."""
