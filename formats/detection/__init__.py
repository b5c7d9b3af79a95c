"""Which format a file has."""
