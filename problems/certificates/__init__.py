"""Evidence for "no" and for "optimal", one file a kind."""
