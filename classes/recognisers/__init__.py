"""One file a class, and the searches that they share."""
