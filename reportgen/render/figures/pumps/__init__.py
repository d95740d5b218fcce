"""Pump and system curves."""
