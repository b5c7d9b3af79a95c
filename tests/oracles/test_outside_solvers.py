"""Exports that other programs read, and the way back for their answers."""

import json
import os
import re
import shutil
import subprocess
from fractions import Fraction

import networkx as nx
import pytest
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF
from pysat.solvers import SolverNames

import effdom
from effdom.oracles import export
from effdom.problems import PAPER_PROBLEMS, PROBLEMS
from helpers import ROOT, cli, json_lines

FAULTS = ROOT / "tests" / "faults"
P3 = FAULTS / "p3.gr"
GRAPHS = [
    nx.empty_graph(0),
    nx.empty_graph(2),
    nx.path_graph(3),
    nx.cycle_graph(4),
    nx.cycle_graph(6),
    nx.star_graph(13),  # Its formulas have auxiliary variables.
]


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def problems(name):
    for graph in GRAPHS:
        plain = PROBLEMS[name](graph)
        yield plain
        weights = [Fraction(7 * i % 11 - 2, 2) for i in range(plain.item_count)]
        yield PROBLEMS[name](graph, dict(zip(plain.items, weights, strict=True)))


def by_cbc(file):
    subprocess.run(["cbc", file, "solve", "solu", "out"], check=True, capture_output=True)
    head, *rows = (file.parent / "out").read_text().splitlines()
    if "nfeasible" in head:
        return None
    assert head.startswith("Optimal")
    return head.split()[-1], [row.split()[1] for row in rows if float(row.split()[2]) > 0.5]


def by_glpsol(file):
    for style in {".lp": ["--lp"], ".mps": ["--freemps", "--mps"]}[file.suffix]:
        subprocess.run(["glpsol", style, file, "-o", "out"], check=True, capture_output=True)
    text = (file.parent / "out").read_text()
    if "INTEGER EMPTY" in text:
        return None
    assert "OPTIMAL" in text
    return re.search(r"Objective:.* = (\S+)", text)[1], re.findall(r"(x\d+) +\* +1 ", text)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
@pytest.mark.parametrize("ending", ["lp", "mps"])
@pytest.mark.parametrize(
    "solver",
    [pytest.param(by_cbc, marks=needs("cbc")), pytest.param(by_glpsol, marks=needs("glpsol"))],
)
def test_ilp_solvers_find_the_optimum_of_an_export(solver, ending, name, folder):
    for problem in problems(name):
        file, text = folder / f"program.{ending}", export(problem, ending)
        file.write_text(text)
        (folder / "out").unlink(missing_ok=True)
        found, right = solver(file), effdom.solve(problem, "search")
        assert (found is None) == (right.solution is None)
        if found:
            places = [int(variable[1:]) - 1 for variable in found[1]]
            solution = [problem.items[i] for i in places if i < problem.item_count]
            assert problem.is_solution(solution)
        if found and problem.sense:
            sign, divisor = re.search(r"value = (-?)objective / (\d+)", text).groups()
            stated = Fraction(found[0]) / int(sign + divisor)
            assert problem.value(solution) == right.value == stated


def test_mps_does_not_ask_to_maximise():
    text = cli("export", "mwis", P3, "-o", "-", "--to", "mps").stdout
    assert "OBJSENSE" not in text
    assert text.startswith("* value = -objective / 1\n")


def lifted(answer, *flags):
    outcome = cli("lift", "b.json", "-", "--json", *flags, stdin=answer)
    assert outcome.exit_code in (0, 3), outcome.stderr
    return json_lines(outcome)[0]


@needs("cadical")
@pytest.mark.parametrize("name", ["ed", "eed", "xc"])
def test_the_answer_of_cadical_maps_back(name):
    for graph in GRAPHS:
        effdom.write(graph, "g.gr")
        assert cli("export", name, "g.gr", "-o", "f.cnf", "--bundle", "b.json").exit_code == 0
        answer = subprocess.run(["cadical", "f.cnf"], capture_output=True, text=True).stdout
        assert lifted(answer)["status"] == effdom.solve(PROBLEMS[name](graph), "search").status


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_a_maxsat_optimum_maps_back_in_both_styles(name, folder):
    (folder / "g.csv").write_text("source,target,weight\nd,b,2\nb,c,5\nc,a,2.5\n")
    flags = ["--weighted"] * (PROBLEMS[name].item == "edge")
    cli("export", name, "g.csv", "-o", "f.wcnf", "--bundle", "b.json", *flags)
    with RC2(WCNF(from_file="f.wcnf")) as rc2:
        model, cost = rc2.compute(), rc2.cost
    (right,) = json_lines(cli("solve", name, "g.csv", "--json", *flags))
    for line in " ".join(map(str, model)), "".join(str(int(each > 0)) for each in model):
        result = lifted(f"o {cost}\ns OPTIMUM FOUND\nv {line}\n")
        assert (result["status"], result["value"]) == ("solved", right["value"])
        assert cli("check", "g.csv", "-", stdin=json.dumps(result)).exit_code != 1


@pytest.mark.parametrize(
    "answer",
    [
        (FAULTS / "cadical-sat.out").read_text(),
        "c hello\r\ns SATISFIABLE\r\nv -1\r\nv 2 -3\r\nv 0\r\n",
        "s SATISFIABLE\nv 010\n",
        "SAT\n-1 2 -3 0\n",
        "-1 2 -3 0\n",
    ],
)
def test_a_model_maps_back_through_a_reduction_or_none(answer):
    for words in ("reduce", "ed-to-xc", P3, "-o", "t.dlx"), ("export", "ed", P3, "-o", "f.cnf"):
        cli(*words, "--bundle", "b.json")
        result = lifted(answer)
        assert (result["status"], result["solution"]) == ("solved", [2])


def test_a_verdict_counts_for_no_more_than_it_says():
    cli("export", "mwis", P3, "-o", "f.wcnf", "--bundle", "b.json")
    assert lifted("o 2\ns SATISFIABLE\nv 010")["status"] == "unknown"
    assert lifted("s UNKNOWN")["status"] == "unknown"
    assert lifted("s SATISFIABLE\nv 101", "--optimal")["status"] == "solved"
    best = lifted("o 2\nv 010\no 1\nv 101\ns OPTIMUM FOUND")
    assert (best["solution"], best["certified"]) == ([1, 3], False)
    effdom.write(nx.cycle_graph(4), "g.gr")
    cli("export", "ed", "g.gr", "-o", "f.cnf", "--bundle", "b.json")
    for answer in "c hello\ns UNSATISFIABLE", "UNSAT":
        assert (lifted(answer)["status"], lifted(answer)["certified"]) == ("infeasible", False)


@pytest.mark.parametrize(
    ("answer", "status", "message"),
    [
        ("s OPTIMUM FOUND\nv 1 2 -3", 1, ""),
        ("s UNSATISFIABLE", 1, ""),
        ("s OPTIMUM FOUND\nv 1 -2", 2, "cut off"),
        ("o 0\ns OPTIMUM FOUND\nv 010", 2, "its model costs 2"),
        ("s SATISFIABLE", 2, "no model"),
        ("s SATISFIABLE\nv 1 -1 0", 2, "both true and false"),
        ("s SATISFIABLE\nv 1 x 0", 2, "expected a literal"),
        ("s UNSATISFIABLE\nv 101", 2, "gives a model"),
        ("s SATISFIABLE\nv 101\ns UNSATISFIABLE", 2, "says both"),
    ],
)
def test_a_wrong_or_damaged_answer_is_refused(answer, status, message):
    cli("export", "mwis", P3, "-o", "f.wcnf", "--bundle", "b.json")
    outcome = cli("lift", "b.json", "-", stdin=answer)
    assert (outcome.exit_code, outcome.stdout) == (status, "")
    assert message in outcome.stderr


@pytest.mark.parametrize("words", [("f.lp",), ("f.cnf", "--proof", "p"), ("b.json", "--to", "cnf")])
def test_no_bundle_is_written_where_it_would_mislead(words, folder):
    outcome = cli("export", "ed", P3, "--bundle", "b.json", "-o", *words)
    assert (outcome.exit_code, list(folder.iterdir())) == (2, [])


def test_metis_takes_no_edge_weight_of_zero(folder):
    outcome = cli("convert", FAULTS / "zero-edge.col", "-o", "out.graph")
    assert (outcome.exit_code, list(folder.iterdir())) == (2, [])
    assert "the edge weight 0" in outcome.stderr


ENGINES = [names[-1] for key, names in vars(SolverNames).items() if not key.startswith("_")]


@pytest.mark.parametrize(
    "engine",
    [pytest.param(each, marks=[] if each == "maplesat" else pytest.mark.slow) for each in ENGINES],
)
def test_every_engine_takes_degenerate_formulas(engine, monkeypatch):
    monkeypatch.setattr("effdom.processes.children.can_fork", lambda: hasattr(os, "fork"))
    if engine in SolverNames.cryptosat:
        pytest.importorskip("pycryptosat")
    for kind in PAPER_PROBLEMS.values():
        for problem in map(kind, GRAPHS[:2]):
            right = effdom.solve(problem, "search")
            if problem.sense and problem.item_count and re.match("cadical103|kissat|ling", engine):
                with pytest.raises(effdom.InputError, match="cannot be used here"):
                    effdom.solve(problem, "sat", engine=engine)
                continue
            result = effdom.solve(problem, "sat", engine=engine)
            assert (result.status, result.value) == (right.status, right.value)


def test_the_numbers_of_an_mps_file_fit_their_field():
    text = export(effdom.MaxWeightIndependentSet(nx.path_graph(3), [2, -30, 10**10]), "mps")
    lines = [line for line in text.splitlines() if line.split()[1:2] == ["OBJ"] and "x" in line]
    assert [line[24:36].strip() for line in lines] == ["-2", "30", "-10000000000"]
    assert {len(line) for line in lines} == {36}
