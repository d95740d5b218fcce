"""The figures of the rural subjects."""
