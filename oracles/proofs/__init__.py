"""Finding a certificate for an oracle's answer."""
