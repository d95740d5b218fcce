"""The project file's keys. The docstring under a key is its text in the manual."""
