"""Formulas, numbers, thresholds and colourings in users' claims, reductions and solvers."""

import shutil
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest

import effdom
from effdom import Hypergraph, check_reduction, crosscheck, define_reduction
from effdom.generators import all_formulas, random_formula
from effdom.oracles import ORACLES
from effdom.verification.instances.replay import from_word, to_word

QUICK = {"exhaustive": 4, "random": 6}


def same(*arguments):
    return arguments[-1]


def test_small_formulas_come_once_up_to_symmetry():
    def orbit(clauses, n):
        maps = product(permutations(range(1, n + 1)), product((1, -1), repeat=n))
        return min(
            sorted(sorted(p[abs(x) - 1] * s[abs(x) - 1] * x // abs(x) for x in c) for c in clauses)
            for p, s in maps
        )

    rows = [[s * v for v, s in enumerate(signs, 1) if s] for signs in product((0, 1, -1), repeat=3)]
    full = (f for f in combinations(rows[1:], 2) if len({abs(x) for c in f for x in c}) == 3)
    listed = [repr(orbit(f.clauses, 3)) for f in all_formulas(5) if (f.n, f.m) == (3, 2)]
    assert sorted(listed) == sorted({repr(orbit(each, 3)) for each in full})


@pytest.mark.parametrize("kind", [effdom.ThreeSat, effdom.OneInThreeSat])
@pytest.mark.parametrize("n", [6, 24])
def test_random_formulas_have_both_answers(kind, n):
    made = (random_formula(n, Random(s), one_in_three=kind.name != "3sat") for s in range(30))
    assert 6 <= sum(ORACLES["sat"].run(kind(each)).status == "solved" for each in made) <= 24


def test_a_claim_about_formulas_is_shrunk_and_replayed():
    @effdom.claim("3-cnf", sizes=(6, 9))
    def long_clauses_can_be_satisfied(clauses, oracles):
        is_satisfiable = oracles.solve(effdom.Sat(clauses)).status == "solved"
        return is_satisfiable or min(map(len, clauses)) < 2

    found = effdom.verify(long_clauses_can_be_satisfied, exhaustive=0, random=50).counterexample
    assert (found.instance.n, found.instance.m) == (2, 4)
    assert found.to_json()["clauses"] == found.instance.handed()
    assert from_word(to_word(found.instance)) == found.instance
    assert not effdom.verify(long_clauses_can_be_satisfied, input=[found.instance])


def triangles(isolated):
    def build(graph, k):
        target = nx.Graph(graph)
        target.add_edges_from((end, edge) for edge in graph.edges for end in edge)
        return target, k + isolated * nx.number_of_isolates(graph)

    return define_reduction(
        "vertex-cover",
        "dominating-set",
        build=build,
        push=lambda graph, k, cover: cover | set(nx.isolates(graph)),
        # The pair may come whole too.
        lift=lambda pair, s: {v if v in pair[0] else v[0] for v in s} - set(nx.isolates(pair[0])),
    )


def test_forgotten_isolated_vertices_are_found_with_their_k():
    assert check_reduction(triangles(True), **QUICK).status == "holds"
    verdict = check_reduction(wrong := triangles(False), exhaustive=0, random=100)
    found = verdict.counterexample
    assert (found.fault, found.instance.n, found.answers["k"]) == ("yes-became-no", 1, "0")
    assert "k = 0" in effdom.draw(wrong, verdict).svg()


@pytest.mark.parametrize("whole", [True, False])
def test_a_lost_element_is_not_blamed_on_lift(whole):
    def build(graph):
        sets = {v: set(graph[v]) for v in graph}
        return Hypergraph(sets, vertices=graph) if whole else sets

    def lift(graph, chosen):
        assert all(set(graph[v]) & chosen for v in graph)
        return chosen

    reduction = define_reduction(
        "efficient-open-domination", "xc", build=build, push=same, lift=lift
    )
    verdict = check_reduction(reduction, **QUICK)
    assert verdict.fault == (None if whole else "no-became-yes")
    assert whole or "vertices=elements" in verdict.counterexample.reason


def test_a_colouring_is_a_dictionary_and_variables_may_have_gaps():
    def build(graph):
        own = [[10 * v + c + 1 for c in range(3)] for v in graph]
        return own + [[-10 * v - c - 1 for v in edge] for edge in graph.edges for c in range(3)]

    reduction = define_reduction(
        "3-colouring",
        "3sat",
        build=build,
        push=lambda graph, colour: {10 * v + colour[v] + 1 for v in graph},
        lift=lambda graph, true: {x // 10: x % 10 - 1 for x in true},
        on="connected & max-degree-3",
        size=lambda n, m: (3 * n, n + 3 * m),
    )
    verdict = check_reduction(reduction, **QUICK)
    assert verdict.status == "holds"
    assert min(verdict.yes, verdict.no) > 0


@pytest.mark.parametrize(
    ("target", "build", "into", "fault", "advice"),
    [
        ("clique", lambda g, k: nx.complement(g), None, "malformed-target", "return graph, k"),
        ("3sat", lambda g, k: [[1, 2, 3, 4]], None, "malformed-target", "at most 3"),
        ("clique", lambda g, k: (nx.complement(g), k), "P3-free & planar", "outside-class", "P3"),
    ],
)
def test_a_wrong_target_is_named(target, build, into, fault, advice):
    reduction = define_reduction(
        "independent-set", target, build=build, push=same, lift=same, into=into
    )
    found = check_reduction(reduction, **QUICK).counterexample
    assert found.fault == fault
    assert advice in found.reason


def greedy_cover(graph, k):
    cover = {v for edge in nx.maximal_matching(graph) for v in edge}
    return cover if len(cover) <= k else None


def in_floats(numbers, target):
    sets = (s for k in range(len(numbers) + 1) for s in combinations(range(len(numbers)), k))
    return next((s for s in sets if float(sum(numbers[i] for i in s)) == float(target)), None)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "solver", "size"),
    [
        ("vertex-cover", greedy_cover, (2, 1)),
        ("3-colouring", nx.greedy_color, (4, 6)),
        ("subset-sum", in_floats, (2, 0)),
        ("sat", lambda clauses: {x for clause in clauses for x in clause if x > 0}, (1, 2)),
    ],
)
def test_a_wrong_solver_is_caught_and_shrunk(problem, solver, size):
    found = crosscheck(problem, solver, max_vertices=6).counterexample
    assert (found.instance.n, found.instance.m) <= size


@pytest.mark.skipif(not shutil.which("cadical"), reason="CaDiCaL is not installed")
def test_a_sat_solver_is_checked_as_it_is():
    verdict = crosscheck("sat", command="cadical {}", **QUICK).verdict
    assert verdict.status == "holds"
    assert min(verdict.yes, verdict.no) > 0


def test_a_threshold_above_the_number_of_items_is_tried():
    def other(graph, k, chosen):
        return set(graph) - chosen

    mirrored = effdom.define_reduction(
        "vertex-cover",
        "independent-set",
        build=lambda graph, k: (graph, abs(len(graph) - k)),
        push=other,
        lift=other,
    )
    assert effdom.check_reduction(mirrored, exhaustive=2, random=0).fault == "yes-became-no"


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"push": lambda graph, chosen: set(graph) - chosen}, "push(graph, k, solution)"),
        ({"build": lambda graph: (graph, 1)}, "build(graph, k)"),
        ({"build": lambda graph, k: (graph, 2 * k / 2)}, "divide with //"),
    ],
)
def test_slips_with_k_are_named(changes, advice):
    maps = dict.fromkeys(("push", "lift"), lambda graph, k, chosen: chosen)
    functions = {"build": lambda graph, k: (graph, k), **maps, **changes}
    copy = effdom.define_reduction("clique", "clique", **functions)
    assert advice in effdom.check_reduction(copy, exhaustive=2, random=0).counterexample.reason


def test_a_table_of_true_and_false_does_not_pass_for_its_keys():
    assert not effdom.VertexCover([(0, 1)], 2).is_solution({0: False, 1: False})
