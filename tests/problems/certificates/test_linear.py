import json
import sys
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import effdom
from effdom import EfficientDomination, EfficientEdgeDomination, ExactCover, Hypergraph, Result
from effdom.oracles.progress import Progress
from effdom.oracles.proofs import multipliers
from effdom.problems import Certificate, LinearRefutation
from effdom.reductions import ed_to_xc, eed_to_ed
from helpers import PUBLIC, cli, hypergraphs, instances, json_lines, needs_public_files


@st.composite
def partition_problems(draw):
    if draw(st.booleans()):
        sets = draw(hypergraphs())
        return ExactCover(sets, secondary=[v for v in sets.vertices if not draw(st.integers(0, 3))])
    return draw(st.sampled_from([EfficientDomination, EfficientEdgeDomination]))(draw(instances(6)))


def accepts(problem, certificate):
    try:
        return effdom.check(problem, Result("infeasible", certificate=certificate))
    except effdom.CheckError:
        return False


def board(side):
    graph = nx.grid_2d_graph(side, side)
    graph.remove_nodes_from([(0, 0), (side - 1, side - 1)])
    return ExactCover(graph)


@given(partition_problems())
def test_each_search_is_sound_and_finds_all_of_its_kind(problem):
    equations = multipliers._equations(problem, Progress())
    rows = equations.exactly_one
    found = multipliers.find_multipliers(problem, Progress())
    assert found is None or (accepts(problem, found) and not effdom.count(problem, "search"))
    if not rows or not all(rows) or len(rows) > 6:
        return
    matrix = np.array([[v in row for v in range(equations.size)] for row in rows], dtype=int)
    has_point = linprog([0] * equations.size, A_eq=matrix, b_eq=[1] * len(rows)).success
    assert (multipliers._by_linear_program(equations, Progress()) is None) == has_point
    for modulus, search in ((2, multipliers._by_parity), (3, multipliers._over_the_integers)):
        ys = np.array(list(product(range(modulus), repeat=len(rows))))
        exists = ((ys @ matrix % modulus == 0).all(axis=1) & (ys.sum(axis=1) % modulus != 0)).any()
        answer = search(equations, Progress())
        assert accepts(problem, LinearRefutation(*answer)) if answer else not exists


@given(partition_problems())
def test_no_multipliers_refute_a_yes_instance(problem):
    count = problem.instance.n if problem.name == "xc" else problem.item_count
    if count <= 4 and effdom.count(problem, "search"):
        for y, modulus in product(product((-1, 0, 1), repeat=count), (None, 2, 3)):
            assert not accepts(problem, LinearRefutation(y, modulus))


@pytest.mark.parametrize(
    ("problem", "y", "modulus", "complaint"),
    [
        (EfficientDomination(nx.cycle_graph(4)), [1, 1, 1], 3, "has 3 multipliers, not 4"),
        (EfficientDomination(nx.cycle_graph(4)), [1, 1, 1, 0], 3, "total is 3"),
        (EfficientDomination(nx.cycle_graph(4)), [1, 1, 1, 2], 3, "vertex 0 collects 4"),
        (EfficientDomination(nx.cycle_graph(4)), [1, 1, 1, 1], None, "total is 4"),
        (EfficientDomination(nx.path_graph(2)), [-(2**70), 2**70 - 1], None, "collects -1"),
        (ExactCover(Hypergraph([[1]], secondary=[2])), [0, -1], None, "secondary vertex 2"),
        (ExactCover(Hypergraph([[1]], secondary=[2])), [0, 1], 2, "secondary vertex 2"),
        (effdom.MaxInducedMatching(nx.path_graph(2)), [-1], None, "says nothing about"),
    ],
)
def test_rejections(problem, y, modulus, complaint):
    with pytest.raises(effdom.CheckError, match=complaint):
        LinearRefutation(y, modulus).check_infeasible(problem)


def test_the_mutilated_board_gets_the_colouring_argument():
    result = effdom.solve(board(12), proof=True)
    y = dict(zip(result.problem.instance.vertices, result.certificate.multipliers, strict=True))
    assert y == {(a, b): -1 if (a + b) % 2 else 1 for a, b in y}
    assert Certificate.from_json(json.loads(json.dumps(result.certificate.to_json()))) == (
        result.certificate
    )
    assert "But it sums to -2" in effdom.draw(effdom.solve(board(4), proof=True)).svg()


def test_one_bad_component_is_enough():
    graph = nx.disjoint_union_all([nx.path_graph(4), nx.petersen_graph(), nx.empty_graph(2)])
    found = multipliers.find_multipliers(EfficientDomination(graph), Progress())
    assert (found.multipliers.tolist(), found.modulus) == ([0] * 4 + [1] * 10 + [0] * 2, 4)


@pytest.mark.parametrize(
    ("reduction", "problem"),
    [
        (ed_to_xc, EfficientDomination(nx.petersen_graph())),
        (eed_to_ed, EfficientEdgeDomination(nx.cycle_graph(7))),
    ],
)
def test_it_lifts(reduction, problem):
    step = reduction.apply(problem)
    assert step.lift(effdom.solve(step.target, "sat", proof=True)).certificate.kind == "linear"


def test_the_command_line_attaches_it_and_needs_no_proof_checker(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "dratify", None)
    effdom.write(nx.petersen_graph(), tmp_path / "petersen.g6")
    for flags in ([], ["--proof"], ["--method", "sat"], ["--count"]):
        solved = cli("solve", "ed", tmp_path / "petersen.g6", "--json", *flags)
        assert json_lines(solved)[0]["certificate"]["kind"] == "linear"
        assert (
            "certified" in cli("check", tmp_path / "petersen.g6", "-", stdin=solved.stdout).stdout
        )


@pytest.mark.slow
@needs_public_files
def test_nearly_every_no_on_eight_vertices_is_certified():
    results = json_lines(cli("solve", "ed", PUBLIC / "graph6" / "graph8c.g6", "--json"))
    assert sum(not each["certified"] for each in results) <= 5 < len(results)
