"""What is installed, and whether it can be built as it is described."""
