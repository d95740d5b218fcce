"""A manufacturer's pump file, as curves."""
