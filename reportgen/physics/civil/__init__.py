"""Soil, concrete and the sump."""
