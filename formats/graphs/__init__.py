"""One file a format of graphs. PACE and METIS have a hypergraph format too."""
