"""Unlike pumps in parallel: their shares, their combinations and their staging."""
