"""What the box can carry, at strength and in service, and how far it deflects."""
