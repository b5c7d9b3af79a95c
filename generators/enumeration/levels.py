"""The members of a class, level by level, and what that may cost.

Costs are counted in graphs and estimated from evenly spread parents, before a level is made. They
depend on nothing but the class, so a budget decides alike on every machine.
"""

from collections.abc import Callable
from dataclasses import replace
from math import comb, factorial
from numbers import Integral

import numpy as np

from ...classes import is_member
from ...classes.registry import class_named
from ...errors import InputError, require_type
from ...structures import Graph, Hypergraph
from ...structures.rows import Array
from ..conditions import Conditions, conditions_of, possible_degrees
from ..exhaustive import _hypergraphs
from .augmentation import children
from .canonical_forms import canonical_codes
from .filters import filtered
from .geng import from_geng
from .masks import MOST_VERTICES, batches, decoded, encoded, graph_of, no_codes
from .regular_graphs import regular_graphs
from .stored_lists import Listing, TooLargeError, remembered

Predicate = Callable[[Graph], object]

DEFAULT_BUDGET = 300_000
_SAMPLE = 200
_STEPS_A_GRAPH = 100
_PARENTS_AT_ONCE = 2_000
_UNLIMITED = 2**62
_WORTH_GENG = 100_000
# A graph that goes through a recogniser or a predicate counts as this many.
_TESTED = 3
_MOST_HYPERGRAPH_STEPS = 10**8


def members(
    expression: str, n: int, budget: int | None = None, hereditary: Predicate | None = None
) -> list[bytes] | None:
    """The graphs of a class with n vertices, up to isomorphism, as canonical graph6 codes.

    Those with the fewest edges come first. The result is None if there are more than `budget`, or
    if finding them would mean going through several times as many. `hereditary(graph)` narrows the
    class and prunes the search; with a graph it must accept all induced subgraphs.

    >>> members("cubic", 4), len(members("tree", 6)), members("graph", 5, budget=30)
    ([b'C~'], 6, None)
    """
    chosen = class_named(expression)
    budget = DEFAULT_BUDGET if budget is None else budget
    for role, value in (("n", n), ("budget", budget)):
        require_type(role, value, Integral, "a whole number")
        if value < 0:
            raise InputError(f"{role} cannot be negative, but is {value}")
    if chosen.kind != "graph":
        raise InputError(f"{chosen} is a class of hypergraphs; hypergraph_members lists those")
    asked, n, limit = conditions_of(chosen.name), int(n), min(3 * int(budget) + 3_000, 2**50)
    if n == 0:
        codes = _accepted(np.array([b"?"]), 0, lambda graph: is_member(graph, chosen.name))
        codes = _accepted(codes, 0, hereditary)
    elif not possible_degrees(asked, n):
        return []
    elif n > MOST_VERTICES:
        return None
    else:
        try:
            if asked.regular:
                codes = _accepted(_listed(asked, n, limit).codes, n, hereditary)
            elif hereditary is None:
                _refuse_if_hopeless(asked, n, limit)
                codes = _listed(asked, n, limit).codes
            else:
                codes = _in_all(_pruned(asked, n, limit, hereditary), n, asked.others)
        except TooLargeError:
            return None
    return _fewest_edges_first(codes) if len(codes) <= budget else None


def hypergraph_members(expression: str, n: int, m: int) -> list[Hypergraph]:
    """The hypergraphs of a class with n vertices and m edges, up to isomorphism."""
    few, many = sorted((n, m))
    if few < 0:
        raise InputError(f"a hypergraph cannot have {n} vertices and {m} edges")
    if (
        few > 5
        or comb(2**few + many - 1, many) * max(factorial(few), many) > _MOST_HYPERGRAPH_STEPS
    ):
        raise InputError(f"there are too many hypergraphs with {n} vertices and {m} edges to list")
    return [each for each in _hypergraphs(n, m) if is_member(each, expression)]


def _fewest_edges_first(codes: Array) -> list[bytes]:
    ones = np.array([(code - 63).bit_count() for code in range(127)], np.uint8)
    edges = ones[codes.view(np.uint8).reshape(len(codes), codes.itemsize)].sum(axis=1)
    ordered: list[bytes] = codes[np.lexsort((codes, edges))].tolist()
    return ordered


def _accepted(codes: Array, n: int, predicate: Predicate | None) -> Array:
    if predicate is None:
        return codes
    graphs = (graph_of(rows) for batch in batches(codes, n) for rows in batch)
    return codes.compress(np.fromiter((bool(predicate(graph)) for graph in graphs), bool))


def _in_all(codes: Array, n: int, atoms: tuple[str, ...]) -> Array:
    if not atoms:
        return codes
    return _accepted(codes, n, lambda graph: all(is_member(graph, atom) for atom in atoms))


def _refuse_if_hopeless(asked: Conditions, n: int, limit: int) -> None:
    """Judge by the growth of the early levels, which a least degree does not yet thin out."""
    early, before = replace(asked, least=0, others=()), 0
    for size in range(1, n - asked.least):
        count = len(_listed(early, size, limit).codes)
        if before >= _SAMPLE and count * (count / before) ** (n - asked.least - size) > 30 * limit:
            raise TooLargeError
        before = count


def _tested(listing: Listing, n: int, atoms: tuple[str, ...], limit: int) -> Listing:
    cost = max(listing.cost, _TESTED * len(listing.codes) * bool(atoms))
    if cost > limit:
        raise TooLargeError
    return Listing(_in_all(listing.codes, n, atoms), cost)


@remembered
def _listed(asked: Conditions, n: int, limit: int) -> Listing:
    if asked.regular:
        found, cost = [no_codes(n)], 0
        # The middle degrees have the most graphs, so a refusal comes first.
        for k in sorted(possible_degrees(asked, n), key=lambda k: abs(2 * k - n)):
            part = regular_graphs(asked, n, k, limit)
            found += [encoded(filtered(b, asked, last_only=False)) for b in batches(part.codes, n)]
            cost = max(cost, part.cost)
        return _tested(
            Listing(np.concatenate(found), cost), n, asked.hereditary + asked.others, limit
        )
    if asked.others:
        return _tested(_listed(replace(asked, others=()), n, limit), n, asked.others, limit)
    if n == 1:
        return _single_vertex(asked)
    return _next_level(_listed(_for_parents(asked), n - 1, limit), asked, n, limit)


def _pruned(asked: Conditions, n: int, limit: int, hereditary: Predicate) -> Array:
    level = _single_vertex(_for_parents(asked, n - 1))
    for size in range(1, n + 1):
        if size > 1:
            level = _next_level(level, _for_parents(asked, n - size), size, limit, pruned=True)
        level = Listing(_accepted(level.codes, size, hereditary), level.cost)
    return level.codes


def _for_parents(asked: Conditions, deleted: int = 1) -> Conditions:
    return replace(asked, least=max(asked.least - deleted, 0))


def _single_vertex(asked: Conditions) -> Listing:
    graphs = filtered(np.zeros((int(not asked.least), 1), np.int64), asked, last_only=False)
    return Listing(encoded(graphs), 0)


def _next_level(
    parents: Listing, asked: Conditions, n: int, limit: int, *, pruned: bool = False
) -> Listing:
    """A sample of the parents goes first. If it is all of them, it is the work itself."""
    count = len(parents.codes)
    if not count:
        return Listing(no_codes(n), parents.cost)
    sample = parents.codes[:: -(-count // _SAMPLE)]
    most_steps = (limit + 1) * _STEPS_A_GRAPH * len(sample) // count + 1
    graphs, steps = children(decoded(sample, n - 1), asked, most_steps)
    codes = canonical_codes(filtered(graphs, asked, last_only=True))
    weight = _TESTED if pruned or asked.hereditary else 1
    sampled = max(weight * len(codes) * _STEPS_A_GRAPH, steps)
    cost = max(parents.cost, sampled * count // (len(sample) * _STEPS_A_GRAPH))
    if cost > limit:
        raise TooLargeError
    if len(sample) < count:
        # geng knows nothing of the parents that a recogniser or a predicate has refused.
        listed = from_geng(asked, n) if weight == 1 and cost >= _WORTH_GENG else None
        codes = _all_children(parents.codes, asked, n) if listed is None else listed
    return Listing(_in_all(codes, n, asked.hereditary), cost)


def _all_children(parents: Array, asked: Conditions, n: int) -> Array:
    found = [
        canonical_codes(filtered(children(batch, asked, _UNLIMITED)[0], asked, last_only=True))
        for batch in batches(parents, n - 1, _PARENTS_AT_ONCE)
    ]
    return np.unique(np.concatenate(found))
