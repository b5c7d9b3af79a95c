"""Constraints as a bipartite graph, in which each row sums positive amounts up to a cap."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice

from ...problems.encodings.constraints import Constraints
from ..progress import Progress

# Coefficients by variable, the least sum and the greatest.
Row = tuple[dict[int, int], int, int]

# A shared sum pays from so many variables in so many rows.
_FEWEST_SHARED = 3


class Incidence:
    """Nodes below `variables` are variables, and the others rows. `terms[a][b]` is a coefficient.

    A negative coefficient counts, as its absolute value, when the variable is 0. A node's state
    is a number up to its `cap`. A row's sum stays at the cap if the row `saturates`, and may not
    pass it otherwise. It must end at `least` or more. The first `stated` variables are those of
    the constraints.
    """

    def __init__(self, constraints: Constraints, rows: Iterable[Row], added: int = 0) -> None:
        gains, self.stated = constraints.gains + [0] * added, constraints.size
        self.gains, self.variables, self.is_hopeless = gains, len(gains), False
        self.terms: list[dict[int, int]] = [{} for _ in gains]
        self.cap, self.least = [1] * len(gains), [0] * len(gains)
        self.saturates = [False] * len(gains)
        for terms, least, most in rows:
            offset, total = sum(c for c in terms.values() if c < 0), sum(map(abs, terms.values()))
            least, most = max(least - offset, 0), min(most - offset, total)
            if least > most:
                self.is_hopeless = True
            elif least or most < total:
                cap = least if most == total else most
                terms = {v: max(-cap - 1, min(c, cap + 1)) for v, c in terms.items()}
                for variable, coefficient in terms.items():
                    self.terms[variable][len(self.terms)] = coefficient
                self.terms.append(terms)
                self.cap.append(cap)
                self.least.append(least)
                self.saturates.append(most == total)
        self.nodes = sorted(set(range(len(self.terms))).difference(constraints.never))


def incidences(constraints: Constraints, progress: Progress) -> Iterator[Incidence]:
    """Graphs whose solutions are, one for one, those of `constraints`; the sparsest first."""
    rows = _rows(constraints)
    shared, added = _with_shared_sums(rows, constraints.size, progress)
    if added:
        yield Incidence(constraints, shared, added)
    yield Incidence(constraints, rows)


def _rows(constraints: Constraints) -> list[Row]:
    stated: list[Row] = [(Counter(row), 1, 1) for row in constraints.exactly_one]
    stated += ((Counter(row), 0, 1) for row in constraints.at_most_one)
    stated += ((Counter(row), 1, len(row)) for row in constraints.at_least_one)
    for linear in constraints.linear:
        summed: Counter[int] = Counter()
        for variable, coefficient in linear.terms:
            summed[variable] += coefficient
        stated.append((summed, linear.least, linear.most))
    never, distinct = set(constraints.never), {}
    for terms, least, most in stated:
        kept = {v: c for v, c in terms.items() if c and v not in never}
        distinct[frozenset(kept.items()), least, most] = kept, least, most
    return list(distinct.values())


def _with_shared_sums(rows: list[Row], size: int, progress: Progress) -> tuple[list[Row], int]:
    """Name by a new variable each sum that several rows of "at most one" share.

    Such rows and variables form a biclique, as the edges at one vertex do in an induced matching.
    It would make even a tree wide.
    """
    exclusive = {
        place: frozenset(terms)
        for place, (terms, _, most) in enumerate(rows)
        if most == 1 and len(terms) >= _FEWEST_SHARED and set(terms.values()) == {1}
    }
    through: list[set[int]] = [set() for _ in range(size)]
    for place, members in exclusive.items():
        for variable in members:
            through[variable].add(place)
    result, added = [(dict(terms), least, most) for terms, least, most in rows], 0
    tried: set[frozenset[int]] = set()
    for places in through:
        progress.tick()
        for common in _overlaps([exclusive[place] for place in sorted(places)]):
            if len(common) < _FEWEST_SHARED or common in tried:
                continue
            tried.add(common)
            # A row takes the sum if that shortens it; what it has given already is subtracted.
            takers = [
                terms
                for place in sorted(places.intersection(*(through[v] for v in common)))
                for terms in [result[place][0]]
                if 2 * sum(terms.get(v, 0) > 0 for v in common) > len(common)
            ]
            if len(takers) >= _FEWEST_SHARED - 1 and len(takers) + len(common) > 5:
                for terms in takers:
                    terms[size + added] = 1
                    for variable in common:
                        if left := terms.pop(variable, 0) - 1:
                            terms[variable] = left
                result.append((dict.fromkeys(sorted(common), 1) | {size + added: -1}, 0, 0))
                added += 1
    return result, added


def _overlaps(sets: list[frozenset[int]]) -> list[frozenset[int]]:
    """What a few pairs of `sets` have in common, the largest first."""
    if len(sets) < _FEWEST_SHARED:
        return []
    pairs = islice(zip(sets, sets[1:] + sets[:1], strict=True), 0, None, 1 + len(sets) // 8)
    return sorted((first & second for first, second in pairs), key=len, reverse=True)
