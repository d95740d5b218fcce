"""Diagrams of the supply and the starter."""
