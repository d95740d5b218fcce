"""Requirements, clauses, bill and questions, as data."""
