"""Running claims: chunks in order, on any workers, with checkpoints."""
