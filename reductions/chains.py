"""The reduction graph: chains by name, and the shortest chain from one problem to another."""

from collections import deque
from functools import reduce
from operator import rshift
from typing import NamedTuple

from ..classes import CLASSES, implies
from ..errors import InputError, require_type
from ..problems import PROBLEMS, Problem
from .reduction import Reduction
from .registry import REDUCTIONS


def chain(names: str) -> Reduction:
    """The composition of reductions named as on the command line: "eed-to-ed,ed-to-mwis"."""
    require_type("names", names, str, 'one text, such as "eed-to-ed,ed-to-mwis"')
    listed = [name.strip().replace("_", "-") for name in names.split(",")]
    for name in listed:
        if name not in REDUCTIONS:
            raise InputError(f"unknown reduction {name!r}; choose from {', '.join(REDUCTIONS)}")
    return reduce(rshift, (REDUCTIONS[name] for name in listed))


class _Node(NamedTuple):
    """A problem, and all that is known of its instances: their kind and their classes."""

    problem: type[Problem]
    known: frozenset[str]


def find_chain(source: str, target: str) -> Reduction:
    """The shortest chain between two problems, each written as "ed" or, with a class, "ed:chordal".

    "graph" and "hypergraph" count as classes. A bare source means hypergraphs for exact cover and
    graphs otherwise; a bare target means any instance.

    >>> found = find_chain("xc", "eed:hypertree")
    >>> found.name, str(found.size)
    ('xc-to-chordal-ed,ed-to-hypertree-eed', "n' <= 3n + 2m + 3, m' <= 3n + 2m + 3")
    """
    (start, given), (goal, wanted) = _parsed(source), _parsed(target)
    given = given or start.usually_on
    kind = CLASSES[given].kind if given in CLASSES else given
    first = _Node(start, _with_consequences({kind, given}))
    waiting: deque[tuple[_Node, Reduction | None]] = deque([(first, None)])
    seen = {first}
    while waiting:
        node, so_far = waiting.popleft()
        for reduction in REDUCTIONS.values():
            reached = _follow(node, reduction)
            if reached is None:
                continue
            longer = reduction if so_far is None else so_far >> reduction
            if reached.problem is goal and (not wanted or wanted in reached.known):
                return longer
            if reached not in seen:
                seen.add(reached)
                waiting.append((reached, longer))
    raise InputError(f"no chain of reductions leads from {source} to {target}")


def _parsed(text: str) -> tuple[type[Problem], str]:
    require_type("each end of a chain", text, str, 'a text such as "ed:chordal"')
    problem, _, name = text.partition(":")
    if problem not in PROBLEMS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
    if name not in ("", "graph", "hypergraph", *CLASSES):
        raise InputError(f"unknown class {name!r}; choose from {', '.join(CLASSES)}")
    return PROBLEMS[problem], name


def _with_consequences(known: set[str]) -> frozenset[str]:
    return frozenset(known | {b for a in known & set(CLASSES) for b in CLASSES if implies(a, b)})


def _follow(node: _Node, reduction: Reduction) -> _Node | None:
    needs = {reduction.source_kind, reduction.source_class} - {None, "hypergraph"}
    if not issubclass(node.problem, reduction.source) or not needs <= node.known:
        return None
    promised = {
        reduction.target_kind,
        reduction.target_class,
        *map(reduction.keeps.get, node.known),
    }
    return _Node(reduction.target, _with_consequences({name for name in promised if name}))
