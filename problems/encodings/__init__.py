"""The forms in which a problem hands its definition to the oracles."""
