"""Results: what they hold, how they are checked, and their JSON."""
