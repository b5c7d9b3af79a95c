"""Break what a claim speaks of, and it goes red; and it meets the cases that tell."""

import inspect
from dataclasses import replace
from importlib import import_module
from itertools import permutations

import networkx as nx
import pytest

import effdom
from effdom.oracles.portfolio import parity
from effdom.oracles.portfolio import race as portfolio
from effdom.reductions import mis_to_square_mis
from effdom.structures import Graph, Hypergraph, dual, kernel
from effdom.verification import CLAIMS
from effdom.verification.paper import naive_definitions as common
from effdom.verification.paper import section_2_notions as notions
from effdom.verification.paper import section_3_general as general
from effdom.verification.paper import section_4_algorithms as algorithms
from effdom.verification.paper import section_6_hypergraphs as hypergraphs
from effdom.verification.paper.naive_definitions import closed_neighbourhoods, maximum_neighbours
from helpers import cli


def reason(name, **options):
    verdict = effdom.verify(name, **{"random": 0, "shrink": False, **options})
    assert verdict.status == "refuted"
    return verdict.counterexample.reason


def test_lemma_1_notices_a_broken_clique_enumeration(monkeypatch):
    monkeypatch.setattr(
        notions,
        "clique_hypergraph",
        lambda graph: Hypergraph(graph.members.lists(), range(graph.n)),
    )
    assert "H is conformal, but not: H* is Helly" in reason("lemma-1")


def test_equation_2_notices_that_f_is_not_split(monkeypatch):
    def construct(source):
        """Edge nodes meet through f in the square, so α(F²) is the same without their clique."""
        made, n = mis_to_square_mis.construct(source), source.instance.n
        root = made.target.root
        kept = [(u, v) for u, v in root.members.lists() if u < n or v >= root.n - 2]
        return replace(made, target=type(made.target)(Graph(kept, range(root.n)), False))

    broken = replace(mis_to_square_mis, construct=construct)
    monkeypatch.setattr(hypergraphs, "mis_to_square_mis", broken)
    assert "F is not split" in reason("equation-2")


def test_corollary_3_notices_a_dual_without_weights(monkeypatch):
    monkeypatch.setattr(general, "dual", lambda instance: dual(instance).with_weights())
    assert "does not cost" in reason("corollary-3")


def test_lemma_4_notices_a_fault_that_our_own_ordering_avoids(monkeypatch):
    monkeypatch.setattr(algorithms, "maximum_neighbours", lambda near, v, left: near[v] & left)
    assert "not the later part" in reason("lemma-4")


@pytest.mark.parametrize("graph", [nx.path_graph(5), nx.wheel_graph(5), nx.empty_graph(3)])
def test_lemma_4_takes_each_step_of_every_ordering(graph):
    graph, expected = Graph(graph), set()
    near = closed_neighbourhoods(graph)
    for order in permutations(range(graph.n)):
        steps = []
        for i, v in enumerate(order):
            later = frozenset(order[i + 1 :])
            maxima = maximum_neighbours(near, v, later | {v}) - {v} if near[v] & later else {v}
            steps.append({(v, m, later) for m in maxima})
        expected.update(*steps if all(steps) else ())
    assert {(v, m, frozenset(later)) for v, m, later in algorithms.other_steps(graph)} == expected


@pytest.mark.parametrize(
    "name", ["remark-at-free-square", "remark-weakly-chordal", "proposition-1"]
)
def test_a_square_that_joins_everything_proves_nothing(name, monkeypatch):
    monkeypatch.setattr(common, "square", lambda graph: Graph(nx.complete_graph(graph.n)))
    assert "differs from its definition" in reason(name)


@pytest.mark.parametrize(
    ("module", "name", "broken"),
    [
        (portfolio, "split", lambda constraints: None),
        (parity, "covers_by_parity", lambda constraints, progress: iter(())),
        (portfolio._Task, "race", lambda task, deadline: task._settle("sat", None)),
    ],
    ids=["presolve", "parity", "race"],
)
def test_each_step_of_auto_is_reached(module, name, broken, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    assert "answers no" in reason("remark-auto", exhaustive=0, random=20)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [name for name, claim in CLAIMS.items() if any(part.telling for part in claim.parts)]
)
def test_the_random_stage_has_thirty_of_each_telling_case(name):
    verdict = effdom.verify(name, exhaustive=0, oracles=["sat"])
    assert verdict.as_expected
    assert min(verdict.telling.values()) >= 30


def test_a_users_telling_cases_are_sought_and_counted():
    @effdom.claim(sizes=(4, 8), telling={"tree": nx.is_tree, "huge": lambda graph: len(graph) > 9})
    def anything(graph):
        return len(graph) >= 0

    small = effdom.verify(anything, exhaustive=5, random=0)
    assert small.to_json()["telling"] == {"tree": 8, "huge": 0}  # OEIS A000055
    assert effdom.verify(anything, exhaustive=0, random=5).telling["tree"] >= 1
    with pytest.raises(effdom.InputError, match="telling maps names"):
        effdom.claim(telling=["tree"])


def test_the_summary_and_the_report_count_telling_cases(tmp_path):
    page = tmp_path / "report.html"
    outcome = cli("verify", "theorem-1", "--exhaustive", 0, "--random", 5, "--report", page)
    assert "Helly, L(H) not chordal" in outcome.stdout
    assert "Helly, L(H) not chordal (1)" in page.read_text()


@pytest.mark.parametrize(
    ("name", "module", "right", "wrong"),
    [
        ("mwis", "independent_sets", "if total <= weight[v]:", "if total <= weight[v] + 1:"),
        ("mwis", "independent_sets", "total - shares <= weight[v]", "weight[u] <= weight[v]"),
        ("mwis", "independent_sets", "elif weight[pool[cell]] > 0:", "elif pool[cell] == v:"),
        ("mwis", "struction", "weight[u] - own, 0)", "weight[u] - own + (degree == 1), 0)"),
        ("mwis", "struction", "UNLESS, v, local[MADE, j]", "UNLESS, v, local[MADE, 0]"),
        ("mwis", "struction", "for j in range(made):", "for j in range(made * (degree == 2)):"),
        ("mwis", "struction", "ALONG, u, new", "ALONG, v if degree == 2 else u, new"),
        ("mwds", "covers", "else degree == 1:", "else degree <= 2:"),
        ("mwds", "covers", "a if a < items else b", "a"),
        ("mwds", "covers", "cost[b] <= cost[a]", "cost[b] <= cost[a] + 1"),
        ("mwds", "covers", "left, previous = cost[v]", "left, previous = 2 * cost[v]"),
        ("mwds", "covers", "_tidy(node, pool, v) == 1", "_tidy(node, pool, v) <= 2"),
        ("mim", "packings", "total > gain[e]", "total > 2 * gain[e]"),
        ("mim", "packings", "max(gain[f] - gain[e], 0)", "0"),
        ("mim", "packings", "if at == ptr[rival + 1]:", "if at == ptr[rival + 1] and rival % 2:"),
    ],
)
def test_a_broken_rule_of_presolve_is_noticed(name, module, right, wrong, monkeypatch):
    rules = import_module(f"effdom.oracles.portfolio.presolve.{module}")
    [function] = [
        each
        for each in vars(rules).values()
        if inspect.isfunction(each)
        and each.__module__ == rules.__name__
        and right in inspect.getsource(each)
    ]
    planted = dict(vars(rules), kernel=lambda same: same, scalar_kernel=lambda same: same)
    exec(inspect.getsource(function).replace(right, wrong, 1), planted)
    monkeypatch.setattr(function, "__code__", planted[function.__name__].__code__)
    monkeypatch.setattr(kernel, "_on_views", dict.fromkeys(kernel._on_views))
    with kernel.forced("python"):
        verdict = effdom.verify(f"remark-presolve-{name}", exhaustive=0, random=200)
    assert verdict.status == "refuted"


def test_a_part_that_is_only_sampled_shows_in_the_coverage():
    sizes = "--exhaustive", "4", "--random", "5", "--jobs", "1"
    said = cli("verify", "corollary-8", *sizes).stdout
    assert "all members to n = 4 in 1 of 2 parts" in said
    assert "(4)" in said
    assert "parts" not in cli("verify", "theorem-5", *sizes).stdout
