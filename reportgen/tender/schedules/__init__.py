"""The tender's schedules and tables."""
