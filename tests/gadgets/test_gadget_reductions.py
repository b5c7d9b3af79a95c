"""`replace_edges`, `find_gadget`, the command, and the chains to thin classes."""

import json
from itertools import islice, product

import networkx as nx
import pytest

import effdom
from effdom import InputError
from effdom.classes import is_member
from effdom.gadgets import Gadget, NoGadget, NotEquivalentError, compare, find_gadget, replace_edges
from effdom.oracles.search import feasible_sets
from effdom.problems import PROBLEMS
from effdom.reductions import REDUCTIONS, chain, ed_to_xc, find_chain
from effdom.reductions.bundles import Bundle, write_bundle
from effdom.reductions.replacements.gadget import path_gadget
from helpers import cli, json_lines

EDGE = path_gadget(0)
SMALLEST = {"ed": 5, "eed": 5, "mim": 5, "mwis": 4, "mwds": 5}
each_problem = pytest.mark.parametrize("name", SMALLEST)


def solutions(problem, most):
    return [[problem.items[k] for k in each] for each in islice(feasible_sets(problem), most)]


def assert_every_solution_maps(name, gadget, graph, most=None):
    step = replace_edges(name, gadget).apply(PROBLEMS[name](graph))
    rise = compare(name, EDGE, gadget).offset * step.source.instance.m
    sign = {"max": 1, "min": -1, None: 0}[step.source.sense]
    there, back = solutions(step.source, most), solutions(step.target, most)
    assert bool(there) == bool(back)
    for solution in there:
        assert sign * (len(step.push(solution)) - len(solution) - rise) >= 0
    for solution in back:
        assert sign * (len(step.lift(solution).solution) - len(solution) + rise) >= 0


@each_problem
def test_every_solution_maps_and_keeps_its_worth(name):
    for graph in (nx.empty_graph(0), nx.empty_graph(2), nx.path_graph(3), nx.complete_graph(3)):
        assert_every_solution_maps(name, path_gadget(SMALLEST[name] - 2), graph)


def gadgets_like_an_edge(name, up_to):
    found = []
    find_gadget(name, EDGE, found.append, up_to=up_to, jobs=1)
    return found


@pytest.mark.slow
@each_problem
def test_every_small_gadget_maps_solutions(name):
    """Also those that are lopsided, disconnected, or keep the edge."""
    found = gadgets_like_an_edge(name, 6)
    assert len(found) > 3
    graphs = nx.path_graph(3), nx.complete_graph(3), nx.star_graph(3), nx.cycle_graph(4)
    for gadget, graph in product(found[:: len(found) // 12 + 1], graphs):
        assert_every_solution_maps(name, gadget, graph, 1500)


@each_problem
def test_the_smallest_gadget_that_keeps_the_terminals_apart(name):
    found = find_gadget(name, like=EDGE, where=lambda gadget: gadget.distance >= 3, jobs=1)
    assert nx.is_isomorphic(found.graph, nx.path_graph(SMALLEST[name]))
    verdict = effdom.check_reduction(
        replace_edges(name, found), exhaustive=3, random=4, sizes=(4, 6)
    )
    assert verdict.status == "holds"


def test_a_class_narrows_the_search_and_none_is_a_statement():
    found = find_gadget("mwis", EDGE, ["min-degree-2", lambda each: each.distance > 1], jobs=1)
    assert is_member(found.graph, "min-degree-2")
    assert compare("mwis", EDGE, found)
    none = find_gadget("ed", EDGE, lambda each: each.distance > 1, up_to=3, jobs=1)
    assert not none
    assert none == NoGadget("ed", 3, 8)


def test_the_order_of_three_terminals_counts():
    model = Gadget([("a", "x"), ("x", "y"), ("y", "b"), ("b", "c")], "cab")
    found = find_gadget("mwis", model, jobs=1)
    assert {frozenset(edge) for edge in found.graph.edges} == {frozenset("vw"), frozenset("uw")}


def test_a_broken_condition_shows_its_own_error():
    with pytest.raises(ZeroDivisionError):
        find_gadget("ed", EDGE, lambda gadget: 1 / 0, jobs=1)
    for where, complaint in (
        ("cubical", "unknown class"),
        (3, "where must be"),
        (lambda graph, terminals: True, "takes one argument"),
        (lambda gadget: (v != "u" for v in gadget.graph), "always true"),
    ):
        with pytest.raises(InputError, match=complaint):
            find_gadget("ed", EDGE, where)


@pytest.mark.slow
def test_workers_and_dask_find_the_same():
    distributed = pytest.importorskip("distributed")

    def found(**options):
        return find_gadget("mwds", EDGE, lambda each: each.instance.m > 5, **options)

    assert found(jobs=1) == found(jobs=2)
    settings = {"n_workers": 1, "processes": False, "dashboard_address": None}
    with distributed.LocalCluster(protocol="tcp://", host="127.0.0.1", **settings) as cluster:
        assert found(scheduler=cluster.scheduler_address) == found(jobs=1)


def test_other_gadgets_and_weights_are_refused():
    with pytest.raises(NotEquivalentError, match="in the host u–h1") as caught:
        replace_edges("ed", path_gadget(1))
    assert caught.value.comparison.hosts
    with pytest.raises(InputError, match="2 terminals"):
        replace_edges("ed", Gadget([], "uvw"))
    with pytest.raises(InputError, match="no weights"):
        replace_edges("mwis", path_gadget(2)).apply(PROBLEMS["mwis"]([(1, 2)], [1, 5]))


def test_it_composes_and_says_what_is_proved():
    once = replace_edges("ed", path_gadget(3))
    assert [each.proved for each in (once, once >> once, once >> ed_to_xc)] == [True, True, False]
    step = (once >> once).apply(effdom.EfficientDomination([("1-2.1", 1), (1, 2)]))
    assert set(step.lift(effdom.solve(step.target)).solution) == {1}


@pytest.mark.parametrize(("name", "best"), [("independent-set", 2), ("dominating-set", 2)])
def test_a_threshold_moves(name, best):
    for k in (best - 1, best, best + 1):
        source = PROBLEMS[name](nx.cycle_graph(5), k)
        step = chain(f"{name}-to-girth-10-{name}").apply(source)
        assert step.lift(effdom.solve(step.target)).status == effdom.solve(source).status


@each_problem
def test_each_girth_is_reached(name):
    for girth in (1, 9, 10, 12, 13, 22, 100):
        step = chain(f"{name}-to-girth-{girth}-{name}").apply(PROBLEMS[name](nx.cycle_graph(3)))
        assert girth <= step.target.instance.n <= girth + 11


@pytest.mark.parametrize(
    "target",
    [
        *(f"{name}:girth-7" for name in (*SMALLEST, "independent-set", "dominating-set")),
        *("ed:max-degree-3", "ed:subcubic & girth-13"),
    ],
)
def test_from_3sat_and_back(target, tmp_path):
    (row,) = json_lines(cli("list", "--from", "3sat", "--to", target, "--json"))
    source, built = tmp_path / "f.cnf", tmp_path / "t.col"
    for clauses, answer in (([[1, 2], [-1]], [2]), ([[1], [-1]], None)):
        effdom.write(clauses, source)
        (made,) = json_lines(cli("reduce", row["reduction"], source, "-o", built, "--json"))
        assert is_member(effdom.read(built), target.partition(":")[2])
        solved = cli("solve", made["problem"], built, "--json").stdout
        (lifted,) = json_lines(cli("lift", made["bundle"], "-", "--json", stdin=solved))
        assert (lifted["status"] == "infeasible", lifted["solution"]) == (not answer, answer)


def test_a_chain_never_hands_weights_to_a_gadget():
    with pytest.raises(InputError, match="no chain"):
        find_chain("ed", "mwds:girth-7")
    for each in REDUCTIONS.values():
        if each.source.name in SMALLEST or each.source.name == "xc":
            target = each.apply(each.source(nx.path_graph(3))).target
            assert each.makes_weights == (target.weights is not None), each


def test_the_command(tmp_path):
    same = cli("gadget", "compare", "mwds", "u-v", "u-a-b-c-v", "--json")
    assert (same.exit_code, json.loads(same.stdout)["offset"]) == (0, 1)
    (tmp_path / "p.gr").write_text("p ds 3 2\n1 2\n2 3\n")
    other = cli("gadget", "compare", "mim", "u-v", f"{tmp_path / 'p.gr'}:1,3", "--json")
    assert (other.exit_code, len(json.loads(other.stdout)["hosts"])) == (1, 2)
    found = cli("gadget", "find", "mwis", "--distance", 3, "--draw", tmp_path / "g.svg")
    assert "found u-1,v-2,1-2" in found.stdout
    assert "u chosen" in (tmp_path / "g.svg").read_text(encoding="utf-8")
    assert cli("gadget", "find", "ed", "--distance", 3, "--up-to", 4).exit_code == 3
    assert "u matched inside" in cli("gadget", "table", "eed", "u-v").stdout
    for bad in ("a-b", "u-u-v", "nothing", "no/such.gr", ""):
        assert cli("gadget", "table", "ed", bad).exit_code == 2


@each_problem
def test_pictures(name):
    step = replace_edges(name, path_gadget(SMALLEST[name] - 2)).apply(PROBLEMS[name]([(1, 2)]))
    assert "proved" in effdom.draw(step).title
    assert effdom.draw(compare(name, EDGE, path_gadget(1))).title.startswith("Different")
    assert "terminal" in effdom.draw(EDGE.table(name)).svg()
    assert "no terminals" in effdom.draw(Gadget([], ()).table(name)).svg()


LOPSIDED = Gadget([((0,), "u"), ("v", "b"), ("v", 2.5), ((0,), "b"), ((0,), 2.5), ("b", 2.5)], "vu")


@pytest.mark.parametrize(
    ("reduction", "k"),
    [
        (lambda: replace_edges("mwis", LOPSIDED, "export"), None),
        (lambda: replace_edges("independent-set", LOPSIDED, "mine, too"), 2),
        (lambda: replace_edges("mwis", LOPSIDED) >> chain("mwis-to-girth-5-mwis"), None),
    ],
)
def test_a_bundle_holds_the_gadget(tmp_path, reduction, k):
    made, target, bundle = reduction(), str(tmp_path / "t.gr"), str(tmp_path / "t.json")
    step = made.apply(made.source.asked(effdom.Graph(nx.cycle_graph("abcde").edges), False, k))
    write_bundle(step, target, bundle)
    answer = cli("solve", made.target.name, target, "--json").stdout
    (lifted,) = json_lines(cli("lift", bundle, "-", "--json", stdin=answer))
    assert (lifted["status"], len(lifted["solution"])) == ("solved", 2)


@pytest.mark.parametrize(
    "damage", [{"edges": [[0, 1], [1, 2]]}, {"terminals": [0]}, {"problem": "xc"}, {"edges": [3]}]
)
def test_a_damaged_gadget_is_refused(damage):
    step = replace_edges("ed", path_gadget(3)).apply(PROBLEMS["ed"](nx.path_graph(2)))
    data = json.loads(json.dumps(Bundle(step).to_json()))
    data["pieces"][0] |= damage
    with pytest.raises(InputError):
        Bundle.from_json(data)


def test_a_bundle_that_could_not_be_read_is_not_written(tmp_path):
    own = effdom.define_reduction("ed", "ed", build=lambda graph: graph, push=len, lift=len)
    step = own.apply(PROBLEMS["ed"](nx.path_graph(2)))
    with pytest.raises(InputError, match="your own code"):
        write_bundle(step, str(tmp_path / "t.gr"), str(tmp_path / "t.json"))
    assert not list(tmp_path.iterdir())
