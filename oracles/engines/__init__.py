"""The libraries and algorithms that the oracles run on."""
