"""Small instances against release f001a37, in CPU time: a user's claim, `solve`, the paper.

Each measurement is a new process on one core, and the two sides take turns. Imports are left out.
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
from contextlib import suppress
from pathlib import Path

from timing import report

RELEASE = "f001a37"
ROOT = Path(__file__).resolve().parents[1]
PROBLEMS = ("ed", "eed", "mim", "mwis", "mwds")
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
    effdom.verify(three_problems, exhaustive=3, random=2)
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


def measured(package, job, *arguments):
    """Run `job` in a process that imports effdom from the folder `package`."""
    command = [sys.executable, __file__, "--child", str(package), job.__name__, *arguments]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    lines = subprocess.check_output(command, env=environment).splitlines()
    *verdicts, outcome = map(json.loads, lines)
    return outcome | {"verdicts": {each["claim"]: each for each in verdicts}}


def child(package, job, *arguments):
    from importlib.util import module_from_spec, spec_from_file_location

    spec = spec_from_file_location("effdom", Path(package, "__init__.py"))
    sys.modules["effdom"] = module_from_spec(spec)
    spec.loader.exec_module(sys.modules["effdom"])
    json.dump(globals()[job](*arguments), sys.stdout)


def connected_graphs():
    if geng := shutil.which("geng") or shutil.which("nauty-geng"):
        return subprocess.check_output([geng, "-cq", "8"], text=True)
    command = [sys.executable, "-m", "effdom", "generate", "connected", "8", "--all"]
    return subprocess.check_output(command, text=True)


def compare_on_graphs(release, path, count):
    def compared(what, target, *job):
        then, now = measured(release, *job), measured(ROOT, *job)
        assert then["answers"] == now["answers"]
        assert len(now["answers"]) == count
        each = " and ".join(f"{side['seconds'] / count * 1e6:,.0f}" for side in (then, now))
        detail = f"{each} µs a graph"
        if "certified" in now:
            assert all(map(bool.__ge__, now["certified"], then["certified"]))
            detail += f"; {sum(then['certified']):,} and {sum(now['certified']):,} certified"
        ratio = then["seconds"] / now["seconds"]
        report(f"{what}: times as fast as {RELEASE}", ratio, at_least=target, detail=detail)

    compared("A claim with ED, MWDS and MIM", 8, a_claim, path)
    for name in PROBLEMS:
        compared(f"solve {name}", 4, default_solve, path, name)


def compare_claims(release, names):
    then = measured(release, paper, *names)
    assert then["verdicts"]
    now = measured(ROOT, paper, *then["verdicts"])
    for name, old in then["verdicts"].items():
        new = now["verdicts"][name]
        assert new["status"] == old["status"]
        if old["status"] == "holds" and any(new[key] < old[key] for key in COUNTS):
            print(f"{name} covers less:", *(f"{key} {new[key]} < {old[key]}" for key in COUNTS))
    tried = [
        sum(each["checked"] + each.get("variants", 0) for each in side["verdicts"].values())
        for side in (then, now)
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
        release, path = Path(folder, "effdom"), Path(folder, "graphs.g6")
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release, filter="data")
        if options.only != "claims":
            text = Path(options.graphs).read_text() if options.graphs else connected_graphs()
            lines = text.split()[:: options.every]
            path.write_text("\n".join(lines) + "\n")
            compare_on_graphs(release, str(path), len(lines))
        if options.only != "graphs":
            compare_claims(release, options.claims)


if __name__ == "__main__":
    child(*sys.argv[2:]) if sys.argv[1:2] == ["--child"] else main()
