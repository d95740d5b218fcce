"""Results to pages, figures and workbooks. It formats, and decides nothing."""
