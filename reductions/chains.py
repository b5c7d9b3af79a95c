"""The reduction graph: chains by name, and the shortest chain from one problem to another."""

from collections import deque
from functools import reduce
from operator import rshift
from typing import NamedTuple, get_args

from ..classes import implies
from ..classes.registry import class_named
from ..errors import InputError, require_type
from ..problems import PROBLEMS, Problem
from .reduction import Kind, Reduction
from .registry import REDUCTIONS
from .replacements.girth import subdivision_named, subdivisions


def chain(names: str) -> Reduction:
    """The composition of reductions named as on the command line: "eed-to-ed,ed-to-mwis"."""
    require_type("names", names, str, 'one text, such as "eed-to-ed,ed-to-mwis"')
    listed = [name.strip().replace("_", "-") for name in names.split(",")]
    return reduce(rshift, map(_named, listed))


def _named(name: str) -> Reduction:
    found = REDUCTIONS.get(name) or subdivision_named(name)
    if found is None:
        names = ", ".join([*REDUCTIONS, "ed-to-girth-K-ed and its like"])
        raise InputError(f"unknown reduction {name!r}; choose from {names}")
    return found


class _Node(NamedTuple):
    """A problem, and all that is known of its instances: their kind and their classes."""

    problem: type[Problem]
    kind: str
    classes: frozenset[str]
    is_weighted: bool = False

    def is_in(self, name: str | None) -> bool:
        if not name or name in get_args(Kind):
            return name in (None, "", self.kind)
        return bool(self.classes) and implies(" & ".join([self.kind, *sorted(self.classes)]), name)


def find_chain(source: str, target: str) -> Reduction:
    """The shortest chain between two problems, each written as "ed" or, with a class, "ed:chordal".

    "graph" and "hypergraph" count as classes. A bare source means the problem's usual kind of
    instance; a bare target means any instance.

    >>> found = find_chain("xc", "eed:hypertree")
    >>> found.name, str(found.size)
    ('xc-to-chordal-ed,ed-to-hypertree-eed', "n' <= 3n + 2m + 3, m' <= 3n + 2m + 3")
    """
    (start, given), (goal, wanted) = _parsed(source), _parsed(target)
    given = given or start.usually_on
    is_kind = given in get_args(Kind)
    kind = given if is_kind else class_named(given).kind
    first = _Node(start, kind, frozenset([] if is_kind else [given]))
    waiting: deque[tuple[_Node, Reduction | None]] = deque([(first, None)])
    seen, usable = {first}, [*REDUCTIONS.values(), *_for_girth(wanted)]
    while waiting:
        node, so_far = waiting.popleft()
        for reduction in usable:
            reached = _follow(node, reduction)
            if reached is None:
                continue
            longer = reduction if so_far is None else so_far >> reduction
            if reached.problem is goal and reached.is_in(wanted):
                return longer
            if reached not in seen:
                seen.add(reached)
                waiting.append((reached, longer))
    raise InputError(f"no chain of reductions leads from {source} to {target}")


def _for_girth(wanted: str) -> list[Reduction]:
    """There is a reduction for each girth, so only those for the one that is asked for count."""
    atoms = () if wanted in ("", *get_args(Kind)) else class_named(wanted).factors
    girth = max((atom.number for atom in atoms if atom.form == "girth-K"), default=0)
    return subdivisions(girth) if girth else []


def _parsed(text: str) -> tuple[type[Problem], str]:
    require_type("each end of a chain", text, str, 'a text such as "ed:chordal"')
    problem, _, name = text.partition(":")
    if problem not in PROBLEMS:
        raise InputError(f"unknown problem {problem!r}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[problem], name if name in ("", *get_args(Kind)) else class_named(name).name


def _follow(node: _Node, reduction: Reduction) -> _Node | None:
    needs = [reduction.source_class, "graph" if reduction.source_kind == "graph" else None]
    if not issubclass(node.problem, reduction.source) or not all(map(node.is_in, needs)):
        return None
    if node.is_weighted and not reduction.takes_weights:
        return None
    kept = (promised for given, promised in reduction.keeps.items() if node.is_in(given))
    classes = frozenset(filter(None, [reduction.target_class, *kept]))
    is_weighted = node.is_weighted or reduction.makes_weights
    return _Node(reduction.target, reduction.target_kind, classes, is_weighted)
