"""Steady flow in pipes and pumps."""
