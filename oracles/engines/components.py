"""Splitting constraints into parts that share no variable."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from ...problems.encodings.constraints import Constraints, Linear, rows_through
from ..progress import Solution


@dataclass(frozen=True)
class Part:
    """Variable `i` of `constraints` is `variables[i]` of the whole, and its scopes are `rows`."""

    constraints: Constraints
    variables: list[int]
    rows: Sequence[int] = ()

    def lift(self, chosen: Solution) -> Solution:
        return [self.variables[variable] for variable in chosen]


def split(whole: Constraints) -> list[Part] | None:
    """The connected parts, smallest first, without `never` variables; None if a row is hopeless."""
    never, rows = set(whole.never), whole.scopes
    if whole.is_hopeless:
        return None
    through, unseen_rows = rows_through(rows, whole.size), set(range(len(rows)))
    seen, parts = never.copy(), []
    for start in range(whole.size):
        if start in seen:
            continue
        seen.add(start)
        variables, places = [start], []
        for variable in variables:
            for place in unseen_rows.intersection(through[variable]):
                unseen_rows.remove(place)
                places.append(place)
                variables += (other for other in rows[place] if other not in seen)
                seen.update(rows[place])
        parts.append(_part(whole, rows, sorted(variables), sorted(places)))
    return sorted(parts, key=lambda part: part.constraints.size)


def _part(
    whole: Constraints, rows: list[list[int]], variables: list[int], places: list[int]
) -> Part:
    if len(variables) == whole.size:
        return Part(whole, variables, places)
    number = {variable: new for new, variable in enumerate(variables)}
    items = bisect_left(variables, whole.distinguishing)
    gains = [whole.gains[variable] for variable in variables]
    is_determined = items == len(variables)
    part = Constraints(gains, determined=is_determined, item_count=None if is_determined else items)
    kinds = part.exactly_one, part.at_most_one, part.at_least_one
    exact, exclusive = len(whole.exactly_one), len(whole.exactly_one) + len(whole.at_most_one)
    plain = exclusive + len(whole.at_least_one)
    for place in places:
        if place >= plain:
            terms, least, most = whole.linear[place - plain]
            kept = tuple((number[v], c) for v, c in terms if v in number)
            part.linear.append(Linear(kept, least, most))
            continue
        row = [number[variable] for variable in rows[place] if variable in number]
        kinds[(place >= exact) + (place >= exclusive)].append(row)
    return Part(part, variables, places)
