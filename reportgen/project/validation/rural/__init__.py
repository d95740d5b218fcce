"""Faults between a rural subject and the rest of the project file."""
