"""A user's solver against the oracles."""
