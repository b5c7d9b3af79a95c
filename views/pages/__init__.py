"""HTML, for notebooks and for the report."""
