"""Answers on seeded instances, on which a harmless mutant must agree with the sound code.

An answer is a status with its value and whether it is certified, a membership, or a derived graph.
Which of several optimal solutions or valid witnesses comes back is left open.
"""

import hashlib
from functools import partial

import effdom
from effdom import structures
from effdom.classes import CLASSES, check_witness, is_member, recognise
from effdom.generators import all_graphs, all_hypergraphs
from effdom.problems import PAPER_PROBLEMS, PROBLEMS
from effdom.reductions import PAPER_REDUCTIONS
from effdom.solvers import SOLVERS
from effdom.verification import Family
from effdom.verification.paper.naive_definitions import family_for

_COUNT = 150
_SEED = 1  # Not the claims' own, so these instances are new to the mutant.


def _cases(family):
    small = list(family.exhaustive(5)) if family.recognisable else []
    return small + [family.sample(_SEED, index) for index in range(_COUNT)]


def _posed(kind, instance):
    weights = instance.vertex_weights if kind.item == "vertex" else instance.edge_weights
    return kind(instance, weights is not None)


def _answer(problem, result):
    return result.status, problem.sense and result.value, result.certified


def _of_reduction(reduction):
    name = reduction.source_class or reduction.source_kind or "hypergraph"
    for instance in _cases(Family(name, weighted=reduction.source.item, sizes=(3, 8))):
        problem = _posed(reduction.source, instance)
        step = reduction.apply(problem)
        yield _answer(problem, step.lift(effdom.solve(step.target, "sat")))


def _of_solver(method):
    for case in _cases(family_for(method, 20)):
        instance, model = case if isinstance(case, tuple) else (case, None)
        problem = _posed(PROBLEMS[SOLVERS[method].problem], instance)
        yield _answer(problem, effdom.solve(problem, method, model=model))


def _of_class(name):
    kind = CLASSES[name].kind
    small = all_graphs(6) if kind == "graph" else all_hypergraphs(7)
    for instance in [*small, *_cases(Family(name)), *_cases(Family(kind, varied=True))]:
        found = recognise(instance, name)
        check_witness(instance, found)
        yield found.member, is_member(instance, name)


def _of_derived(name, kind):
    for instance in _cases(Family(kind, weighted="vertex")):
        derived = getattr(structures, name)(instance)
        yield derived.n, derived.members.lists()


def _of_portfolio(kind):
    planted = kind.name if kind.kind == "partition" else None
    name = "hypergraph" if kind.name == "xc" else "graph"
    # The first search settles small problems, so these must be larger.
    sizes = (101, 120) if planted else (41, 44)
    family = Family(name, planted, kind.item, sizes)
    for index in range(12):
        problem = _posed(kind, family.sample(_SEED, index))
        if problem.item_count <= 300:
            yield _answer(problem, effdom.solve(problem, "auto"))[:2]


_DERIVED = {
    "graph": ["neighbourhood_hypergraph", "clique_hypergraph", "square"],
    "hypergraph": ["line_graph", "dual", "two_section"],
}
QUESTIONS = {
    **{name: partial(_of_reduction, each) for name, each in PAPER_REDUCTIONS.items()},
    **{name: partial(_of_solver, name) for name in SOLVERS},
    **{name: partial(_of_class, name) for name in CLASSES},
    **{name: partial(_of_derived, name, kind) for kind in _DERIVED for name in _DERIVED[kind]},
    **{f"auto for {name}": partial(_of_portfolio, kind) for name, kind in PAPER_PROBLEMS.items()},
}


def digest(name):
    return hashlib.sha256(repr(list(QUESTIONS[name]())).encode()).hexdigest()
