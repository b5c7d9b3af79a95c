import pickle
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, permutations
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from effdom import CheckError, Graph, InputError, NotInClassError
from effdom.classes import (
    CLASSES,
    Recognition,
    check_witness,
    classify,
    implies,
    is_alpha_acyclic,
    is_chordal,
    is_hypertree,
    is_member,
    maximum_neighbourhood_ordering,
    recognise,
)
from effdom.classes.recognisers.asteroidal_triples import exact_triple
from effdom.classes.recognisers.bucket_queue import new_queue, pop_highest, push
from effdom.classes.recognisers.chordal import chordal_cliques
from effdom.classes.recognisers.consecutive_ones import consecutive_order
from effdom.classes.registry import require
from effdom.classes.witnesses import kinds as w
from effdom.generators import all_graphs, all_hypergraphs, generate
from effdom.generators.planted import near_miss
from effdom.structures import dual, neighbourhood_hypergraph
from helpers import PUBLIC, cli, graphs, json_lines, needs_public_files, public_table


def gyo_acyclic(hypergraph):
    edges = [set(edge) for edge in hypergraph.members.lists()]
    while True:
        times = Counter(v for edge in edges for v in edge)
        trimmed = {frozenset(v for v in edge if times[v] > 1) for edge in edges}
        left = [edge for edge in trimmed if not any(edge < other for other in trimmed)]
        if sorted(map(sorted, left)) == sorted(map(sorted, edges)):
            return len(edges) <= 1
        edges = left


@cache
def recognitions():
    small = [*all_graphs(7), *all_hypergraphs(7)]
    return [(instance, classify(instance)) for instance in small]


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("chordal", [1, 1, 2, 5, 15, 58, 272]),  # OEIS A048192
        ("dually-chordal", [1, 1, 2, 5, 16, 65, 350]),
        ("split", [1, 1, 2, 5, 12, 35, 108]),  # Differences of OEIS A048194
        ("weakly-chordal", [1, 1, 2, 6, 20, 103, 706]),  # OEIS A079457
        ("interval", [1, 1, 2, 5, 15, 56, 250]),  # OEIS A005976
        ("chordal-bipartite", [1, 1, 1, 3, 5, 16, 41]),  # OEIS A371868
        ("comparability", [1, 1, 2, 6, 20, 101, 646]),  # From OEIS A123416
        ("at-free", [1, 1, 2, 6, 21, 107, 725]),
    ],
)
def test_counts_of_connected_members(name, counts):
    members = (graph for graph, found in recognitions() if graph.n and found.get(name))
    sizes = Counter(graph.n for graph in members if nx.is_connected(graph.to_networkx()))
    assert [sizes[n] for n in range(1, 8)] == counts


@needs_public_files
def test_counts_on_eight_vertices():
    linear = ("chordal", "dually-chordal", "split")  # All classes would take half a minute.
    rows = [row for row in public_table("counts.tsv") if row["property"] in linear]
    options = [word for row in rows for word in ("--class", row["property"])]
    outcome = cli("classify", PUBLIC / "graph6" / "graph8c.g6", "--count", "--json", *options)
    assert json_lines(outcome)[0]["counts"] == {row["property"]: int(row["n8"]) for row in rows}


def test_every_small_witness_is_accepted():
    for instance, found in recognitions():
        for each in found.values():
            check_witness(instance, each)


def test_both_speeds_give_checked_answers(both_speeds):
    for graph in all_graphs(6):
        for each in classify(graph, ["chordal", "dually-chordal", "bipartite"]).values():
            check_witness(graph, each)
        assert (exact_triple(graph) is None) == nx.is_at_free(graph.to_networkx())


def test_an_at_free_graph_gets_an_ordering_as_its_witness_if_it_has_one():
    assert isinstance(recognise(nx.ladder_graph(5), "at-free").witness, w.CocomparabilityOrdering)
    assert isinstance(recognise(nx.cycle_graph(5), "at-free").witness, w.Exhaustion)


@pytest.mark.parametrize("name", CLASSES)
def test_larger_members_and_their_near_misses_have_witnesses(name):
    answers = Counter()
    for seed in range(14):
        rng = Random(seed)
        instance = generate(name, rng.choice([12, 20, 40, 70]), seed=seed)
        for _ in range(4):
            found = recognise(instance, name)
            check_witness(instance, found)
            answers[found.member] += 1
            for _ in range(4):
                instance = near_miss(instance, rng)
    assert min(answers[True], answers[False]) >= 3


def sun(k):
    return [*combinations(range(k), 2), *((k + i, (i + d) % k) for i in range(k) for d in (0, 1))]


def spider(legs, length):
    return [(0 if i == 0 else (leg, i - 1), (leg, i)) for leg in range(legs) for i in range(length)]


# Two spiders with adjacent centres, so that each side holds an asteroidal triple.
NOT_CONVEX = [*spider(3, 3), *(("hub", (leg, "x")) for leg in range(3)), ("hub", 0)]
NOT_CONVEX += [((leg, a), (leg, b)) for leg in range(3) for a, b in ("xy", "yz")]


@pytest.mark.parametrize(
    ("graph", "name", "kind"),
    [
        (nx.cycle_graph(300), "chordal", "hole"),
        (nx.cycle_graph(300), "split", "2k2"),
        (nx.cycle_graph(300), "at-free", "asteroidal-triple"),
        (nx.cycle_graph(300), "chordal-bipartite", "hole"),
        (nx.cycle_graph(300), "dually-chordal", "neighbourhood-core"),
        (nx.cycle_graph(301), "comparability", "forcing-chain"),
        (nx.cycle_graph(301), "bipartite", "odd-cycle"),
        (nx.cycle_graph(300), "alpha-acyclic", "irreducible-core"),
        (nx.cycle_graph(300), "hypertree", "dual-core"),
        (nx.cycle_graph(3), "helly", "non-helly-family"),
        (nx.cycle_graph(3), "conformal", "uncovered-clique"),
        (nx.complement(nx.cycle_graph(41)), "weakly-chordal", "antihole"),
        (nx.complement(nx.cycle_graph(41)), "cocomparability", "complement-forcing-chain"),
        (sun(7), "strongly-chordal", "sun"),
        (spider(3, 100), "interval", "asteroidal-triple"),
        (NOT_CONVEX, "convex-bipartite", "opposed-asteroidal-triples"),
    ],
)
def test_each_kind_of_obstruction(graph, name, kind):
    found = recognise(graph, name)
    assert not found
    assert found.witness.to_json()["kind"] == kind
    check_witness(graph, found)


@pytest.mark.parametrize("name", CLASSES)
def test_no_witness_passes_on_an_instance_with_the_other_answer(name):
    by_size = defaultdict(lambda: ([], []))
    for instance, found in recognitions():
        if name in found:
            size = instance.n, CLASSES[name].kind == "hypergraph" and instance.m
            by_size[size][found[name].member].append((instance, found[name]))
    rng, tried = Random(0), 0
    for sides in by_size.values():
        for _ in range(60 if all(sides) else 0):
            for (_, found), (other, _) in permutations(map(rng.choice, sides)):
                moved = replace(found, witness=replace(found.witness, instance=other))
                with pytest.raises(CheckError):
                    check_witness(other, moved)
                tried += 1
    assert tried >= 100


PATH, SQUARE = Graph(nx.path_graph(4)), Graph(nx.cycle_graph(4))
TWO_SPIDERS = Graph(nx.disjoint_union(*[nx.Graph(spider(3, 3))] * 2))


@pytest.mark.parametrize(
    ("name", "member", "witness", "reason"),
    [
        ("chordal", True, w.EliminationOrdering(PATH, [0, 1, 2]), "needs 4"),
        ("chordal", True, w.EliminationOrdering(PATH, [0, 1, 2, 2]), "twice"),
        ("chordal", True, w.EliminationOrdering(PATH, [0, 1, 2, 4]), "out of range"),
        ("interval", True, w.EliminationOrdering(PATH, [0, 1, 2, 3]), "does not show"),
        ("chordal", False, w.EliminationOrdering(PATH, [0, 1, 2, 3]), "cannot show"),
        ("chordal", True, w.Exhaustion(PATH), "cannot show"),
        ("hole-free", False, w.Hole(SQUARE, [0, 1, 2, 3]), "does not show"),
        ("bipartite", False, w.OddCycle(SQUARE, [0, 1, 2, 3]), "no odd cycle"),
        ("alpha-acyclic", False, w.Core(PATH, []), "needs 1"),
        ("hypertree", True, w.HostTree(SQUARE, [0, 1, 2, 3], [3, 0, 1, 2]), "before its parent"),
        ("interval", True, w.IntervalModel(PATH, [0] * 4, [1] * 4), "non-adjacent intervals"),
        ("comparability", False, w.ForcingChain(PATH, [0, 1], [1, 0]), "does not force"),
        ("comparability", False, w.ForcingChain(PATH, [0, 2], [1, 1]), "reverse"),
        ("convex-bipartite", True, w.ConvexOrdering(TWO_SPIDERS, []), "within one side"),
        (
            "convex-bipartite",
            True,
            w.ConvexOrdering(Graph(nx.path_graph(5)), [0, 4, 2]),
            "not a run",
        ),
        (
            "convex-bipartite",
            False,
            w.OpposedTriples(TWO_SPIDERS, [3, 6, 9], [13, 16, 19]),
            "one component",
        ),
    ],
)
def test_forged_witnesses_are_rejected(name, member, witness, reason):
    with pytest.raises(CheckError, match=reason):
        check_witness(witness.instance, Recognition(name, member, witness))


def test_inclusions_hold_and_none_is_missing():
    found = [each for instance, each in recognitions() if isinstance(instance, Graph)]
    unrefuted = {(a, b) for a, b in permutations(found[0], 2) if all(x[b] for x in found if x[a])}
    stated = {(a, b) for a, b in permutations(found[0], 2) if implies(a, b)}
    assert stated == unrefuted - {("chordal-bipartite", "convex-bipartite")}
    assert is_member(NOT_CONVEX, "chordal-bipartite")


@given(st.lists(st.sets(st.integers(0, 5), min_size=2, max_size=4), max_size=6))
@settings(max_examples=200)
def test_consecutive_ones_against_every_order(sets):
    def works(order):
        places = ([order.index(v) for v in each] for each in sets)
        return all(max(run) - min(run) < len(run) for run in places)

    order = consecutive_order(range(6), sets)
    assert works(order) if order else not any(map(works, permutations(range(6))))


@pytest.mark.parametrize("name", ["cordal", ["chordal"], None])
def test_an_inclusion_is_asked_only_of_a_class(name):
    with pytest.raises(InputError, match="class"):
        implies(name, "chordal")


def test_the_bucket_queue_gives_the_highest_first_across_empty_buckets():
    counts, queue = np.array([2, 5, 0, 3]), new_queue(5, 4)
    for item, count in enumerate(counts):
        push(queue, item, count)
    counts[3] = -1
    assert [pop_highest(queue, counts) for _ in range(4)] == [1, 0, 2, -1]


def test_a_refusal_builds_its_witness_only_when_read(monkeypatch):
    built = []
    monkeypatch.setattr(
        "effdom.classes.recognisers.chordal.hole_from_search", lambda *_: built.append(1)
    )
    assert not is_member(SQUARE, "interval")
    with pytest.raises(NotInClassError) as caught:
        require(SQUARE, "strongly-chordal")
    assert (caught.value.summary, built) == ("the graph is not strongly chordal", [])
    str(caught.value), caught.value.witness
    assert built == [1]


def test_witnesses_speak_in_labels_and_survive_pickling():
    ring = Graph(pairwise(["a", 2, (3, 4), "d", "e", "a"]))
    with pytest.raises(NotInClassError, match=r"not chordal: it has the hole .*\(3, 4\)") as caught:
        require(ring, "chordal")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (str(copy), copy.witness) == (str(caught.value), caught.value.witness)
    assert sorted(map(str, copy.witness.to_json()["cycle"])) == ["2", "[3, 4]", "a", "d", "e"]


def test_classify_command():
    (line,) = json_lines(cli("classify", "-", "--json", "--check", stdin="Dhc\n"))
    assert [name for name, member in line["classes"].items() if member] == ["at-free"]
    assert sorted(line["witnesses"]["hole-free"]["cycle"]) == [0, 1, 2, 3, 4]
    assert "no   it has the odd cycle" in cli("classify", "-", stdin="Dhc\n").stdout
    for name, reason in [("planer", "unknown class"), ("interval-filament", "no recogniser")]:
        outcome = cli("classify", "-", "--class", name, stdin="Dhc\n")
        assert (outcome.exit_code, reason in outcome.stderr) == (2, True)


def test_acyclicity_matches_the_gyo_reduction(both_speeds):
    for hypergraph in all_hypergraphs(8):
        assert is_alpha_acyclic(hypergraph) == gyo_acyclic(hypergraph)
        assert is_hypertree(hypergraph) == gyo_acyclic(dual(hypergraph))


@given(graphs(9))
def test_recognisers_do_not_depend_on_the_vertex_order(graph):
    assert is_member(graph, "dually-chordal") == gyo_acyclic(neighbourhood_hypergraph(graph))
    assert is_chordal(graph) == nx.is_chordal(graph.to_networkx())


def test_chordal_cliques_are_the_maximal_ones():
    for graph in filter(is_chordal, all_graphs(6)):
        expected = sorted(map(sorted, nx.find_cliques(graph.to_networkx())))
        assert sorted(chordal_cliques(graph).lists()) == expected


def test_no_ordering_outside_the_class():
    with pytest.raises(NotInClassError, match="not dually chordal"):
        maximum_neighbourhood_ordering(nx.cycle_graph(4))
