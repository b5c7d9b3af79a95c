"""The polynomial cases that are a class test, a chain of reductions, and one core algorithm."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..classes.interval_models import FilamentModel, IntervalBigraphModel, convex_model
from ..classes.registry import is_member, require_member
from ..errors import InputError, NotInClassError
from ..problems import Problem, Result, Status
from ..problems.results.checking import checked_result
from ..reductions import Reduction
from ..structures import as_graph
from .chordal_edges import edges_of_chordal
from .filaments import nest_filaments
from .four_clique import k4_refutation
from .interval_bigraphs import sweep_domination

Core = Callable[[Problem, str], Result]


def through(chain: Reduction | None, core: Core, problem: Problem, method: str) -> Result:
    """Solve the end of `chain` with `core`, and lift the result."""
    if chain is None:
        return core(problem, method)
    step = chain.apply(problem)
    return replace(step.lift(core(step.target, method)), method=method)


def _ruled_out(problem: Problem, method: str) -> Result:
    return k4_refutation(problem, method) or checked_result(problem, Status.INFEASIBLE, method)


def eed_on_dually_chordal(problem: Problem, method: str) -> Result:
    """Corollary 7: by Lemma 6, the answer is "no" unless the graph is chordal too."""
    require_member(problem.instance, "dually-chordal")
    try:
        return edges_of_chordal(problem, method)
    except NotInClassError:
        return _ruled_out(problem, method)


def eed_on_hole_free(weakly_chordal: Core, problem: Problem, method: str) -> Result:
    """A long antihole rules out EED, and a hole-free graph without one is weakly chordal."""
    require_member(problem.instance, "hole-free")
    solver = weakly_chordal if is_member(problem.instance, "weakly-chordal") else _ruled_out
    return solver(problem, method)


def on_convex_bipartite(chain: Reduction | None, problem: Problem, method: str) -> Result:
    return on_interval_bigraph(chain, problem, method, convex_model(as_graph(problem.instance)))


def on_interval_bigraph(
    chain: Reduction | None, problem: Problem, method: str, model: object
) -> Result:
    if not isinstance(model, IntervalBigraphModel):
        raise InputError(f"{method} needs model=IntervalBigraphModel(left, right), or --model")
    model.validate(as_graph(problem.instance))
    return through(
        chain, lambda target, name: sweep_domination(target, name, model), problem, method
    )


def on_filaments(chain: Reduction | None, problem: Problem, method: str, model: object) -> Result:
    """Theorem 6: in L(G)², an edge's base interval is the union of those of its ends."""
    if not isinstance(model, FilamentModel):
        raise InputError(f"{method} needs model=FilamentModel(intervals), or --model")
    graph = as_graph(problem.instance)
    model.validate(graph)
    starts, ends = model.ends(graph)
    if problem.item == "edge":
        u, v = graph.members.indices.reshape(-1, 2).T
        starts, ends = np.minimum(starts[u], starts[v]), np.maximum(ends[u], ends[v])
    return through(
        chain, lambda target, name: nest_filaments(target, name, starts, ends), problem, method
    )
