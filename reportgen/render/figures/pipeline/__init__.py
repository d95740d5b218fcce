"""The main along its length, and its blocks."""
