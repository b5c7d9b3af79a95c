"""Files that hold neither a graph nor a hypergraph."""
