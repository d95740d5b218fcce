"""What each rural subject changes in the tender."""
