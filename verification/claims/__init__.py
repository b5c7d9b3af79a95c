"""What is tested, and what comes of it."""
