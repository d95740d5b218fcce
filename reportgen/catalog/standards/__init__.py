"""The tables of figures from standards, one subject a module."""
