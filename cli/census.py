"""`effdom census`."""

import sys

import click

from .common import Exit, echo_json, echo_table, json_option, note_reading


@click.command()
@click.argument("file")
@json_option
def census(file: str, as_json: bool) -> None:
    """Count the graphs in a graph6 FILE by size, class and solvability.

    For each n: how many are chordal, are dually chordal, have an efficient dominating set, and
    have an efficient edge dominating set. FILE may be "-", as in `geng -c 9 | effdom census -`.
    """
    from ..verification import census as counting

    rows = [{"n": n, **counts} for n, counts in counting.census(file).items()]
    note_reading("graph6", sum(row["graphs"] for row in rows))
    if as_json:
        for row in rows:
            echo_json(row)
    else:
        headings = [">" + name.replace("_", " ") for name in ("n", *counting.COLUMNS)]
        echo_table(headings, ([f"{count:,}" for count in row.values()] for row in rows))
    sys.exit(Exit.OK if rows else Exit.UNDECIDED)
