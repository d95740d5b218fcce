"""Bytes to rows: encodings, delimited text and workbooks."""
