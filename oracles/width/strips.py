"""A quick sign that `width` will win: seen from one end, the constraints are long and thin."""

from ...problems.encodings.constraints import Constraints, rows_through

_FEWEST_LEVELS, _WIDEST_LEVEL = 20, 64


def is_strip(constraints: Constraints) -> bool:
    """Whether breadth-first search from a far variable has many levels, all of few variables."""
    if constraints.size < 3 * _FEWEST_LEVELS:
        return False
    rows = constraints.scopes
    through, start, levels = rows_through(rows, constraints.size), 0, 0
    for widest in (2 * _WIDEST_LEVEL, _WIDEST_LEVEL):  # From the middle, it goes both ways.
        level, seen, used, levels = {start}, {start}, set[int](), 0
        while level:
            if len(level) > widest:
                return False
            start, levels = min(level), levels + 1
            places = {place for v in level for place in through[v]} - used
            level = {v for place in places for v in rows[place]} - seen
            used |= places
            seen |= level
    return levels >= _FEWEST_LEVELS
