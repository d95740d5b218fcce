"""The sump and the building."""
