import shlex
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import find, given
from hypothesis import strategies as st

import effdom
from effdom.classes import CLASSES, is_member
from effdom.verification import Claim, Family, Part, assume, strategies
from effdom.verification.instances.edits import Sketch
from effdom.verification.instances.replay import from_word, to_source, to_word
from effdom.verification.instances.shrinking import shrink
from helpers import cli, instances, json_lines

CLAIMS_FILE = """
import effdom

@effdom.claim("chordal")
def sparse(graph):
    print("noise")
    assert graph.number_of_edges() <= len(graph)

@effdom.claim(weighted="vertex", sizes=(3, 5))
def light(graph):
    return all(weight < 50 for _, weight in graph.nodes(data="weight"))

@effdom.claim("hypertree", premise=lambda hypergraph: hypergraph.m > 0)
def has_edges(hypergraph):
    return hypergraph.m > 0
"""


@pytest.fixture
def claims_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my claims.py").write_text(CLAIMS_FILE)
    return "my claims.py"


def test_a_file_is_verified_and_each_failure_replays(claims_file):
    outcome = cli("verify", claims_file, "--json", "--exhaustive", 4, "--random", 40)
    rows = json_lines(outcome)
    assert outcome.exit_code == 1
    assert [row["status"] for row in rows] == ["refuted", "refuted", "holds"]
    sparse, light = (row["counterexample"] for row in rows[:2])
    assert (sparse["n"], sparse["m"]) == (4, 5)
    assert "number_of_edges() <= len(graph)" in sparse["reason"]
    assert (light["n"], light["vertex_weights"]) == (1, [50])
    for found in (sparse, light):
        (again,) = json_lines(cli(*shlex.split(found["command"])[1:], "--json"))
        assert (again["checked"], again["counterexample"]) == (1, found)
        names = {}
        exec(found["test"], names)
        with pytest.raises(AssertionError):
            names["test_counterexample"]()
    assert json_lines(cli(*shlex.split(rows[2]["command"])[1:], "--json")) == rows[2:]


def test_the_summary_tells_known_errors_from_surprises(claims_file):
    names = "lemma-4-as-printed", f"{claims_file}:sparse", f"{claims_file}:has_edges"
    text = cli("verify", *names, "--replay", "C~").stdout
    assert "\nCounterexample to sparse" in text
    assert "Refuted: sparse." in text
    assert "met the class and the premise: has-edges." in text
    text = cli("verify", names[0]).stdout
    assert "Expected counterexample to lemma-4-as-printed" in text
    assert text.endswith("came out as expected. That includes 1 known to be false, and refuted.\n")


def test_pytest_collects_claims(claims_file, tmp_path):
    quick = "effdom.over(lambda k: effdom.Hypergraph([[0]] * k), k=range(3))"
    (tmp_path / claims_file).write_text(CLAIMS_FILE.replace('"hypertree"', quick))
    words = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", claims_file]
    done = subprocess.run(words, capture_output=True, text=True)
    assert "2 failed, 1 passed" in done.stdout
    assert "--replay" in done.stdout


def test_the_report_is_written(claims_file, tmp_path):
    assert cli("verify", f"{claims_file}:sparse", "--report", "out.html").exit_code == 1
    assert "sparse" in (tmp_path / "out.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1", "no claim or reduction"),
        ("def f(:", "SyntaxError"),
        ("\nimport sys; sys.exit(0)", "SystemExit: 0 (bad.py, line 2)"),
        ("import effdom\nc = effdom.claim('toroidal')", "unknown class 'toroidal'"),
        ("import effdom\nc = effdom.claim(lambda g: len(g))", "it returned 0"),
        ("import effdom\n@effdom.claim\ndef c(g):\n    len(g) < 0", "holds no assert"),
        ("import effdom\nc = effdom.claim(lambda g: len(g) < 3 or None)", "holds no assert"),
        ("import effdom, sys\nc = effdom.claim(lambda g: sys.exit(0))", "SystemExit: 0"),
        ("import effdom\nc = effdom.claim(lambda g: max(g) < 9)", "leave the empty instance out"),
        ("import effdom\nc = effdom.claim(premise=lambda g: g.is_directed)(bool)", "always true"),
        (
            "from effdom import *\n"
            "c = claim(lambda g: solve(EfficientDomination(g), method='poly').certified)",
            "no polynomial algorithm applies",
        ),
        (
            "import effdom\n@effdom.claim(expected='refuted')\ndef c(g):\n    return g[7]",
            "KeyError: 7 (bad.py, line 4)",
        ),
    ],
)
def test_a_broken_file_is_an_error_and_no_refutation(tmp_path, text, message):
    (tmp_path / "bad.py").write_text(text)
    outcome = cli("verify", tmp_path / "bad.py")
    assert outcome.exit_code == 2
    assert message in outcome.stderr


def test_slips_on_the_command_line_are_named_before_the_run(claims_file):
    assert "did you mean lemma-3?" in cli("verify", "lemma3").stderr
    assert "did you mean my claims.py?" in cli("verify", "my claims").stderr
    outcome = cli("verify", claims_file, "--report", "missing/out.html")
    assert (outcome.exit_code, outcome.stdout) == (2, "")


def test_a_claim_that_meets_nothing_fails_as_a_test():
    vacuous = effdom.claim(lambda graph: assume(False))
    verdict = effdom.verify(vacuous, exhaustive=2, random=3)
    assert (bool(verdict), verdict.checked, verdict.premise_met) == (False, 7, 0)
    with pytest.raises(AssertionError, match="inconclusive"):
        vacuous(exhaustive=2, random=3)


def test_a_claim_may_assert_through_other_functions():
    def small(graph):
        assert len(graph) < 3

    for check in (
        lambda graph: small(graph),
        lambda graph: np.testing.assert_array_less(len(graph), 3),
    ):
        assert effdom.verify(effdom.claim(check)).counterexample.instance.n == 3


@pytest.mark.parametrize(
    "premise", [nx.is_connected, lambda graph: assume(graph and nx.is_connected(graph)) or True]
)
def test_connectivity_as_a_premise_leaves_the_empty_graph_out(premise):
    spanned = effdom.claim(premise=premise)(lambda graph: graph.size() >= len(graph) - 1)
    verdict = effdom.verify(spanned, exhaustive=4, random=0)
    assert (verdict.status, verdict.premise_met) == ("holds", 1 + 1 + 2 + 6)


def test_a_checkpoint_notices_a_change_in_an_imported_module(tmp_path):
    (tmp_path / "own_bounds.py").write_text("MOST = 9")
    (tmp_path / "c.py").write_text(
        "import effdom, own_bounds\nc = effdom.claim(lambda g: len(g) < own_bounds.MOST)"
    )
    words = "verify", tmp_path / "c.py", "--random", 0, "--checkpoint", tmp_path / "run.json"
    assert [cli(*words, "--exhaustive", 3).exit_code for _ in range(2)] == [0, 0]
    (tmp_path / "own_bounds.py").write_text("MOST = 2")
    assert "differs in its claims" in cli(*words, "--exhaustive", 3).stderr


def test_a_checkpoint_notices_a_change_in_a_claim_without_a_file(tmp_path):
    def run(most):
        typed = effdom.claim(eval(f"lambda graph: len(graph) < {most}"))
        return effdom.verify(typed, exhaustive=3, random=0, checkpoint=tmp_path / "run.json")

    assert run(9).checked == run(9).checked == 8
    with pytest.raises(effdom.InputError, match="differs in its claims"):
        run(2)


def test_random_instances_find_the_sun_whose_square_is_not_chordal():
    squares = effdom.claim("chordal")(lambda graph: nx.is_chordal(nx.power(graph, 2)))
    assert effdom.verify(squares, exhaustive=0).counterexample.instance.n == 8


def test_yes_and_no_instances_are_counted():
    verdict = effdom.verify(effdom.claim(planted="ed")(lambda g: True), exhaustive=4, random=0)
    assert (verdict.yes, verdict.no) == (18, 1)  # Only the 4-cycle has no solution.


def test_a_family_without_a_recogniser_keeps_its_models():
    family = Family("paths", generator=lambda n, rng: (nx.path_graph(n), n), sizes=(3, 9))
    knows_its_size = effdom.claim(family)(lambda graph, n: len(graph) == n)
    assert effdom.verify(knows_its_size, exhaustive=5, random=9).checked == 9
    assert effdom.verify(knows_its_size, input=[nx.path_graph(3)]).status == "inconclusive"
    found = effdom.verify(effdom.claim(family)(lambda graph: len(graph) < 9)).counterexample
    assert found.instance.m == 8


def test_a_costly_part_gets_fewer_instances_unless_they_are_asked_for():
    part = Part(Family(), lambda *_: None, exhaustive_limit=3, random_share=0.1)
    claim = Claim("costly", "", (part,))
    assert effdom.verify(claim).checked == 8 + 20
    assert effdom.verify(claim, exhaustive=4, random=0).checked == 19


def test_shrinking_stays_in_the_class_and_ends_at_a_minimum():
    def fails(graph):
        return max(graph.adjacency.sizes, default=0) >= 9 and graph.m >= graph.n

    family = Family("bipartite")
    small = shrink(effdom.Graph(nx.complete_bipartite_graph(12, 14)), family, fails)
    assert (small.n, small.m, family.contains(small), fails(small)) == (11, 11, True, True)


def test_a_large_weight_shrinks_in_few_steps():
    tried = []

    def fails(graph):
        tried.append(graph)
        return sum(graph.vertex_weights or ()) >= 1 << 16

    heavy = effdom.Graph([], vertices=[0]).with_weights(vertices=[99_999])
    assert shrink(heavy, Family(weighted="vertex"), fails).vertex_weights == (1 << 16,)
    assert len(tried) < 500


def test_shrinking_thins_hyperedges_and_their_weights():
    def fails(hypergraph):
        pairs = zip(hypergraph.members.sizes, hypergraph.edge_weights or (), strict=False)
        return any(size >= 9 and weight < 0 for size, weight in pairs)

    large = effdom.Hypergraph({"a": ["abc"], "b": range(20), "c": [1]}, secondary=[3])
    small = shrink(large.with_weights(edges=[5, -80, 2.5]), Family("hypergraph"), fails)
    assert small == effdom.Hypergraph([range(9)]).with_weights(edges=[-1])


@given(instances(), st.booleans())
def test_an_instance_survives_each_spelling(instance, weighted):
    if weighted:
        instance = instance.with_weights(vertices=range(instance.n), edges=range(instance.m))
    assert from_word(to_word(instance)) == instance
    assert eval(to_source(instance)) == instance
    assert Sketch.of(instance).built() == instance


@pytest.mark.parametrize("name", [*CLASSES, "cubic & connected", "tree"])
def test_a_strategy_makes_members(name):
    seen = []

    def is_large(instance):
        seen.append(instance)
        return len(seen) > 25

    find(strategies.members(name, max_vertices=8), is_large)
    assert all(is_member(each, name) and each.n <= 8 for each in seen)
    assert max(each.m for each in seen) > 3


def test_strategies_shrink_and_refuse_the_wrong_kind():
    graphs = strategies.graphs("bipartite", weighted="vertex")
    square = find(graphs, lambda graph: bool(nx.cycle_basis(graph)))
    assert len(nx.cycle_basis(square)) == 1
    assert set(dict(square.nodes(data="weight")).values()) == {1}
    with pytest.raises(effdom.InputError, match="no class of hypergraphs"):
        strategies.hypergraphs("chordal")
