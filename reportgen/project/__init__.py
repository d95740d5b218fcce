"""Project file to a frozen Project, with located errors."""
