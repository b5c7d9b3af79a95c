"""The formats that open with their sizes. Each is tried on the whole file."""

from collections.abc import Iterable

from ..graphs.metis import CODES
from ..text.labels_and_numbers import is_count
from ..text.tables import SAMPLE, Table
from .choices import fits

Cells = list[list[str]]


def are_counts(words: Iterable[str | None]) -> bool:
    return all(word is not None and is_count(word) for word in words)


def headed_formats(table: Table, rows: Cells) -> list[str]:
    """Those that read the whole file without a fault."""
    if not 1 <= len(rows[0]) <= 4 or not are_counts(rows[0]):
        return []
    is_split = list(map(len, rows[:2])) == [1, 1] and len(rows) > 2  # N, and M on the next line.
    text, is_pairs = table.text, all(len(row) == 2 for row in rows[1:])
    if len(rows[0]) == 2 and len(rows) == SAMPLE:  # Spare a long list the trial readings.
        firsts = (int(row[0]) for row in rows[1:] if row and is_count(row[0]))
        most, lines = max(map(int, rows[0])), text.count("\n")
        if max(firsts, default=0) > most or most * 2 + SAMPLE < lines:
            return [] if is_pairs or lines > 2 * (most + 2) ** 2 else _or_library(text)
    # Most METIS files also pass for hMETIS, but their symmetry is no accident.
    found = ["metis"] if fits("metis", text) else ["hmetis"] * fits("hmetis", text)
    if len(rows[0]) > 2:
        return found
    is_metis = found == ["metis"]
    found += ["sized-edgelist"] * fits("sized-edgelist", text)
    is_pairs |= is_split and "sized-edgelist" in found and all(len(row) == 2 for row in rows[2:])
    if is_pairs or is_metis:
        return found
    if len(rows[0]) == 2 and (orlib := _or_library(text)):
        return found + orlib
    if "hmetis" not in found and _may_count_sets(rows) and fits("sized-hyperedges", text):
        found.append("sized-hyperedges")
    return found


def _or_library(text: str) -> list[str]:
    return [name for name in ("orlib-spp", "orlib-scp") if fits(name, text)]


def _may_count_sets(rows: Cells) -> bool:
    """One number alone is a set too, unless it counts the lines or the vertices."""
    if len(rows[0]) == 2 or len(rows) == SAMPLE:
        return True
    size, used = int(rows[0][0]), {cell for row in rows[1:] for cell in row}
    is_uniform = len(set(map(len, rows[1:]))) == 1 < len(rows[1])
    return is_uniform or size in (len(rows) - 1, len(used)) or rows[1] == [str(len(rows) - 2)]


def looks_like_partitioning(rows: Cells) -> bool:
    """Whether each line has a cost and then counts the rest, though the header may be wrong."""
    below = rows[1:-1]
    is_counted = all(len(row) > 2 and row[1] == str(len(row) - 2) for row in below)
    return len(rows[0]) == 2 and is_counted and len(set(map(len, below))) > 1 and len(below) > 2


def opens_with_sizes(rows: Cells) -> bool:
    """Whether the first row may be the header of a file that is cut off or damaged."""
    if len(rows) < 2 or not all(map(are_counts, rows)):
        return False
    first = list(map(int, rows[0]))
    largest = max((int(cell) for row in rows[1:] for cell in row), default=0)
    if len(first) == 2 or first[2:] == [0]:
        return max(first) >= largest and min(first[:2]) > 0
    is_code = len(first) in (3, 4) and first[2] in CODES and max(first[:2]) >= len(rows) - 1
    return is_code and first != sorted(first) and len(set(map(len, rows))) > 1
