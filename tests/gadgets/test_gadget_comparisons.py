"""`compare`, against hosts and against the checker."""

import pickle
import runpy
from dataclasses import replace
from itertools import combinations, combinations_with_replacement
from random import Random

import networkx as nx
import pytest

import effdom
from effdom import CheckError, InputError
from effdom.gadgets import Gadget, compare
from effdom.problems import PROBLEMS
from effdom.reductions.replacements import rules, sweep
from effdom.reductions.replacements.gadget import path_gadget
from helpers import ROOT

PAIRS = runpy.run_path(str(ROOT / "benchmarks" / "gadget_pairs.py"))
EDGE = path_gadget(0)
OFFSETS = {"ed": {3: 0}, "eed": {3: 0}, "mim": {3: 1}, "mwis": {2: 1, 4: 2}, "mwds": {3: 1}}
each_problem = pytest.mark.parametrize("name", OFFSETS)


def moved(name, gadgets, host):
    before, after = (PAIRS["by_oracle"](name, each.glued(host)) for each in gadgets)
    return after - before


def random_gadget(rng, n, count, density=0.35):
    edges = (pair for pair in combinations(range(n), 2) if rng.random() < density)
    return Gadget(effdom.Graph(edges, vertices=range(n)), rng.sample(range(n), count))


@each_problem
def test_the_subdivision_table(name):
    for k in range(1, 5):
        found = compare(name, EDGE, path_gadget(k))
        found.check()
        assert found.offset == OFFSETS[name].get(k)
        assert found.status == ("equivalent" if k in OFFSETS[name] else "different")
        if not found:
            moves = {moved(name, found.gadgets, host) for host in found.hosts}
            assert len(moves) == len(found.hosts) == (1 if "ed" in name else 2)
            assert moves != {0}


@each_problem
def test_a_sample_of_pairs_in_every_small_host(name):
    small = list(combinations_with_replacement(PAIRS["all_gadgets"](4), 2))
    pairs = Random(1).sample(small, 30) + PAIRS["random_pairs"](name, 30)["alike"][:10]
    assert {PAIRS["judged"](name, *pair) for pair in pairs} == {"equivalent", "different"}


@each_problem
def test_trying_every_set_agrees_with_the_oracle(name):
    hosts, path = PAIRS["all_gadgets"](4), (3, ((0, 2), (1, 2)))
    glued = (PAIRS["gadget_of"](*path).glued(PAIRS["gadget_of"](*host)) for host in hosts)
    assert list(PAIRS["outcomes"](*path, 4)[name]) == [PAIRS["by_oracle"](name, g) for g in glued]


def test_the_hosts_contradict_a_repair_that_is_too_cheap(monkeypatch):
    """And before them, the checker does."""
    monkeypatch.setitem(rules.RULES["mwis"].repairs, (rules.NOT_CHOSEN, rules.CHOSEN), 0)
    with pytest.raises(CheckError, match="no match"):
        compare("mwis", EDGE, path_gadget(1))
    moves = PAIRS["outcomes"](3, ((0, 2), (1, 2)), 5)["mwis"]
    assert len(set(moves - PAIRS["outcomes"](2, ((0, 1),), 5)["mwis"])) > 1


@each_problem
@pytest.mark.parametrize("count", [0, 1, 3, 4])
def test_other_numbers_of_terminals(name, count):
    rng = Random(count)
    for _ in range(3):
        first, second = (random_gadget(rng, rng.randint(count, 6), count) for _ in "ab")
        compare(name, first, second).check()
    # An edge at a terminal, or between two of them, is subdivided inside a larger gadget.
    graph = nx.complement(nx.path_graph(5))
    longer = nx.Graph(graph)
    longer.remove_edge(0, 2)
    nx.add_path(longer, [0, *"abc"[: min(OFFSETS[name])], 2])
    found = compare(name, Gadget(graph, range(count)), Gadget(longer, range(count)))
    assert found.offset == min(OFFSETS[name].values())


@each_problem
def test_a_falsified_table_is_rejected(name):
    found = compare(name, EDGE, path_gadget(min(OFFSETS[name])))
    first, second = found.tables
    state = next(iter(second.rows))
    fewer = {key: size for key, size in second.rows.items() if key != state}
    more = {**second.rows, ("chosen", "unmatched"): 0}
    for rows in (fewer, more, {**second.rows, state: second.rows[state] + 1}):
        with pytest.raises(CheckError, match="the table has"):
            replace(found, tables=(first, replace(second, rows=rows))).check()
    for changes in ({"offset": found.offset + 1}, {"tables": (first, first)}, {"tables": ()}):
        with pytest.raises(CheckError):
            replace(found, **changes).check()


@each_problem
def test_a_falsified_status_is_rejected(name):
    found = compare(name, EDGE, path_gadget(1))
    wrong = [{"status": "equivalent", "offset": offset} for offset in (None, 0, 1)]
    wrong += [{"hosts": (), "outcomes": ()}, {"outcomes": tuple(p[::-1] for p in found.outcomes)}]
    for changes in wrong:
        with pytest.raises(CheckError):
            replace(found, **changes).check()


def test_a_long_gadget_is_proved_and_a_wide_one_is_undecided(monkeypatch):
    assert compare(PROBLEMS["mwds"], path_gadget(60), EDGE).offset == -20
    monkeypatch.setattr(sweep, "_MOST_CASES", 50)
    found = compare("mwds", EDGE, Gadget(nx.complete_graph(9), (0, 1)))
    assert (found.status, found.offset, bool(found)) == ("undecided", None, False)
    assert "too wide" in repr(found)


def test_a_table_reads_as_words():
    table = EDGE.table("mwds")
    assert "u chosen, v dominated from inside: size 1, with u" in str(table)
    assert ("left to the host",) * 2 in table.kept
    assert len(path_gadget(3).table("mim").kept) == 4
    assert "no state is possible" not in str(table)
    assert "no state is possible" in str(Gadget(nx.cycle_graph(4), ()).table("ed"))


def test_gadgets_are_values():
    names = {"Gadget": Gadget, "Graph": effdom.Graph}
    lonely = Gadget(effdom.Graph([("u", "a")], vertices="uv"), "uv")
    for gadget in (EDGE, lonely, Gadget([], "uv")):
        assert eval(repr(gadget), names) == gadget == pickle.loads(pickle.dumps(gadget))
    found = compare("mim", EDGE, lonely)
    assert pickle.loads(pickle.dumps(found)) == found
    EDGE.graph.clear()
    assert (EDGE.distance, path_gadget(2).distance, lonely.distance) == (1, 3, float("inf"))
    assert Gadget([("u", "v"), ("v", "u")], "uv") == EDGE


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: Gadget([("u", "v")], "uw"), "'w' is not a vertex"),
        (lambda: Gadget([("u", "v")], "uu"), "listed twice"),
        (lambda: Gadget([("u", "v")], {"u", "v"}), "in order"),
        (lambda: Gadget(nx.path_graph(5), range(5)), "at most 4"),
        (lambda: Gadget(nx.Graph([(1, 2, {"weight": 3})]), [1]), "no weights"),
        (lambda: compare("xc", EDGE, EDGE), "gadgets are for"),
        (lambda: compare("ed", EDGE, nx.path_graph(2)), "second must be a Gadget"),
        (lambda: compare("ed", EDGE, Gadget([], "u")), "2 terminals"),
        (lambda: EDGE.glued(EDGE), "joins two terminals"),
    ],
)
def test_bad_input(call, complaint):
    with pytest.raises(InputError, match=complaint):
        call()


def test_a_host_without_its_outcomes_is_rejected():
    found = compare("mwds", EDGE, path_gadget(1))
    with pytest.raises(CheckError, match="its two outcomes"):
        replace(found, outcomes=found.outcomes[1:]).check()
