"""What it is tested on: enumerating, sampling, reading and shrinking."""
