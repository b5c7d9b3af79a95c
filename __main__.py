"""`python -m effdom` is the `effdom` command."""

from .cli import main

if __name__ == "__main__":
    main(prog_name="effdom")
