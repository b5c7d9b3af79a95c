"""The random generators by class name."""

from collections.abc import Callable, Hashable
from functools import partial
from numbers import Real
from random import Random

from ..classes.registry import class_named
from ..errors import InputError, require_type
from ..structures import Graph, Instance
from . import intervals, planted
from . import planted_hereditary as carved
from . import substitution as composed
from .constructions import Generator
from .formulas import LENGTHS, random_formula
from .intervals import Model
from .sampling import random_member

ModelGenerator = Callable[[int, Random], tuple[Graph, Model]]

# The classes whose members come with a model.
MODELLED: dict[str, ModelGenerator] = {
    "interval-bigraph": intervals.random_interval_bigraph,
    "interval-filament": intervals.random_interval_filament,
}

# Yes-instances of a problem within a class.
PLANTED: dict[tuple[str, str], Generator] = {
    ("ed", "graph"): planted.planted_ed_graph,
    ("ed", "dually-chordal"): planted.planted_ed_dually_chordal,
    ("ed", "hypergraph"): planted.planted_ed_hypergraph,
    ("ed", "hypertree"): planted.planted_ed_hypertree,
    ("eed", "graph"): planted.planted_eed_graph,
    ("eed", "hypergraph"): planted.planted_eed_hypergraph,
    ("eed", "alpha-acyclic"): planted.planted_eed_alpha_acyclic,
    ("xc", "hypergraph"): planted.planted_xc_hypergraph,
    ("xc", "hypertree"): planted.planted_xc_hypertree,
    ("ed", "chordal"): carved.planted_ed_chordal,
    ("ed", "at-free"): partial(carved.carve, "ed", composed.random_at_free),
    ("ed", "convex-bipartite"): partial(carved.carve, "ed", intervals.random_convex),
    ("ed", "alpha-acyclic"): carved.planted_ed_alpha_acyclic,
    ("eed", "chordal"): planted.planted_eed_chordal,
    ("eed", "dually-chordal"): planted.planted_eed_chordal,  # The same graphs, by Lemma 6.
    ("eed", "weakly-chordal"): partial(carved.carve, "eed", composed.random_weakly_chordal),
    ("eed", "hole-free"): partial(carved.carve, "eed", composed.random_hole_free),
    ("eed", "at-free"): partial(carved.carve, "eed", composed.random_at_free),
    ("eed", "hypertree"): carved.planted_eed_hypertree,
}
MODELLED_PLANTED: dict[tuple[str, str], ModelGenerator] = {
    (problem, name): partial(carved.carve_with_model, problem, MODELLED[name])
    for problem, name in (("ed", "interval-bigraph"), ("eed", "interval-filament"))
}


def generate(class_name: str, n: int, *, seed: int = 0, planted: str | None = None) -> Instance:
    """A random member of a class on vertices 0..n-1. The same seed gives the same instance.

    With `planted`, the problem of that name has a solution on it. The classes "3-cnf" and
    "formula" give a formula at the satisfiability threshold.

    >>> generate("chordal", 8, seed=1).n
    8
    """
    require_type("class_name", class_name, str, "the name of a class")
    require_type("seed", seed, Hashable, "a number")
    if class_name in MODELLED:
        return generate_with_model(class_name, n, seed=seed, planted=planted)[0]
    if class_name in LENGTHS:
        _check_request(class_name, n, planted)
        return random_formula(int(n), Random(seed), LENGTHS[class_name])
    name = class_named(class_name).name
    _check_request(name, n, planted)
    if planted is not None:
        return PLANTED[planted, name](int(n), Random(seed))
    if (found := random_member(name, int(n), Random(seed))) is None:
        raise InputError(f"found no member of {name} with {n} vertices")
    return found


def generate_with_model(
    class_name: str, n: int, *, seed: int = 0, planted: str | None = None
) -> tuple[Graph, Model]:
    """Like `generate`, for "interval-bigraph" and "interval-filament": the graph and its model.

    >>> graph, model = generate_with_model("interval-filament", 8, seed=1)
    >>> model.validate(graph)
    """
    require_type("class_name", class_name, str, "the name of a class")
    require_type("seed", seed, Hashable, "a number")
    if class_name not in MODELLED:
        raise InputError(f"only {' and '.join(MODELLED)} come with a model, not {class_name!r}")
    _check_request(class_name, n, planted)
    chosen = MODELLED[class_name] if planted is None else MODELLED_PLANTED[planted, class_name]
    return chosen(int(n), Random(seed))


def _check_request(class_name: str, n: int, problem: str | None) -> None:
    require_type("n", n, Real, "a number of vertices")
    require_type("planted", problem, str | None, "the name of a problem")
    if not 0 <= n < 2**31 or int(n) != n:
        raise InputError(f"an instance cannot have {n!r} vertices")
    known = [*PLANTED, *MODELLED_PLANTED]
    if problem is not None and (problem, class_name) not in known:
        classes = ", ".join(name for each, name in known if each == problem)
        hint = f"it can in {classes}" if classes else "ed, eed and xc can be planted"
        raise InputError(f"a solution of {problem!r} cannot be planted in {class_name}; {hint}")
