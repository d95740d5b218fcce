"""Units, numbers, wording, working and errors."""
