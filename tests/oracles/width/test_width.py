import json
import random
import subprocess
import sys
import time
from collections import Counter
from itertools import islice, product
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

import effdom
from effdom.cli import main
from effdom.errors import TooWideError
from effdom.oracles.progress import Progress
from effdom.oracles.width import decomposition, elimination
from effdom.oracles.width.incidence import incidences
from effdom.oracles.width.layout import Layout
from effdom.oracles.width.optima import Ranking, count_optima
from effdom.oracles.width.plan import Plan
from effdom.problems import PROBLEMS
from effdom.problems.encodings.constraints import Constraints
from effdom.structures.limits import limited

PETERSEN = str(Path(__file__).parents[3] / "examples" / "petersen.gr")
SIX = ["ed", "eed", "mim", "mwis", "mwds", "xc"]


def relabelled(graph, seed=1):
    rng, shuffled = random.Random(seed), nx.empty_graph(len(graph))
    number = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    edges = [(number[u], number[v]) for u, v in graph.edges]
    shuffled.add_edges_from(rng.sample(edges, len(edges)))
    return shuffled


def grid(rows, columns, seed=1):
    return relabelled(nx.grid_2d_graph(rows, columns), seed)


def assert_agrees_with_search(problem):
    expected = sorted(each.positions.tolist() for each in effdom.solutions(problem, "search"))
    listed = effdom.solutions(problem, "width")
    assert sorted(each.positions.tolist() for each in listed) == expected
    assert effdom.count(problem, "width") == len(expected)
    found = effdom.oracles.ORACLES["width"].run(problem).solution
    assert found.positions.tolist() in expected if expected else found is None


@pytest.mark.parametrize("last", [53, pytest.param(1253, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", SIX)
def test_it_agrees_with_search_on_every_small_graph(name, last):
    for graph in nx.graph_atlas_g()[:last]:
        assert_agrees_with_search(PROBLEMS[name](graph))


@pytest.mark.parametrize("name", SIX)
def test_it_agrees_with_search_on_weighted_hypergraphs(name):
    rng = random.Random(name)
    for _ in range(25):
        edges = [rng.sample(range(9), rng.randint(0, 4)) for _ in range(rng.randint(0, 8))]
        instance, scale = effdom.Hypergraph(edges + edges[:1]), rng.choice([1, 10**30])
        count = PROBLEMS[name](instance).item_count
        weights = [scale * rng.randint(-1, 2) + rng.randint(0, 1) for _ in range(count)]
        assert_agrees_with_search(PROBLEMS[name](instance, weights))


def random_rows(rng):
    size, rows = rng.randint(0, 8), []
    constraints = Constraints([rng.choice([0, 0, 1, -1]) for _ in range(size)])
    common = [v for v in range(size) if rng.random() < 0.5]
    for _ in range(rng.randint(0, 6)):
        top, some = rng.choice([1, 3, 10**25]), [v for v in range(size) if rng.random() < 0.4]
        terms = {v: rng.randint(-top, top) for v in some}
        middle = sum(c for c in terms.values() if rng.random() < 0.5)
        sharing = dict.fromkeys(common + some, 1)
        rows.append(
            rng.choice(
                [(terms, middle, middle), (terms, middle, None), (terms, None, middle)]
                + [(dict.fromkeys(some, 1), 1, None), (sharing, 1, 1)]
                + [(sharing, 0, 1)] * 3
            )
        )
        constraints.add(*rows[-1])
    return constraints, rows


def naive_optima(constraints, rows):
    feasible = []
    for bits in product((0, 1), repeat=constraints.size):
        totals = [(sum(c * bits[v] for v, c in terms.items()), a, b) for terms, a, b in rows]
        if all((a is None or a <= t) and (b is None or t <= b) for t, a, b in totals):
            feasible.append([v for v, bit in enumerate(bits) if bit])
    best = max(map(constraints.gain, feasible), default=None)
    return sorted(each for each in feasible if constraints.gain(each) == best)


def test_any_order_gives_the_optima_of_any_rows_within_its_bounds(both_speeds, monkeypatch):
    monkeypatch.setattr(elimination, "_SHORT_SLICE", 3)  # Steps are paused and resumed.
    rng, seen, progress = random.Random(1), Counter(), Progress()
    for _ in range(200):
        constraints, rows = random_rows(rng)
        expected = naive_optima(constraints, rows)
        for graph in incidences(constraints, progress):
            order = rng.sample(graph.nodes, len(graph.nodes))
            layout = Layout(Plan(graph, order, 10**9, progress), "ranking")
            circuit = elimination.eliminate(layout, progress)
            seen[bool(expected), graph.variables > graph.stated] += 1
            assert (circuit is None) == (not expected)
            if circuit:
                assert all(map(int.__le__, circuit.sizes, (s.states for s in layout.steps)))
                ranking = Ranking(circuit, progress)
                assert sorted(ranking.at(range(ranking.total), progress)) == expected
                again = elimination.eliminate(layout, progress)
                assert count_optima(again, progress) == len(expected)
    assert len(seen) == 4


@pytest.mark.parametrize("method", ["width", "auto"])
def test_known_values_of_grids(method):
    assert effdom.count(effdom.ExactCover(grid(10, 10)), method) == 258_584_046_368
    assert effdom.count(effdom.ExactCover(grid(2, 100)), method) == 573147844013817084101
    assert effdom.count(effdom.ExactCover(grid(5, 5)), method) == 0


@pytest.mark.slow
@pytest.mark.parametrize("method", ["width", "auto"])
def test_known_values_of_larger_grids(method):
    assert effdom.count(effdom.ExactCover(grid(12, 12)), method) == 53_060_477_521_960_000
    result = effdom.solve(effdom.MinWeightDominatingSet(grid(8, 100)), method)
    assert (result.value, result.method) == (189, "width")


@pytest.mark.parametrize("seed", range(3))
def test_a_strip_has_about_three_states_a_vertex_under_any_labels(seed):
    constraints = effdom.MinWeightDominatingSet(grid(8, 20, seed)).constraints()
    assert decomposition.decompose(constraints, "optimum", Progress()).largest <= 8 * 3**8


@pytest.mark.parametrize("name", SIX)
def test_hubs_do_not_widen_a_tree(name):
    tree = relabelled(nx.barabasi_albert_graph(300, 1, seed=1))
    constraints = PROBLEMS[name](tree).constraints()
    assert decomposition.decompose(constraints, "optimum", Progress()).largest <= 64


def test_a_spider_has_as_many_largest_induced_matchings_as_it_should():
    legs = [edge for v in range(1, 41) for edge in [(0, v), (v, 100 + v), (100 + v, 200 + v)]]
    # Each leg takes one of its two outer edges; or one its innermost, and the others the last.
    assert effdom.count(effdom.MaxInducedMatching(legs), "width") == 2**40 + 40


def test_auto_counts_and_lists_the_largest_independent_sets_of_a_tree():
    comb = nx.path_graph(150)
    comb.add_edges_from((v, 150 + v) for v in range(150))
    before, ways = 1, 2  # One for each independent set of the spine.
    for _ in range(149):
        before, ways = ways, before + ways
    problem = effdom.MaxWeightIndependentSet(relabelled(comb))
    assert effdom.count(problem) == ways
    assert {len(each) for each in islice(effdom.solutions(problem), 3)} == {150}


def test_a_wide_instance_is_refused_with_its_width():
    problem = effdom.MaxWeightIndependentSet(nx.random_regular_graph(5, 400, seed=1))
    for ask in (effdom.solve, effdom.count, effdom.sample):
        with pytest.raises(TooWideError, match=r"width \d+.*EFFDOM_MAX_TABLES") as caught:
            ask(problem, "width")
        assert caught.value.width > 40


def test_auto_goes_on_where_the_limit_refuses():
    problem = effdom.ExactCover(grid(4, 6))
    with limited(tables=100):
        with pytest.raises(TooWideError, match="limit for its tables is 100 bytes"):
            effdom.count(problem, "width")
        assert effdom.count(problem) == 281
        assert len(effdom.sample(problem)) == 12


def test_a_refusal_refutes_no_claim():
    @effdom.claim("graph")
    def bounded(graph, oracles):
        return oracles.solve(effdom.MaxWeightIndependentSet(graph)).value <= len(graph)

    options = {"oracles": ["width"], "exhaustive": 3, "random": 0}
    assert effdom.verify(bounded, **options).status == "holds"
    effdom.verification.claims.referee.forget_answers()
    with limited(tables=10), pytest.raises(effdom.EffdomError, match="EFFDOM_MAX_TABLES"):
        effdom.verify(bounded, **options)


def test_auxiliary_variables_are_never_counted():
    constraints = Constraints([0, 0, 0], at_least_one=[[0, 1, 2]], determined=False, item_count=1)
    assert decomposition.solve_by_width(constraints, Progress())
    for ask in (decomposition.count_by_width, decomposition.optima_by_width):
        with pytest.raises(effdom.InputError, match="auxiliary variables"):
            ask(constraints, Progress())


@pytest.mark.parametrize("method", ["auto", "width", "sat", "search"])
def test_samples_are_uniform_and_repeat(method):
    problem = effdom.MinWeightDominatingSet(nx.disjoint_union(nx.path_graph(7), nx.path_graph(2)))
    drawn = effdom.sample(problem, method, seed=1, size=800)
    times = Counter(map(frozenset, drawn))
    assert times.keys() == set(map(frozenset, effdom.solutions(problem, "search")))
    assert len(times) == 16
    assert sum((each - 50) ** 2 / 50 for each in times.values()) < 37.7  # χ² at 0.1%
    assert effdom.sample(problem, method, 60, seed=1, size=800) == drawn
    assert effdom.sample(problem, method, seed=2, size=10) != drawn[:10]

    impossible = effdom.EfficientDomination(nx.cycle_graph(4))
    assert effdom.sample(impossible, method) is None
    assert effdom.sample(impossible, method, size=2) == []
    assert effdom.sample(effdom.EfficientDomination(nx.Graph()), method) == set()


def test_a_seed_repeats_in_a_child_process():
    problem = effdom.ExactCover(grid(2, 100))
    assert effdom.sample(problem, seed=3) == effdom.sample(problem, timeout=60, seed=3)
    assert effdom.sample(problem) != effdom.sample(problem)


@pytest.mark.parametrize("options", [{"size": -1}, {"size": 1.5}, {"seed": "x"}, {"method": "ilp"}])
def test_sample_names_a_bad_argument(options):
    with pytest.raises(effdom.InputError, match=next(iter(options))):
        effdom.sample(effdom.ExactCover([(0, 1)]), **options)


def test_time_limits_are_kept():
    problem, start = effdom.MinWeightDominatingSet(grid(9, 150)), time.monotonic()
    assert effdom.solve(problem, "width", 0.1).status == "unknown"
    for ask in (effdom.count, effdom.sample):
        with pytest.raises(TimeoutError):
            ask(problem, "width", 0.1)
    assert time.monotonic() - start < 10


def test_a_small_job_does_not_load_numba():
    code = (
        "import effdom, sys; p = effdom.MinWeightDominatingSet([(v, v + 1) for v in range(200)]);"
        "effdom.count(p, 'width'); effdom.sample(p); assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_command_line_samples():
    def run(*options):
        arguments = ["solve", "mwis", PETERSEN, "--method", "width", *options]
        return CliRunner().invoke(main, arguments)

    first, second = (json.loads(run("--sample", "--seed", "5", "--json").stdout) for _ in "12")
    assert first["sample"] == second["sample"]
    assert len(first["sample"]) == 4
    assert "  sample    {" in run("--sample", "--count").stdout
    assert run("--seed", "5").exit_code == 2


def test_a_problem_of_ones_own():
    def neighbours(graph, x):
        return [sum(x[u] for u in graph[v]) for v in graph]

    def check(graph, chosen):
        return all(2 <= len(chosen & set(graph[v])) <= 3 for v in graph)

    def constraints(graph, x):
        return [row for total in neighbours(graph, x) for row in (total >= 2, total <= 3)]

    stated = {"items": lambda graph: graph.nodes, "check": check, "goal": "min"}
    problem = effdom.define_problem("two-or-three", constraints=constraints, **stated)(grid(3, 4))
    assert effdom.count(problem, "search") > 0
    assert_agrees_with_search(problem)
    unencoded = effdom.define_problem("checked-only", **stated)(grid(3, 4))
    assert effdom.sample(unencoded) in list(effdom.solutions(unencoded))
    with pytest.raises(effdom.InputError, match="constraints"):
        effdom.count(unencoded, "width")


def test_a_refusal_names_large_sums_as_its_cause():
    numbers = [7**k % 10**18 for k in range(30, 70)]
    with pytest.raises(effdom.InputError, match="each sum that a row can reach"):
        effdom.solve(PROBLEMS["subset-sum"](numbers, sum(numbers) // 2), "width")
