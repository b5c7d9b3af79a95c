import json
import shutil
import subprocess
from random import Random

import networkx as nx
import pytest

from effdom import Graph, InputError
from effdom.classes import CLASSES, is_member
from effdom.formats.graphs.graph6 import from_graph6
from effdom.generators import all_graphs, canonical_form, members
from effdom.generators.enumeration import geng, levels, stored_lists
from effdom.generators.unstructured import edges_of, shuffled_graph
from effdom.structures.kernel import forced
from helpers import cli

GENG = shutil.which("nauty-geng") or shutil.which("geng")
needs_geng = pytest.mark.skipif(GENG is None, reason="nauty is not installed")
pytestmark = pytest.mark.usefixtures("enumeration_kernels")


@pytest.fixture(autouse=True)
def own_lists(tmp_path, monkeypatch):
    """Compiled kernels stay where they are, but no list comes from an earlier run."""
    monkeypatch.setattr(stored_lists, "cache_root", lambda: tmp_path)
    monkeypatch.setattr(levels, "_WORTH_GENG", 2**62)


# From nauty's geng and gentreeg; planar and outerplanar graphs are OEIS A003094 and A111563.
COUNTS = {
    "graph": {8: 12_346, 9: 274_668},
    "tree": {12: 551, 14: 3_159, 16: 19_320},
    "cubic & connected": {10: 19, 12: 85, 14: 509, 16: 4_060},
    "4-regular & connected": {10: 59, 11: 265, 12: 1_544},
    "subcubic & connected": {10: 1_733, 11: 5_524},
    "triangle-free & connected": {9: 1_380, 10: 9_832},
    "bipartite & connected": {9: 730, 10: 4_032},
    "chordal & connected": {9: 11_911},
    "planar & connected": {8: 5_974, 9: 71_885},
    "outerplanar & connected": {9: 3_783},
}


@pytest.mark.parametrize(
    ("expression", "n", "count"),
    [
        pytest.param(name, n, count, marks=[pytest.mark.slow] * (count > 15_000 or n > 15))
        for name, counts in COUNTS.items()
        for n, count in counts.items()
    ],
)
def test_known_counts(expression, n, count):
    outcome = cli("generate", expression, n, "--all")
    assert len(set(outcome.stdout.split())) == outcome.stdout.count("\n") == count


SWITCHES = [
    ("min-degree-3 & connected", 8, "-c -d3"),
    ("cubic", 12, "-d3 -D3"),
    ("5-regular", 10, "-d5 -D5"),
    ("7-regular & connected", 12, "-c -d7 -D7"),
    ("cubic & bipartite", 14, "-b -d3 -D3"),
    ("cubic & girth-5 & connected", 14, "-ctf -d3 -D3"),
    ("girth-5", 11, "-tf"),
    ("claw-free & connected", 8, "-cF"),
    ("K4-free & max-degree-4 & min-degree-2", 8, "-k -d2 -D4"),
    ("split", 8, "-S"),
    ("bipartite & min-degree-2", 10, "-b -d2"),
    ("chordal & claw-free", 9, "-TF"),
]


@needs_geng
@pytest.mark.slow
@pytest.mark.parametrize(("expression", "n", "switches"), SWITCHES)
def test_geng_lists_the_same_graphs(expression, n, switches):
    theirs = subprocess.run([GENG, "-q", *switches.split(), str(n)], capture_output=True, text=True)
    if theirs.returncode:
        pytest.skip("this geng is too old")
    forms = [canonical_form(from_graph6(code)) for code in theirs.stdout.split()]
    assert sorted(members(expression, n)) == sorted(forms)


@needs_geng
@pytest.mark.parametrize(
    ("expression", "n"),
    [("min-degree-2", 8), ("chordal & connected", 9), ("girth-5 & subcubic", 11)],
)
def test_the_order_is_the_same_through_geng(expression, n, tmp_path, monkeypatch):
    alone, used = members(expression, n), []
    monkeypatch.setattr(stored_lists, "cache_root", lambda: tmp_path / "other")
    monkeypatch.setattr(levels, "_WORTH_GENG", 0)
    monkeypatch.setattr(levels, "from_geng", lambda *a: used.append(geng.from_geng(*a)) or used[-1])
    assert members(expression, n) == alone
    assert len(used[-1]) == len(alone)


@pytest.mark.parametrize("program", ["true", "false", "echo"])
def test_a_program_that_is_no_geng_is_passed_over(program, monkeypatch):
    path = shutil.which(program)
    monkeypatch.setattr(geng.shutil, "which", lambda _: path)
    monkeypatch.setattr(levels, "_WORTH_GENG", 0)
    assert len(members("graph", 8)) == 12_346


EXPRESSIONS = [
    *("connected", "forest", "regular", "2-regular", "0-regular", "1-regular & connected"),
    *("planar & min-degree-3", "outerplanar", "cograph & connected", "line", "K1-free", "2K1-free"),
    *("P3+K1-free & connected", "C4-free & min-degree-1", "regular & planar & 2K2-free", "girth-6"),
    *("tree & cubic", "dually-chordal & min-degree-2", "graph & helly", "max-degree-0"),
    *("chordal & triangle-free", "regular & interval", "split & bipartite", "hole-free & girth-4"),
]


def matches_the_atlas(expression, most):
    wanted = [graph for graph in all_graphs(most) if is_member(graph, expression)]
    found = [code for n in range(most + 1) for code in members(expression, n)]
    assert sorted(found) == sorted(map(canonical_form, wanted))


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_lists_match_the_atlas(expression):
    matches_the_atlas(expression, 5)


@pytest.mark.slow
@pytest.mark.parametrize(
    "expression", EXPRESSIONS + [name for name, each in CLASSES.items() if each.kind == "graph"]
)
def test_lists_match_the_whole_atlas(expression):
    matches_the_atlas(expression, 7)


@pytest.mark.parametrize("expression", ["planar & claw-free", "cubic"])
def test_both_speeds_give_one_list(expression, tmp_path, monkeypatch):
    compiled = members(expression, 6)
    monkeypatch.setattr(stored_lists, "cache_root", lambda: tmp_path / "other")
    with forced("python"):
        assert members(expression, 6) == compiled


def test_canonical_forms_tell_the_atlas_apart():
    assert len(set(map(canonical_form, all_graphs(7)))) == 1_253


@pytest.mark.parametrize(
    "graph",
    [
        nx.hypercube_graph(5),
        nx.Graph(nx.paley_graph(29)),
        nx.hoffman_singleton_graph(),
        nx.balanced_tree(3, 3),
        nx.disjoint_union_all(nx.cycle_graph(k) for k in (3, 3, 4, 4, 5, 6, 6, 7, 8)),
        nx.complete_multipartite_graph(9, 9, 9, 9),
        nx.random_regular_graph(3, 62, seed=1),
        nx.grid_2d_graph(8, 9),
    ],
)
def test_the_canonical_form_ignores_labels(graph):
    graph, rng = Graph(graph), Random(0)
    forms = {canonical_form(shuffled_graph(graph.n, edges_of(graph), rng)) for _ in range(4)}
    assert len(forms) == 1
    assert nx.vf2pp_is_isomorphic(nx.from_graph6_bytes(*forms), graph.to_networkx())


def test_strongly_regular_twins_are_told_apart():
    steps = [(0, 1), (1, 0), (1, 1)]
    cells = [(x, y) for x in range(4) for y in range(4)]
    shrikhande = [((x, y), ((x + a) % 4, (y + b) % 4)) for x, y in cells for a, b in steps]
    rooks = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))
    assert canonical_form(shrikhande) != canonical_form(rooks)


def test_a_budget_decides_alike_before_and_after_caching():
    def answers():
        asked = [("graph", 8, 12_345), ("graph", 8, 12_346), ("planar & min-degree-4", 9, 20)]
        return [members(*each) is None for each in [*asked, ("cubic & planar", 14, 200)]]

    before = answers()
    members("planar & min-degree-4", 9), members("cubic & planar", 14)
    assert answers() == before
    assert before[:2] == [True, False]


@pytest.mark.parametrize("expression", ["graph", "tree", "cubic", "cubic & girth-5", "regular"])
def test_what_is_out_of_reach_is_refused(expression):
    assert members(expression, 40, 1_000) is None


def test_an_empty_class_is_known_at_any_size():
    assert members("cubic", 101) == members("planar & min-degree-6", 500) == []
    assert members("triangle-free & 3K1-free", 30) == []


def test_a_hereditary_predicate_prunes():
    asked = []

    def is_subcubic(graph):
        asked.append(graph)
        return is_member(graph, "subcubic")

    assert members("connected", 8, hereditary=is_subcubic) == members("subcubic & connected", 8)
    assert len(asked) < 2_000
    assert members("cubic", 8, hereditary=lambda g: is_member(g, "planar")) == members(
        "cubic & planar", 8
    )


def test_lists_are_read_back_and_damage_does_no_harm(tmp_path, monkeypatch):
    first = members("triangle-free", 9)
    files = list((tmp_path / "graphs").iterdir())
    stored_lists._slot.cache_clear()
    with monkeypatch.context() as patch:
        patch.setattr(levels, "_all_children", None)
        assert members("triangle-free", 9) == first
    for damage in (lambda data: data[:-5], lambda data: data[:-1] + b"@", lambda data: b""):
        for file in files:
            file.write_bytes(damage(file.read_bytes()))
        stored_lists._slot.cache_clear()
        assert members("triangle-free", 9) == first
    monkeypatch.setattr(stored_lists, "cache_root", lambda: files[0] / "below a file")
    assert members("triangle-free", 9) == first


@pytest.mark.parametrize("arguments", [("tree", -1), ("tree", 2.5), ("tree", 3, -1), ("helly", 3)])
def test_bad_requests_are_refused(arguments):
    with pytest.raises(InputError):
        members(*arguments)


def test_generate_all_writes_files_and_json(tmp_path):
    outcome = cli("generate", "tree", 7, "--all", "-o", tmp_path / "trees.s6", "--json")
    assert (
        json.loads(outcome.stdout)["instances"] == len(nx.read_sparse6(tmp_path / "trees.s6")) == 11
    )
    assert cli("generate", "connected", 7, "--all", "--edges", 6).stdout.count("\n") == 11
    assert cli("generate", "cubic", 7, "--all").stdout == ""
    lines = cli("generate", "3-uniform & linear", 6, "--all", "--edges", 2, "--json").stdout
    assert len(lines.splitlines()) == 2


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (["cubic", 30, "--all"], "out of reach"),
        (["tree", 5, "--all", "--seed", 0], "does not go with"),
        (["tree", 5, "--edges", 4], "goes with --all"),
        (["linear", 5, "--all"], "--edges"),
        (["linear", 9, "--all", "--edges", 9, "--json"], "too many"),
        (["cubic", 7], "no member"),
    ],
)
def test_generate_all_refuses_clearly(words, reason):
    outcome = cli("generate", *words)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert reason in outcome.stderr
