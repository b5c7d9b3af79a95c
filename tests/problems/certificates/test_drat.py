import json
import subprocess
import sys
from dataclasses import replace

import highspy
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, WCNF
from pysat.solvers import Solver

import effdom
from effdom import CheckError
from effdom.oracles import export
from effdom.oracles.proofs.drat_proving import prove_infeasible, prove_optimum
from effdom.problems import PAPER_PROBLEMS, PROBLEMS, Certificate, DratProof
from effdom.problems.certificates.drat import digest_of
from helpers import ROOT, cli, instances, json_lines, problems

dratify = pytest.importorskip("dratify")
PETERSEN = ROOT / "examples" / "petersen.gr"
NO = effdom.EfficientDomination(nx.hypercube_graph(5))
WEIGHTED = effdom.MaxWeightIndependentSet(nx.petersen_graph(), [10**21 + v for v in range(10)])


def resealed(proof, problem):
    """What a forger would do: make the digest fit."""
    return replace(proof, sha256=digest_of(proof.formula(problem)))


@settings(max_examples=30)
@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(data=st.data())
def test_every_answer_can_be_certified(name, data):
    problem = data.draw(problems(PROBLEMS[name], instances(6)))
    result = effdom.solve(problem, "search", proof=True)
    assert result.certified
    if result.status == "infeasible":
        prove_infeasible(problem).check_infeasible(problem)
    if result.certificate:
        stored = Certificate.from_json(json.loads(json.dumps(result.certificate.to_json())))
        assert effdom.check(problem, replace(result, certificate=stored))


@pytest.mark.parametrize("name", ["mwis", "mim", "mwds"])
def test_optima_that_need_counters(name):
    for seed in range(3):
        graph = nx.random_regular_graph(4, 26, seed)
        count = PROBLEMS[name](graph).item_count
        problem = PROBLEMS[name](graph, [1 + seed * (v % 5) for v in range(count)])
        assert effdom.solve(problem, proof=True).certified


def test_deleting_a_reason_does_not_refute_a_satisfiable_formula():
    problem = effdom.EfficientDomination(nx.cycle_graph(6))
    forged = resealed(DratProof("7 0\n8 -7 0\nd 8 -7 0\n-8 0\n0\n", ""), problem)
    with pytest.raises(CheckError, match="the proof fails"):
        forged.check_infeasible(problem)


def test_a_proof_may_define_new_variables():
    proof = prove_infeasible(NO)
    fresh = proof.formula(NO).top + 1
    replace(proof, steps=f"{fresh} 1 0\n{proof.steps}").check_infeasible(NO)


def test_a_proof_cut_short_is_rejected():
    proof = prove_infeasible(NO)
    proof.check_infeasible(NO)
    lines = proof.steps.splitlines()
    for steps, message in [
        (lines[:-1], "cut short"),
        ([], "cut short"),
        ([*lines[: len(lines) // 8], "0"], "fails"),
        (["one 0", "0"], "cannot be read"),
    ]:
        with pytest.raises(CheckError, match=message):
            replace(proof, steps="\n".join(steps)).check_infeasible(NO)


def test_a_proof_for_another_instance_is_rejected():
    proof, other = prove_infeasible(NO), effdom.EfficientDomination(nx.cycle_graph(33))
    with pytest.raises(CheckError, match="another instance"):
        proof.check_infeasible(other)
    with pytest.raises(CheckError, match="fails"):
        resealed(proof, other).check_infeasible(other)


def test_a_proof_of_one_kind_does_not_pass_as_the_other():
    problem = effdom.EfficientDomination(nx.cycle_graph(6), [0] * 6)
    with pytest.raises(CheckError, match="of an optimum"):
        prove_optimum(problem).check_infeasible(problem)
    with pytest.raises(CheckError, match="does not bound"):
        prove_infeasible(NO).check_optimal(NO, 8)


def test_a_false_optimum_is_rejected():
    value, proof = effdom.solve(WEIGHTED).value, prove_optimum(WEIGHTED)
    proof.check_optimal(WEIGHTED, value)
    with pytest.raises(CheckError, match="bounds the optimum by"):
        proof.check_optimal(WEIGHTED, value - 1)
    path = effdom.MaxWeightIndependentSet(nx.path_graph(3))
    with pytest.raises(CheckError, match="fails"):  # Both ends can be chosen, so it is no core.
        resealed(DratProof("0\n", "", [], [[0, 2]]), path).check_optimal(path, 2)
    for cliques, cores in [([[0, 2]], []), ([[0, 0]], []), ([], [[-1]]), ([], [[9]]), ([], [[]])]:
        with pytest.raises(CheckError, match=r"clique|cores must lie"):
            DratProof("0\n", "", cliques, cores).check_optimal(path, 2)


def test_a_wrong_no_cannot_be_proved():
    with pytest.raises(CheckError, match="contradicts"):
        prove_infeasible(effdom.EfficientDomination(nx.cycle_graph(6)))


def test_the_encoding_is_the_one_that_stored_proofs_name():
    """If this fails, stored proofs no longer check: raise `proofs.ENCODING`, then update it."""
    graph = nx.wheel_graph(15)
    certificate = DratProof("0\n", "", [], [[0, 1, 2], [3, 4]])
    digests = [digest_of(certificate.formula(kind(graph)))[:6] for kind in PAPER_PROBLEMS.values()]
    assert certificate.to_json()["encoding"] == 1
    assert digests == ["7a2a41", "2407ca", "183c64", "c6da59", "088a84", "29e93a"]
    with pytest.raises(effdom.InputError, match="encoding"):
        Certificate.from_json(certificate.to_json() | {"encoding": 2})


def test_a_fresh_process_checks_a_stored_proof():
    stored = cli("solve", "mwis", PETERSEN, "--method", "ilp", "--proof", "--json").stdout
    command = [sys.executable, "-m", "effdom", "check", str(PETERSEN), "-"]
    assert "certified" in subprocess.check_output(command, input=stored, text=True)


def test_without_the_checker_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "dratify", None)
    with pytest.raises(effdom.InputError, match=r"\[proofs\]"):
        effdom.solve(WEIGHTED, proof=True)


@pytest.mark.parametrize("name", ["ed", "mwds"])
def test_an_exported_proof_refutes_the_exported_formula(name, tmp_path):
    formula, proof = tmp_path / "f.cnf", tmp_path / "p.drat"
    (data,) = json_lines(cli("export", name, PETERSEN, "-o", formula, "--proof", proof, "--json"))
    assert data["value"] == {"ed": None, "mwds": 3}[name]
    assert dratify.check_proof(dratify.parse_dimacs(formula.read_text()), proof.read_text()).ok


@settings(max_examples=12)
@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@given(data=st.data())
def test_outside_solvers_read_the_exports_alike(name, data, tmp_path):
    problem = data.draw(problems(PROBLEMS[name], instances(4)))
    result = effdom.solve(problem, "search")

    def assert_same(chosen):
        assert (chosen is None) == (result.solution is None)
        if chosen is not None:
            solution = [problem.items[v - 1] for v in chosen if 0 < v <= problem.item_count]
            assert problem.is_solution(solution)
            assert problem.sense is None or problem.value(solution) == result.value

    if problem.sense is None:
        clauses = CNF(from_string=export(problem, "cnf")).clauses
        with Solver("glucose4", clauses) as solver:
            assert_same(solver.get_model() if solver.solve() else None)
    with RC2(WCNF(from_string=export(problem, "wcnf"))) as rc2:
        assert_same(rc2.compute())
    for ending in ("lp", "mps"):
        path, highs = tmp_path / f"program.{ending}", highspy.Highs()
        path.write_text(export(problem, ending))
        highs.silent()
        assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
        highs.run()
        values = zip(highs.getLp().col_names_, highs.getSolution().col_value, strict=True)
        solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        assert_same([int(name[1:]) for name, x in values if x > 0.5] if solved else None)


def test_exports_refuse_what_they_cannot_hold(tmp_path):
    for format, message in [("cnf", "no objective"), ("lp", "exactly"), ("txt", "choose from")]:
        with pytest.raises(effdom.InputError, match=message):
            export(WEIGHTED, format)
    assert f"{10**21 + 9} 10 0" in export(WEIGHTED, "wcnf")
    outcome = cli("export", "eed", PETERSEN, "-o", tmp_path / "f.cnf", "--proof", tmp_path / "p")
    assert (outcome.exit_code, list(tmp_path.iterdir())) == (2, [])
