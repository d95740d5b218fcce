"""The pipework, and the head that it asks of the pumps."""
