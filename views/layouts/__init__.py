"""Where vertices and hyperedges go."""
