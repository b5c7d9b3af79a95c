"""The notebooks run and are fit to read, and their exercises tell right from wrong."""

import ast
import json
import re
import runpy
import sys
from itertools import combinations

import nbformat
import networkx as nx
import pytest

import effdom
from helpers import ROOT

FOLDER = ROOT / "notebooks"
NOTEBOOKS = sorted(FOLDER.glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def is_exercise(cell):
    return "exercise" in cell.metadata.get("tags", ())


def starters():
    """For each exercise: its notebook's imports, the starter, and the call that checks it."""
    found = {}
    for path in NOTEBOOKS:
        cells = code_cells(nbformat.read(path, as_version=4))
        for cell in filter(is_exercise, cells):
            starter, call = cell.source.rsplit("\n", 1)
            found[ast.parse(call).body[0].value.args[0].value] = cells[0].source, starter, call
    return found


STARTERS = starters()
each_exercise = pytest.mark.parametrize("name", STARTERS)


@pytest.fixture(autouse=True)
def _beside_the_notebooks(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)


def model_solution(name):
    return (FOLDER / "solutions" / f"{name.replace('-', '_')}.py").read_text(encoding="utf-8")


def outcome(name, code, **replacements):
    imports, _, call = STARTERS[name]
    namespace = {"__name__": "__main__"}
    exec(f"{imports}\n{code}", namespace)
    return eval(call, namespace | replacements)


def assert_exercises_fail_with_a_picture(notebook):
    exercises = list(filter(is_exercise, code_cells(notebook)))
    assert exercises
    for cell in exercises:
        message, picture = cell.outputs
        assert message.text.startswith("✗ Not yet")
        assert "image/svg+xml" in picture.data


@pytest.fixture(scope="module")
def executed():
    return runpy.run_path(str(FOLDER / "refresh.py"))["executed"]


@each_notebook
@pytest.mark.slow
def test_notebook_runs(path, executed):
    notebook = executed(path)
    assert_exercises_fail_with_a_picture(notebook)
    # A picture that raises is no error of its cell's: the traceback is only shown.
    outputs = [output for cell in code_cells(notebook) for output in cell.outputs]
    assert not [each for each in outputs if each.output_type == "error"]


def test_the_kernel_is_this_interpreter(executed, tmp_path, monkeypatch):
    other = tmp_path / "kernels" / "python3"
    other.mkdir(parents=True)
    (other / "kernel.json").write_text(json.dumps({"argv": ["false"], "display_name": "other"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    cell = nbformat.v4.new_code_cell("import sys; print(sys.executable)")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "which.ipynb")
    assert executed(tmp_path / "which.ipynb").cells[0].outputs[0].text.strip() == sys.executable


@each_notebook
def test_stored_notebook_is_fit_to_read(path):
    text, notebook = path.read_text(encoding="utf-8"), nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    cells = code_cells(notebook)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert all(cell.metadata.keys() <= {"tags"} for cell in notebook.cells)
    assert len(text) < 500_000
    assert not re.search(r'"stderr"|/(home|root|tmp|Users)/\w+[/.]', text)
    assert_exercises_fail_with_a_picture(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    for link in re.findall(r"\]\((\S+?)\)", prose):
        assert (FOLDER / link).exists(), link


def test_every_exercise_has_a_starter_a_check_and_a_solution():
    from exercises import EXERCISES

    solved = {path.stem.replace("_", "-") for path in (FOLDER / "solutions").glob("*.py")}
    assert set(STARTERS) == set(EXERCISES) == solved
    assert len(NOTEBOOKS) >= 7
    assert len(STARTERS) >= 8


@each_exercise
def test_starter_fails_with_a_picture(name):
    found = outcome(name, STARTERS[name][1])
    assert not found
    assert found.picture is not None


@each_exercise
@pytest.mark.slow
def test_model_solution_passes(name):
    found = outcome(name, model_solution(name))
    assert found, str(found)


@pytest.mark.parametrize("line", ["len(graph[v]) + 1 for v in graph", "update([v, *graph[v]])"])
def test_half_a_repair_of_algorithm_2_fails(line):
    printed = line.replace(" + 1", "").replace("[v, *graph[v]]", "graph[v]")
    assert not outcome("algorithm-2", model_solution("algorithm-2").replace(line, printed))


def test_a_slow_but_honest_answer_passes():
    def build(h):
        through = {v: [e for e in h.edges if v in h.edge(e)] for v in h.vertices}
        return effdom.Hypergraph(through, vertices=h.edges)

    assert outcome("dual", "", build=build)


def covers_by_search(hypergraph):
    edges = {e: set(members) for e, members in hypergraph.to_dict().items() if members}

    def covers(left):
        if not left:
            yield set()
            return
        first = next(iter(left))
        for e, members in edges.items():
            if first in members and members <= left:
                yield from (rest | {e} for rest in covers(left - members))

    return covers(set(hypergraph.vertices))


def test_a_gadget_may_not_call_a_solver():
    def build(hypergraph):
        return nx.cycle_graph(4 if effdom.solve(effdom.ExactCover(hypergraph)).solution else 0)

    found = outcome("bipartite-gadget", model_solution("bipartite-gadget"), build=build)
    assert not found
    assert "may not call a solver" in found.message


def test_a_gadget_may_not_search():
    honest = runpy.run_path(str(FOLDER / "solutions" / "bipartite_gadget.py"))["build"]

    def build(hypergraph):
        has_cover = next(covers_by_search(hypergraph), None) is not None
        return honest(hypergraph) if has_cover else nx.cycle_graph(4)

    found = outcome("bipartite-gadget", model_solution("bipartite-gadget"), build=build)
    assert not found
    assert "runs too long" in found.message


def test_a_lift_may_not_ignore_the_solution():
    def lift(hypergraph, _):
        return next(covers_by_search(hypergraph))

    found = outcome("acyclic-gadget", model_solution("acyclic-gadget"), lift=lift)
    assert not found
    assert found.picture.caption.startswith("Push and lift turn")


@pytest.mark.slow
def test_a_lift_may_not_search():
    def lift(graph, matching):
        if all("u" not in edge for edge in matching):
            return matching
        problem = effdom.MaxInducedMatching(graph)
        sizes = range(len(graph) // 4 + 1, -1, -1)
        subsets = (each for k in sizes for each in combinations(graph.edges, k))
        return next(filter(problem.is_solution, subsets))

    assert "runs too long" in outcome("universal-vertex", "", lift=lift).message


def test_backtracking_does_not_pass_for_algorithm_2():
    code = model_solution("backtracking") + "def algorithm_2(graph, _): return solve(graph)"
    assert "runs too long" in outcome("algorithm-2", code).message


def test_an_endless_loop_is_stopped():
    def in_code(x, y):
        while True:
            y += 1

    before = sys.gettrace()
    assert "runs too long" in outcome("torus", "", in_code=in_code).message
    assert sys.gettrace() is before


@pytest.mark.parametrize(
    ("weight", "complaint"),
    [("0", "is less than"), ("9 if v < 2 else -3", "negative")],
)
def test_a_false_certificate_fails(weight, complaint):
    found = outcome("certificate", f"def weight(graph, v): return {weight}")
    assert not found
    assert complaint in found.message
