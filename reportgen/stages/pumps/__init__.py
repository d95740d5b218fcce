"""The choice of pump, and where it runs."""
