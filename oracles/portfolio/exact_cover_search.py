"""Exact cover search, compiled: Knuth's Algorithm X on sparse bit sets.

Written here because xcover cannot be paused for a deadline or Ctrl-C, always loads Numba, and is
slower (benchmarks/hard_instances.py).
"""

from collections.abc import Iterator

import numpy as np

from ...problems.encodings.constraints import Constraints
from ...structures.kernel import kernel, run
from ...structures.rows import Array, Rows
from ..progress import Progress, Solution

_WORD = 62
# Steps between two looks at the clock. They start few, so that a small job never loads Numba.
_FIRST_SLICE, _LAST_SLICE = 4_000, 10_000_000
_BATCH_CELLS = 1 << 16
_DEPTH, _OPEN_ROWS, _TRAIL, _DESCENDING = range(4)


@kernel
def _lowest_bit(word: int) -> int:
    below, position = (word & -word) - 1, 0
    while below:
        below &= below - 1
        position += 1
    return position


@kernel
def _tightest_row(
    row_ptr: Array, words: Array, masks: Array, live: Array, rows: Array, open_rows: int
) -> tuple[int, int, int]:
    """The open row with the fewest live variables, their number, and the steps this took."""
    best, fewest, steps = 0, 1 << 40, 0
    for place in range(open_rows):
        row, count = rows[place], 0
        for cell in range(row_ptr[row], row_ptr[row + 1]):
            word = live[words[cell]] & masks[cell]
            while word:
                word &= word - 1
                count += 1
            if count >= fewest:
                break
        steps += 1 + row_ptr[row + 1] - row_ptr[row]
        if count < fewest:
            best, fewest = row, count
            if count < 2:
                break
    return best, fewest, steps


@kernel
def _resume(
    variable_ptr: Array,
    rows_of: Array,
    row_ptr: Array,
    words: Array,
    masks: Array,
    live: Array,
    rows: Array,
    places: Array,
    trail: Array,
    levels: Array,
    state: Array,
    found: Array,
    steps: int,
) -> int:
    """Search on for `steps` steps or until `found` is full, and return how many covers came up.

    `rows[:open_rows]` are the uncovered rows that must be covered, and `places` is its inverse.
    `trail` undoes changes to `live`. A level holds its row, the cell reached in it, the bits left
    there, the open rows and trail length to return to, and its variable. Depth -1 is the end.
    """
    depth, open_rows, trailed = state[_DEPTH], state[_OPEN_ROWS], state[_TRAIL]
    descending, covers = state[_DESCENDING], 0
    while depth >= 0 and steps > 0 and (len(found) == 0 or covers < len(found)):
        if descending:
            descending = 0
            if open_rows == 0:
                if len(found):
                    found[covers, 0] = depth
                    for level in range(depth):
                        found[covers, level + 1] = levels[level, 5]
                covers += 1
                depth -= 1
                continue
            row, fewest, spent = _tightest_row(row_ptr, words, masks, live, rows, open_rows)
            steps -= spent
            if fewest == 0:
                depth -= 1
                continue
            levels[depth, 0], levels[depth, 1], levels[depth, 2] = row, row_ptr[row] - 1, 0
            levels[depth, 3], levels[depth, 4] = open_rows, trailed
        row, cell, left = levels[depth, 0], levels[depth, 1], levels[depth, 2]
        open_rows = levels[depth, 3]
        while trailed > levels[depth, 4]:
            trailed -= 1
            live[trail[trailed, 0]] = trail[trailed, 1]
        while left == 0 and cell + 1 < row_ptr[row + 1]:
            cell += 1
            left = live[words[cell]] & masks[cell]
        if left == 0:
            depth -= 1
            continue
        variable = words[cell] * _WORD + _lowest_bit(left)
        levels[depth, 1], levels[depth, 2], levels[depth, 5] = cell, left & (left - 1), variable
        for entry in range(variable_ptr[variable], variable_ptr[variable + 1]):
            covered = rows_of[entry]
            if covered < len(rows):
                open_rows -= 1
                last, place = rows[open_rows], places[covered]
                rows[place], places[last] = last, place
                rows[open_rows], places[covered] = covered, open_rows
            for cell in range(row_ptr[covered], row_ptr[covered + 1]):
                word = live[words[cell]]
                if word & masks[cell]:
                    trail[trailed, 0], trail[trailed, 1] = words[cell], word
                    trailed += 1
                    live[words[cell]] = word & ~masks[cell]
            steps -= 4 + row_ptr[covered + 1] - row_ptr[covered]
        depth, descending = depth + 1, 1
    state[_DEPTH], state[_OPEN_ROWS], state[_TRAIL] = depth, open_rows, trailed
    state[_DESCENDING] = descending
    return covers


def _slices(
    constraints: Constraints, progress: Progress, batch: int
) -> Iterator[tuple[int, Array]]:
    """For each slice of the search, how many covers it met, and up to `batch` of them."""
    table = Rows.from_lists(constraints.exactly_one + constraints.at_most_one)
    size, needed = constraints.size, len(constraints.exactly_one)
    through, variables = table.transposed(size), table.indices.astype(np.int64)
    cells = Rows.from_pairs(table.owners(), variables // _WORD, len(table))
    starts = np.flatnonzero(
        np.diff(table.owners() * np.int64(size) + variables // _WORD, prepend=-1)
    )
    masks = np.add.reduceat(np.int64(1) << variables % _WORD, starts)
    depth = min(size, needed) + 1
    found = np.zeros((min(batch, _BATCH_CELLS // depth + 1), depth), np.int64)
    state = np.array([0, needed, 0, 1], np.int64)
    arrays = (
        *(through.indptr, through.indices, cells.indptr, cells.indices, masks),
        np.full(size // _WORD + 1, (1 << _WORD) - 1, np.int64),
        *(np.arange(needed, dtype=np.int64), np.arange(needed, dtype=np.int64)),
        *(np.zeros((size, 2), np.int64), np.zeros((depth, 6), np.int64), state, found),
    )
    steps = _FIRST_SLICE
    while state[_DEPTH] >= 0:
        progress.tick()
        yield run(_resume, steps, *arrays, steps), found
        steps = min(2 * steps, _LAST_SLICE)


def is_exact_cover(constraints: Constraints) -> bool:
    """Whether nothing is gained, and every variable is in a row that needs exactly one."""
    if any(constraints.gains) or constraints.at_least_one or constraints.linear:
        return False
    return len(set().union(*constraints.exactly_one)) == constraints.size


def count_covers(constraints: Constraints, progress: Progress) -> int:
    return sum(count for count, _ in _slices(constraints, progress, 0))


def covers(
    constraints: Constraints, progress: Progress, batch: int = _BATCH_CELLS
) -> Iterator[Solution]:
    """Every solution of constraints that have no at-least-one rows, whatever it gains."""
    for count, found in _slices(constraints, progress, batch):
        for length, *variables in found[:count].tolist():
            yield variables[:length]


def first_cover(constraints: Constraints, progress: Progress) -> Solution | None:
    return next(covers(constraints, progress, 1), None)
