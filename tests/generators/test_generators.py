import json
from functools import cache
from random import Random

import networkx as nx
import pytest

import effdom
from effdom.classes import CLASSES, is_member
from effdom.classes.interval_models import model_from_json
from effdom.generators import GENERATORS, all_graphs, all_hypergraphs, generate_with_model
from effdom.generators.registry import MODELLED, MODELLED_PLANTED, PLANTED
from effdom.problems import PROBLEMS
from effdom.verification import Family
from helpers import cli, json_lines

GRAPH_CLASSES = [name for name, each in CLASSES.items() if each.kind == "graph"]


def test_exhaustive_counts():
    assert len(list(all_graphs(7))) == 1253
    sizes = [each.n + each.m for each in all_hypergraphs(8)]
    # Bicoloured graphs, OEIS A049312.
    assert [sizes.count(size) for size in range(9)] == [1, 2, 4, 8, 17, 38, 94, 258, 815]


@pytest.mark.parametrize("name", GENERATORS)
def test_generated_instances_are_repeatable_members(name):
    for n in range(25):
        instance = effdom.generate(name, n, seed=n)
        assert instance.n == n
        assert Family(name).contains(instance)
        assert instance == effdom.generate(name, n, seed=n)


@pytest.mark.parametrize(("problem", "name"), PLANTED)
def test_planted_instances_are_yes_and_near_misses_often_no(problem, name):
    def solvable(instance):
        return effdom.solve(PROBLEMS[problem](instance), "sat").status == "solved"

    family = Family(name, planted=problem)
    for n in range(25):
        instance = PLANTED[problem, name](n, Random(n))
        assert instance.n == n
        assert family.contains(instance)
        assert solvable(instance)
    assert sum(not solvable(family.sample(0, 3 * k + 2)) for k in range(60)) >= 5


@pytest.mark.parametrize(("problem", "name"), MODELLED_PLANTED)
def test_modelled_instances_fit_their_models_and_give_both_answers(problem, name):
    def solvable(n, planted):
        graph, model = generate_with_model(name, n, seed=n, planted=planted)
        assert graph.n == n
        model.validate(graph)
        return effdom.solve(PROBLEMS[problem](graph), "sat").status == "solved"

    assert all(solvable(n, problem) for n in range(41))
    assert sum(not solvable(n, None) for n in range(41)) >= 10


@cache
def shape(adjacency):
    """Tells the graphs on up to six vertices apart, as the first assertion below confirms."""
    near = list(map(set, adjacency.lists()))
    colours = [(len(row), sum(len(row & near[u]) for u in row)) for row in near]
    return tuple(
        sorted((colours[v], *sorted(colours[u] for u in row)) for v, row in enumerate(near))
    )


@pytest.mark.parametrize(
    ("name", "n"),
    [(name, 6 if name in ("chordal", "dually-chordal") else 5) for name in GRAPH_CLASSES],
)
def test_sampling_reaches_every_connected_member(name, n):
    graphs = (each for each in all_graphs(n) if each.n == n and is_member(each, name))
    members = [each for each in graphs if nx.is_connected(each.to_networkx())]
    missing = {shape(each.adjacency) for each in members}
    assert len({shape(each.adjacency) for each in all_graphs(n)}) == len(list(all_graphs(n)))
    for seed in range(20_000):
        missing.discard(shape(effdom.generate(name, n, seed=seed).adjacency))
        if not missing:
            break
    assert not missing


@pytest.mark.parametrize(
    ("name", "easier"),
    [
        ("dually-chordal", "chordal"),
        ("chordal", "strongly-chordal"),
        ("strongly-chordal", "interval"),
        ("at-free", "cocomparability"),
        ("cocomparability", "interval"),
        ("weakly-chordal", "chordal"),
        ("hole-free", "weakly-chordal"),
        ("chordal-bipartite", "convex-bipartite"),
        ("interval-bigraph", "convex-bipartite"),
        ("interval-filament", "weakly-chordal"),
        ("helly", "hypertree"),
        ("conformal", "alpha-acyclic"),
    ],
)
def test_generators_leave_the_easier_subclass(name, easier):
    samples = (effdom.generate(name, 40, seed=seed) for seed in range(30))
    assert sum(not is_member(each, easier) for each in samples) >= 4


@pytest.mark.parametrize("name", [*GENERATORS, *MODELLED])
def test_large_instances_stay_sparse(name):
    for seed in range(3):
        instance = effdom.generate(name, 600, seed=seed)
        assert instance.n == 600
        assert len(instance.members.indices) < 200 * 600


@pytest.mark.parametrize("ending", ["gr", "g6", "graphml", "gml", "mtx", "adjlist"])
@pytest.mark.parametrize("name", MODELLED)
def test_a_written_model_fits_the_graph_read_back(name, ending, tmp_path):
    path = tmp_path / f"graph.{ending}"
    (line,) = json_lines(cli("generate", name, 12, "--seed", 3, "-o", path, "--json"))
    assert line["model"] == f"{path}.model.json"
    model = model_from_json(json.loads(path.with_name(f"{path.name}.model.json").read_text()))
    model.validate(effdom.read(path))


@pytest.mark.parametrize("name", GENERATORS)
def test_printed_instances_can_be_piped(name):
    for seed in range(8):
        made = effdom.generate(name, 7, seed=seed)
        text = cli("generate", name, 7, "--seed", seed).stdout
        (line,) = json_lines(cli("classify", "-", "--json", stdin=text))
        assert (line["n"], line["m"]) == (made.n, made.m)
        assert line["classes"].get(name, True)


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["planer", 5], "unknown class"),
        (["split", 5, "--planted", "ed"], "cannot be planted"),
        (["chordal", 5, "--model", "m.json"], "come with a model"),
        (["interval-bigraph", 5, "--to", "graph6"], "--model"),
    ],
)
def test_generate_refuses_clearly(words, reason):
    outcome = cli("generate", *words)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert reason in outcome.stderr
