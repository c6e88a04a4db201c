"""What acts on the box: dead load, live load and prestress."""
