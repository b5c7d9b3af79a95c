"""One file a format of hypergraphs."""
