"""The formulas of the rural subjects."""
