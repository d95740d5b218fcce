"""Bidders’ offers, tested against the tender and ranked."""
