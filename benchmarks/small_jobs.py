"""Whole commands against `python -c "import networkx"`. The kernel cache starts empty each time."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import paired_seconds, report

EFFDOM = Path(sys.executable).with_name("effdom")
PETERSEN = Path(__file__).parent.parent / "examples" / "petersen.gr"


def command(*words, expected=""):
    def run():
        with tempfile.TemporaryDirectory() as cache:
            environment = os.environ | {"EFFDOM_CACHE": cache}
            printed = subprocess.check_output(words, cwd=cache, env=environment, text=True)
        assert expected in printed

    return run


if __name__ == "__main__":
    for what, action, target in (
        ("effdom --help", command(EFFDOM, "--help", expected="verify"), 1),
        (
            "effdom solve ed, Petersen",
            command(EFFDOM, "solve", "ed", PETERSEN.resolve(), expected="infeasible"),
            3,
        ),
    ):
        ours, theirs = paired_seconds(action, command(sys.executable, "-c", "import networkx"), 11)
        detail = f"{ours:.3f} s, import {theirs:.3f} s"
        report(f"{what} / import networkx", ours / theirs, at_most=target, detail=detail)
