"""Build only what is out of date."""
