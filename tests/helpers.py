"""Strategies, naive reference definitions and shortcuts that the tests share."""

import json
from itertools import combinations
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import strategies as st

from effdom import Graph, Hypergraph
from effdom.cli import main

ROOT = Path(__file__).resolve().parent.parent
PUBLIC = ROOT.parent / "shared" / "instances"
needs_public_files = pytest.mark.skipif(
    not PUBLIC.is_dir(), reason="the public instance files are not beside this checkout"
)


def cli(*words, stdin=None):
    return CliRunner().invoke(main, list(map(str, words)), input=stdin, catch_exceptions=False)


def json_lines(outcome):
    return [json.loads(line) for line in outcome.stdout.splitlines()]


def public_table(name):
    if not PUBLIC.is_dir():
        return []
    head, *rows = (line.split("\t") for line in (PUBLIC / name).read_text().splitlines())
    return [dict(zip(head, row, strict=False)) for row in rows]


@st.composite
def graphs(draw, most=7):
    n = draw(st.integers(0, most))
    return Graph([pair for pair in combinations(range(n), 2) if draw(st.booleans())], range(n))


@st.composite
def hypergraphs(draw, most=6):
    n = draw(st.integers(0, most))
    edge = st.sets(st.integers(0, n - 1), max_size=4) if n else st.just(set())
    return Hypergraph(draw(st.lists(edge, max_size=most)), range(n))


def instances(most=5):
    return st.one_of(graphs(most), hypergraphs(most + 1))


def weights_for(count):
    small = st.integers(-4, 9)
    return st.none() | st.lists(
        small | st.fractions(-2, 3, max_denominator=4), min_size=count, max_size=count
    )


@st.composite
def problems(draw, kind, structures=None):
    instance = draw(instances() if structures is None else structures)
    return kind(instance, draw(weights_for(instance.n if kind.item == "vertex" else instance.m)))


def subsets(count):
    return [set(each) for size in range(count + 1) for each in combinations(range(count), size)]


def naively_feasible(problem, chosen):
    """The definitions, spelled out over sets of positions."""
    edges = [set(edge) for edge in problem.instance.members.lists()]
    vertices = range(problem.instance.n)
    if problem.name == "xc":
        spare = set(problem.secondary.positions.tolist())
        times = [sum(v in edges[e] for e in chosen) for v in vertices]
        return all(edges[e] - spare for e in chosen) and all(
            times[v] == 1 or (times[v] == 0 and v in spare) for v in vertices
        )
    if problem.item == "edge":
        times = [
            sum(e == f or bool(edge & edges[f]) for f in chosen) for e, edge in enumerate(edges)
        ]
    else:
        times = [
            sum(u == v or any({u, v} <= edge for edge in edges) for u in chosen) for v in vertices
        ]
    if problem.name == "mwis":
        return all(times[v] == 1 for v in chosen)
    allowed = {"mim": lambda t: t <= 1, "mwds": lambda t: t >= 1}.get(
        problem.name, lambda t: t == 1
    )
    return all(map(allowed, times))


def labelled(problem, chosen):
    return [problem.items[position] for position in chosen]


def assert_right(problem, result):
    """Compare with trying every subset."""
    feasible = [each for each in subsets(problem.item_count) if naively_feasible(problem, each)]
    assert result.status == ("solved" if feasible else "infeasible")
    if feasible:
        assert {problem.items.find(label) for label in result.solution} in feasible
    if feasible and problem.sense:
        weights = problem.item_weights.numbers()
        best = max if problem.sense == "max" else min
        assert result.value == best(sum(weights[item] for item in each) for each in feasible)


def spelled(instance):
    """Such as "1-2=5 2-3=1" for a graph with weights, or "{a,b} {c}" for a hypergraph."""
    rows = [sorted(str(instance.vertices[v]) for v in row) for row in instance.members.lists()]
    is_graph = isinstance(instance, Graph)
    edges = ["-".join(row) if is_graph else "{" + ",".join(row) + "}" for row in rows]
    if instance.edge_weights:
        edges = [f"{edge}={w}" for edge, w in zip(edges, instance.edge_weights, strict=True)]
    return " ".join(sorted(edges) if is_graph else edges)
