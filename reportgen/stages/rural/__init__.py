"""The stages of the rural subjects."""
