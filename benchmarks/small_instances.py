"""Small instances against release f001a37, in CPU time: a user's claim, `solve`, the paper.

Each side is a process on one core. On the graphs they take turns, so that a change in the
machine's load hits both. Imports are left out.
The release comes from `git archive`, so this needs a clone.
A quick run: --every 10 --claims lemma-6 corollary-7
"""

import argparse
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from timing import report

RELEASE = "f001a37"
ROOT = Path(__file__).resolve().parents[1]
PROBLEMS = ("ed", "eed", "mim", "mwis", "mwds")
GRAPHS_IN_A_TURN = 200
COUNTS = ("checked", "premise_met")


def a_claim(path):
    import effdom

    @effdom.claim
    def three_problems(graph, oracles):
        efficient = oracles.solve(effdom.EfficientDomination(graph))
        least = oracles.solve(effdom.MinWeightDominatingSet(graph)).value
        matching = oracles.solve(effdom.MaxInducedMatching(graph)).value
        values.append([efficient.value, least, matching])
        return efficient.value in (None, least)

    values = []
    effdom.verify(three_problems, input=[[(0, 1), (1, 2)]])
    values.clear()
    start = time.process_time()
    verdict = effdom.verify(three_problems, input=path)
    assert verdict.status == "holds"
    return {"seconds": time.process_time() - start, "answers": values}


def default_solve(path, name):
    import effdom
    from effdom.problems import PROBLEMS

    graphs, answers, certified = list(effdom.read_all(path)), [], []
    for size in range(4, 8):
        effdom.solve(PROBLEMS[name]([(v, (v + 1) % size) for v in range(size)]))
    start = time.process_time()
    for graph in graphs:
        result = effdom.solve(PROBLEMS[name](graph))
        answers.append(result.value)
        certified.append(result.certified)
    return {"seconds": time.process_time() - start, "answers": answers, "certified": certified}


def paper(*names):
    """As the command runs them: in one campaign, whose claims share the oracles' answers."""
    from effdom.cli import main
    from effdom.verification import CLAIMS

    start = time.process_time()
    with suppress(SystemExit):  # The verdicts are printed, and compared later.
        main(["verify", *(names or CLAIMS), "--jobs", "1", "--json"])
    return {"seconds": time.process_time() - start}


@contextmanager
def side(package):
    """A function that runs jobs in one process, which imports effdom from the folder `package`."""
    command = [sys.executable, __file__, "--child", str(package)]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=environment, **pipes) as process:

        def measured(job, *arguments):
            print(json.dumps([job.__name__, *arguments]), file=process.stdin, flush=True)
            verdicts = {}
            while "claim" in (line := json.loads(process.stdout.readline())):
                verdicts[line["claim"]] = line
            return line | {"verdicts": verdicts}

        yield measured


def child(package):
    from importlib.util import module_from_spec, spec_from_file_location

    spec = spec_from_file_location("effdom", Path(package, "__init__.py"))
    sys.modules["effdom"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["effdom"])
    for job, *arguments in map(json.loads, sys.stdin):
        print(json.dumps(globals()[job](*arguments)), flush=True)


def connected_graphs():
    if geng := shutil.which("geng") or shutil.which("nauty-geng"):
        return subprocess.check_output([geng, "-cq", "8"], text=True)
    command = [sys.executable, "-m", "effdom", "generate", "connected", "8", "--all"]
    return subprocess.check_output(command, text=True)


def compare_on_graphs(release, lines):
    paths = []
    for start in range(0, len(lines), GRAPHS_IN_A_TURN):
        paths.append(release.with_name(f"graphs-{start}.g6"))
        paths[-1].write_text("\n".join(lines[start : start + GRAPHS_IN_A_TURN]) + "\n")

    def compared(what, target, job, *arguments):
        with side(release) as old, side(ROOT) as new:
            turns = [[each(job, str(path), *arguments) for each in (old, new)] for path in paths]
        sides = list(zip(*turns, strict=True))
        then, now = (sum(turn["seconds"] for turn in each) for each in sides)
        answers, certified = (
            [[x for turn in each for x in turn.get(key, ())] for each in sides]
            for key in ("answers", "certified")
        )
        assert answers[0] == answers[1]
        assert len(answers[0]) == len(lines)
        assert all(map(bool.__le__, *certified))
        detail = f"{then / len(lines) * 1e6:,.0f} and {now / len(lines) * 1e6:,.0f} µs a graph"
        if certified[0]:
            detail += "; {:,} and {:,} certified".format(*map(sum, certified))
        report(f"{what}: times as fast as {RELEASE}", then / now, at_least=target, detail=detail)

    compared("A claim with ED, MWDS and MIM", 8, a_claim)
    for name in PROBLEMS:
        compared(f"solve {name}", 4, default_solve, name)


def compare_claims(release, names):
    with side(release) as old:
        then = old(paper, *names)
    assert then["verdicts"]
    with side(ROOT) as new:
        now = new(paper, *then["verdicts"])
    for name, old in then["verdicts"].items():
        new = now["verdicts"][name]
        assert new["status"] == old["status"]
        if old["status"] == "holds" and any(new[key] < old[key] for key in COUNTS):
            print(f"{name} covers less:", *(f"{key} {new[key]} < {old[key]}" for key in COUNTS))
    tried = [
        sum(each["checked"] + each.get("variants", 0) for each in run["verdicts"].values())
        for run in (then, now)
    ]
    report(
        f"{len(then['verdicts'])} claims of the paper: time over {RELEASE}'s",
        now["seconds"] / then["seconds"],
        at_most=0.5,
        detail=f"{then['seconds']:.0f} and {now['seconds']:.0f} s; "
        f"{tried[0]:,} and {tried[1]:,} instances and weightings",
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="?", help="graph6; by default the connected graphs on 8")
    parser.add_argument("--every", type=int, default=1, metavar="K", help="take each K-th graph")
    parser.add_argument("--claims", nargs="+", default=[], metavar="ID", help="only these claims")
    parser.add_argument("--only", choices=["graphs", "claims"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        release = Path(folder, "effdom")
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release, filter="data")
        if options.only != "claims":
            text = Path(options.graphs).read_text() if options.graphs else connected_graphs()
            compare_on_graphs(release, text.split()[:: options.every])
        if options.only != "graphs":
            compare_claims(release, options.claims)


if __name__ == "__main__":
    child(*sys.argv[2:]) if sys.argv[1:2] == ["--child"] else main()
