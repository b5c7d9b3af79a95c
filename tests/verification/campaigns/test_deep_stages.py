"""Enumeration within a class, the search beyond it, and what a verdict says of them."""

import json
import runpy
import time

import networkx as nx
import pytest

import effdom
from effdom.classes import is_member
from effdom.reductions import ed_to_xc
from effdom.verification import Family
from effdom.verification.campaigns import checkpoint, deep_stages, search_rounds
from effdom.views import Report
from helpers import ROOT, cli, json_lines


def is_cubic(graph):
    return {degree for _, degree in graph.degree} == {3} and nx.is_connected(graph)


def leaves(graph):
    return sum(degree == 1 for _, degree in graph.degree)


def always(graph):
    return True


def test_a_thin_class_goes_deep_and_stays_within_the_effort():
    def check(graph):
        return is_cubic(graph) and len(graph) <= 20

    verdict = effdom.verify(effdom.claim("cubic & connected", sizes=(4, 20))(check), effort=300)
    coverage = verdict.to_json()["coverage"]
    assert (verdict.status, coverage["too_little"]) == ("holds", False)
    assert coverage["complete_to"] in (12, 13)
    assert coverage["by_size"]["12"] >= 85
    assert 12 < coverage["largest"] <= 20
    assert sum(coverage["by_size"].values()) == verdict.premise_met <= 300


def test_naming_a_basic_stage_leaves_out_the_deep_ones():
    claim = effdom.claim("tree")(always)
    verdict = effdom.verify(claim, exhaustive=5, random=0)
    assert (verdict.checked, verdict.coverage.by_size) == (53, {1: 1, 2: 1, 3: 1, 4: 2, 5: 3})
    assert effdom.verify(claim, exhaustive=10, random=0).coverage.by_size[10] == 106
    assert effdom.verify(claim, input=[nx.path_graph(9)]).coverage.complete_to is None
    assert effdom.verify(claim, exhaustive=5, random=0, effort=200).coverage.largest > 5


def test_a_bare_premise_is_followed_into_its_class():
    claim = effdom.claim(premise=lambda g: len(g) > 7 and is_cubic(g), sizes=(4, 16))(always)
    coverage = effdom.verify(claim, effort=400).coverage
    assert "cubic" in coverage.within[0]
    assert coverage.within[1] >= 12 > coverage.complete_to
    assert coverage.by_size[12] >= 85


def test_the_search_follows_a_margin_to_where_chance_does_not_go(monkeypatch):
    def spread(tree):
        return effdom.at_most(sum(sorted(degree for _, degree in tree.degree)[-3:-1]), 15)

    def status(check):
        claim = effdom.claim("tree", sizes=(27, 30))(check)
        return effdom.verify(claim, exhaustive=0, random=0, effort=600, shrink=False).status

    monkeypatch.setattr(deep_stages._Depth, "special", lambda _: ())
    monkeypatch.setattr(search_rounds, "_BLIND_SHARE", 1)
    assert (status(spread), status(lambda tree: spread(tree) == 1)) == ("refuted", "holds")


def test_well_known_graphs_are_tried_and_a_failure_shrinks_within_its_class():
    found = effdom.verify(effdom.claim("cubic")(lambda g: not g or nx.girth(g) < 6), effort=200)
    assert nx.is_isomorphic(found.counterexample.instance.to_networkx(), nx.heawood_graph())
    small = effdom.claim("cubic & connected", sizes=(18, 24))(lambda g: len(g) < 10)
    instance = effdom.verify(small, exhaustive=0, random=5).counterexample.instance
    assert (instance.n, is_member(instance, "cubic & connected")) == (10, True)


def test_too_little_is_said_everywhere(tmp_path):
    (tmp_path / "few.py").write_text(
        "import effdom\n"
        "few = effdom.claim('cubic', premise=lambda g: 0 < len(g) < 7, id='few')(lambda g: True)"
    )
    verdict = effdom.verify(f"{tmp_path / 'few.py'}:few", effort=400)
    assert verdict.to_json()["coverage"]["too_little"]
    assert "too few" in repr(verdict)
    assert "too few" in Report([verdict]).html()
    assert (
        "too few instances to say much: few"
        in cli("verify", tmp_path / "few.py", "--random", 9).stdout
    )


def test_a_refuted_claim_is_complete_only_below_its_counterexample():
    for options in ({"effort": 400}, {"exhaustive": 7}):
        assert (
            effdom.verify(effdom.claim(lambda g: len(g) < 5), **options).coverage.complete_to == 4
        )


def test_hypergraphs_are_complete_to_a_size_and_not_to_a_number_of_vertices():
    claim = effdom.claim("hypertree", sizes=(3, 9))(lambda h: effdom.at_most(h.m, 1000))
    coverage = effdom.verify(claim, effort=300).coverage
    assert (coverage.complete_to, coverage.largest) == (None, 9)
    assert f"all members to n + m = {coverage.complete_to_n_plus_m};" in str(coverage)


def test_the_search_moves_weights_too():
    def heavy(graph):
        return effdom.at_most(sum(weight > 50 for _, weight in graph.nodes(data="weight")), 99)

    verdict = effdom.verify(
        effdom.claim("tree", weighted="vertex", sizes=(4, 12))(heavy), effort=600
    )
    assert verdict.tightest[0].margin == 99 - 12


def searched():
    def check(graph):
        return effdom.at_most(leaves(graph), len(graph))

    return effdom.claim(premise=lambda g: len(g) > 2 and nx.is_tree(g), sizes=(4, 14))(check)


@pytest.mark.slow
def test_workers_and_interruptions_change_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(checkpoint, "_SECONDS_BETWEEN_SAVES", 0)
    claim, heard, options = searched(), [], {"effort": 900, "checkpoint": tmp_path / "run.json"}
    whole = effdom.verify(claim, effort=900, progress=heard.append)
    assert whole.tightest
    assert effdom.verify(claim, effort=900, jobs=2) == whole
    again = []

    def interrupt(count):
        again.append(count)
        if len(again) in (5, len(heard) - 3, len(heard) - 1):
            raise KeyboardInterrupt

    for _ in range(3):
        with pytest.raises(KeyboardInterrupt):
            effdom.verify(claim, progress=interrupt, **options)
    assert effdom.verify(claim, progress=interrupt, **options) == whole
    assert again == heard
    assert effdom.verify(claim, effort=900, seed=1) != whole


def test_a_timed_run_ends_and_resumes(tmp_path):
    options = {"time": 0.3, "checkpoint": tmp_path / "run.json"}
    claim, started = effdom.claim("tree")(lambda tree: time.sleep(0.001) is None), time.monotonic()
    first = effdom.verify(claim, **options)
    assert time.monotonic() - started >= 0.3
    assert first.status == "holds"
    saved = json.loads(options["checkpoint"].read_text())["progress"][0][1]
    effdom.verify(claim, **options)
    assert json.loads(options["checkpoint"].read_text())["progress"][0][1] >= saved > 0


def test_a_timeout_ends_an_endless_loop_and_names_the_instance(tmp_path):
    (tmp_path / "loop.py").write_text(
        "import effdom, itertools\n"
        "@effdom.claim\n"
        "def stuck(graph):\n"
        "    return graph.size() < 3 or sum(itertools.count()) > 0\n"
        "@effdom.claim\n"
        "def false(graph):\n"
        "    return effdom.at_most(len(graph), 2)\n"
    )
    outcome = cli("verify", tmp_path / "loop.py", "--timeout", 1, "--jobs", 1, "--json")
    stuck, false = json_lines(outcome)
    assert (stuck["status"], stuck["counterexample"]) == ("inconclusive", None)
    assert stuck["timed_out"]["graph6"] == "Bw"
    assert false["counterexample"]["n"] == 3


@pytest.mark.parametrize("options", [{"effort": 0}, {"time": -1}, {"timeout": "9"}])
def test_bad_limits_are_refused(options):
    with pytest.raises(effdom.InputError, match="must be a"):
        effdom.verify("equation-1", **options)


def test_a_family_of_ones_own_is_searched_only_if_it_knows_its_members():
    cycles = Family("cycles", generator=lambda n, rng: nx.cycle_graph(n), sizes=(3, 9))
    verdict = effdom.verify(effdom.claim(cycles)(lambda g: g.size() == len(g)), effort=90)
    assert (verdict.premise_met, verdict.coverage.too_little) == (90, True)


def test_reductions_and_solvers_meet_the_same_instances():
    assert effdom.check_reduction(ed_to_xc, effort=60, sizes=(4, 8)).coverage.complete_to == 4

    def solver(graph):
        found = effdom.solve(effdom.EfficientDomination(graph), "search").solution
        return None if found is None or len(graph) == 12 else list(found)

    found = effdom.crosscheck("ed", solver, on="cubic & connected", effort=200, shrink=False)
    assert (found.fault, found.verdict.coverage.complete_to) == ("wrong-no", 11)


def test_the_closing_table_fits_80_columns_and_keeps_known_errors_short():
    text = cli("verify", "--exhaustive", 1, "--random", 0, "--no-shrink", "--jobs", 1).stdout
    table = text.partition("\n\n")[0].splitlines()
    assert len(table) > 57
    assert max(map(len, table)) <= 80
    assert "Expected counterexample" not in text


@pytest.fixture(scope="module")
def stated():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "benchmarks")
        names = runpy.run_path(str(ROOT / "benchmarks" / "conjectures.py"))
    return {each.name: each for each in names["FALSE"]}, names["as_claim"]


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("cubic-third", "class"),
        ("tree-optima", "class"),
        pytest.param("cubic-third-above-8", "bare", marks=pytest.mark.slow),
        pytest.param("cubic-matching", "class", marks=pytest.mark.slow),
        pytest.param("three-colours", "class", marks=pytest.mark.slow),
        pytest.param("zagreb-above", "bare", marks=pytest.mark.slow),
        pytest.param("radius-and-matching", "class", marks=pytest.mark.slow),
    ],
)
def test_a_default_run_refutes_known_false_statements(stated, name, form):
    statement = stated[0][name]
    found = effdom.verify(stated[1](statement, form)).counterexample
    assert statement.smallest in (None, found.instance.n)


@pytest.mark.slow
def test_dask_searches_as_one_process_does():
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": quiet}
    local["worker_dashboard_address"] = "127.0.0.1:0"
    claim = searched()
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster:
        there = effdom.verify(claim, effort=900, scheduler=cluster.scheduler_address)
    assert there == effdom.verify(claim, effort=900)
