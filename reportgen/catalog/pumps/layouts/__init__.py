"""The ways that makers lay out curves. Each layout turns a sheet into pieces of curves."""
