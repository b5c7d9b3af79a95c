"""A problem is one file and one line in the registry."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from helpers import ROOT

TOY = """
import numpy as np

from ..errors import CheckError
from .common.problem import Problem
from .encodings.bit_sets import BitSets, masks
from .encodings.constraints import Constraints


class TotalCode(Problem):
    name, title, item, can_be_infeasible = "total-code", "total perfect code", "vertex", True

    def _check(self, chosen):
        times = self.instance.adjacency.sums(np.isin(np.arange(self.instance.n), chosen))
        if (times != 1).any():
            raise CheckError("some vertex has not exactly one chosen neighbour")

    def constraints(self):
        return Constraints(self.gains(), exactly_one=self.instance.adjacency.lists())

    def bit_sets(self):
        return BitSets.partition(masks(self.instance.adjacency))
"""

SOLVERS = """
from itertools import combinations

def right(graph):
    subsets = (set(each) for k in range(len(graph) + 1) for each in combinations(graph, k))
    return next((s for s in subsets if all(len(s & set(graph[v])) == 1 for v in graph)), None)

def wrong(graph):
    return right(graph) if len(graph) < 4 else None
"""


@pytest.mark.slow
def test_it_is_solved_cross_checked_drawn_and_listed(tmp_path):
    left_out = shutil.ignore_patterns(".*", "build", "tests", "notebooks", "docs", "*.egg-info")
    package = shutil.copytree(ROOT, tmp_path / "effdom", ignore=left_out)
    (package / "problems" / "total_code.py").write_text(TOY)
    registry = package / "problems" / "registry.py"
    line = "from .total_code import TotalCode\n\nPROBLEMS:"
    registry.write_text(registry.read_text().replace("\nPROBLEMS:", line))
    (tmp_path / "mine.py").write_text(SOLVERS)
    (tmp_path / "cycles.g6").write_text("Cl\nDhc\n")

    def run(command):
        words = [sys.executable, "-m", "effdom", *command.split(), "--json"]
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert "Traceback" not in done.stderr, done.stderr
        return [json.loads(line) for line in done.stdout.splitlines()]

    for method in ("auto", "sat", "ilp", "search"):
        results = run(f"solve total-code cycles.g6 --method {method} --count")
        assert [(each["status"], each["count"]) for each in results] == [
            ("solved", 4),
            ("infeasible", 0),
        ]
    check = "crosscheck total-code --max-vertices 8 --exhaustive 5 --random 20 --solver mine.py"
    assert run(f"{check}:right --oracle sat --oracle ilp --oracle search")[0]["status"] == "agree"
    assert run(f"{check}:wrong")[0]["fault"] == "wrong-no"
    (tmp_path / "square.g6").write_text("Cl\n")
    assert run("draw square.g6 --solve total-code -o code.svg")[0]["title"].endswith("solved")
    assert "total-code" in [row["problem"] for row in run("list problems")]
