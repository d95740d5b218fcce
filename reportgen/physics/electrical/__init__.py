"""Motors, circuits and their supply."""
