"""Sections through the station and its sump."""
