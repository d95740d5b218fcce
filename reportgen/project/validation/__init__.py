"""Faults that no single value shows."""
