"""Water hammer: its screening and its simulation."""
