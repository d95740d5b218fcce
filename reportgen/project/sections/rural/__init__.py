"""The keys of the rural subjects."""
