"""The polynomial algorithms by name, in the order in which `poly` and `auto` try them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..classes.registry import require_member
from ..problems import Problem, Result
from ..reductions import (
    Reduction,
    ed_to_graph_ed,
    ed_to_mwds,
    ed_to_mwis,
    eed_to_ed,
    mim_to_mwis,
    xc_to_mwis,
)
from .algorithm_1 import algorithm_1
from .algorithm_2 import algorithm_2
from .at_free import split_at_vertices
from .chordal_edges import edges_of_chordal
from .cocomparability import heaviest_chain
from .hypertrees import pack_subtrees
from .via_reductions import (
    Core,
    eed_on_dually_chordal,
    eed_on_hole_free,
    on_convex_bipartite,
    on_filaments,
    on_interval_bigraph,
    through,
)
from .weakly_chordal import merge_two_pairs


@dataclass(frozen=True)
class Solver:
    """`run(problem, name)` solves `problem` on `instance_class`, and raises outside it.

    If it `takes_model`, the caller's model is a third argument. `auto` uses it up to `quick_up_to`
    vertices or edges, whichever a solution chooses from; beyond that an oracle is the better bet.
    `time` leaves out recognition. In it, s is the total size of a hypergraph's edges.
    """

    name: str
    problem: str
    instance_class: str
    time: str
    citation: str
    run: Callable[..., Result]
    quick_up_to: float = math.inf
    takes_model: bool = False


def _on(
    problem: str,
    instance_class: str,
    time: str,
    citation: str,
    run: Callable[..., Result],
    quick_up_to: float = math.inf,
) -> Solver:
    takes_model = instance_class in ("interval-bigraph", "interval-filament")
    name = f"{problem}-{instance_class}"
    return Solver(name, problem, instance_class, time, citation, run, quick_up_to, takes_model)


def _in_class(instance_class: str, chain: Reduction | None, core: Core) -> Core:
    def run(problem: Problem, method: str) -> Result:
        require_member(problem.instance, instance_class)
        return through(chain, core, problem, method)

    return run


def _reduced(
    problem: str,
    instance_class: str,
    time: str,
    citation: str,
    chain: Reduction | None,
    core: Core,
    quick_up_to: float,
) -> Solver:
    run = _in_class(instance_class, chain, core)
    return _on(problem, instance_class, time, citation, run, quick_up_to)


def _as_in_paper(
    problem: str, instance_class: str, time: str, citation: str, chain: Reduction, core: Core
) -> Solver:
    """The paper's own route, kept to check the direct algorithm."""
    run = _in_class(instance_class, chain, core)
    return Solver(
        f"{problem}-{instance_class}-chain", problem, instance_class, time, citation, run, 0
    )


_EED_TO_MWIS = eed_to_ed >> ed_to_mwis
_LINEAR = "O(n + m)"
_QUARTIC_LIMIT, _CUBIC_LIMIT = 100, 300

# fmt: off
SOLVERS = {solver.name: solver for solver in (
    Solver("algorithm-2", "ed", "dually-chordal", _LINEAR, "Algorithm 2", algorithm_2),
    _on("ed", "hypertree", "O(sn)", "Corollary 11", pack_subtrees),
    _reduced("ed", "at-free", "O(n^3)", "Theorem 5", ed_to_mwis, heaviest_chain, _CUBIC_LIMIT),
    _on("ed", "convex-bipartite", "O(n^3)", "Corollary 6",
        partial(on_convex_bipartite, ed_to_mwds), _CUBIC_LIMIT),
    _on("ed", "interval-bigraph", "O(n^3)", "Corollary 6",
        partial(on_interval_bigraph, ed_to_mwds), _CUBIC_LIMIT),
    _as_in_paper("ed", "hypertree", "O(sn)", "Corollary 11", ed_to_graph_ed, algorithm_2),

    _on("eed", "chordal", _LINEAR, "Section 5", edges_of_chordal),
    _on("eed", "dually-chordal", _LINEAR, "Corollary 7", eed_on_dually_chordal),
    _on("eed", "alpha-acyclic", "O(sm)", "Corollary 13", pack_subtrees),
    _on("eed", "interval-filament", "O(m^3)", "Corollary 8",
        partial(on_filaments, _EED_TO_MWIS), 10 * _CUBIC_LIMIT),
    _reduced("eed", "weakly-chordal", "O(m^4)", "Corollary 9",
             _EED_TO_MWIS, merge_two_pairs, _QUARTIC_LIMIT),
    _on("eed", "hole-free", "O(m^4)", "Section 5",
        partial(eed_on_hole_free, partial(through, _EED_TO_MWIS, merge_two_pairs)), _QUARTIC_LIMIT),
    _reduced("eed", "at-free", "O(m^4)", "Corollary 8",
             _EED_TO_MWIS, split_at_vertices, _QUARTIC_LIMIT),
    _as_in_paper("eed", "alpha-acyclic", "O(sm)", "Corollary 13", eed_to_ed, algorithm_2),

    _on("mim", "chordal", "O(nm)", "Section 5", edges_of_chordal),
    _on("mim", "alpha-acyclic", "O(sm)", "Theorem 7", pack_subtrees),
    _on("mim", "interval-filament", "O(m^3)", "Section 5",
        partial(on_filaments, mim_to_mwis), 10 * _CUBIC_LIMIT),
    _reduced("mim", "weakly-chordal", "O(m^4)", "Section 5",
             mim_to_mwis, merge_two_pairs, _QUARTIC_LIMIT),
    _reduced("mim", "at-free", "O(m^4)", "Section 5",
             mim_to_mwis, split_at_vertices, _QUARTIC_LIMIT),
    _as_in_paper("mim", "alpha-acyclic", "O(sm + m^3)", "Theorem 7", mim_to_mwis, algorithm_1),

    _on("xc", "hypertree", "O(n + m + s)", "Theorem 9", pack_subtrees),
    _as_in_paper("xc", "hypertree", "O(sm)", "Theorem 9", xc_to_mwis, algorithm_1),

    Solver("algorithm-1", "mwis", "chordal", _LINEAR, "Algorithm 1", algorithm_1),
    _on("mwis", "interval-filament", "O(n^2 log n)", "Section 5",
        partial(on_filaments, None), 10 * _CUBIC_LIMIT),
    _on("mwis", "cocomparability", "O(n^2)", "Theorem 5", heaviest_chain, _CUBIC_LIMIT),
    _reduced("mwis", "weakly-chordal", "O(n^4)", "Corollary 9",
             None, merge_two_pairs, _QUARTIC_LIMIT),
    _reduced("mwis", "at-free", "O(n^4)", "Theorem 5", None, split_at_vertices, _QUARTIC_LIMIT),

    _on("mwds", "convex-bipartite", "O(n^3)", "Corollary 6",
        partial(on_convex_bipartite, None), _CUBIC_LIMIT),
    _on("mwds", "interval-bigraph", "O(n^3)", "Corollary 6",
        partial(on_interval_bigraph, None), _CUBIC_LIMIT),
)}
# fmt: on
