"""Loading two million edges: time and memory against `networkx.read_edgelist`.

Each load runs in a new process. Memory is the growth of its peak resident size after the imports.
"""

import json
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from timing import report

VERTICES, EDGES, REPEATS = 500_000, 2_000_000, 3


def write_files(folder: Path) -> None:
    random = np.random.default_rng(1)
    pairs = np.sort(random.integers(1, VERTICES + 1, size=(EDGES + EDGES // 10, 2)), axis=1)
    pairs = random.permutation(np.unique(pairs[pairs[:, 0] < pairs[:, 1]], axis=0))[:EDGES]
    body = "".join(f"{u} {v}\n" for u, v in pairs.tolist())
    (folder / "edges.txt").write_text(body)
    (folder / "edges.gr").write_text(f"p ds {VERTICES} {EDGES}\n{body}")


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def load(library: str, path: str) -> None:
    import networkx

    from effdom.formats import read

    before, start = peak_megabytes(), time.perf_counter()
    graph = read(path) if library == "effdom" else networkx.read_edgelist(path, nodetype=int)
    seconds = time.perf_counter() - start
    assert (graph.m if library == "effdom" else graph.number_of_edges()) == EDGES
    print(json.dumps([seconds, peak_megabytes() - before]))


def in_new_process(*words: object) -> bytes:
    return subprocess.check_output([sys.executable, __file__, *map(str, words)])


def measure(library: str, path: Path) -> list[float]:
    runs = [json.loads(in_new_process("load", library, path)) for _ in range(REPEATS)]
    return [statistics.median(column) for column in zip(*runs, strict=True)]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        # A child starts from its parent's peak, so the parent must stay small.
        in_new_process("write", name)
        peer_seconds, peer_memory = measure("networkx", Path(name, "edges.txt"))
        for what, file in (("PACE file", "edges.gr"), ("integer edge list", "edges.txt")):
            seconds, memory = measure("effdom", Path(name, file))
            report(
                f"{what}, 2M edges: speed over read_edgelist",
                peer_seconds / seconds,
                at_least=5,
                detail=f"{seconds:.2f} s against {peer_seconds:.2f} s",
            )
            report(
                f"{what}, 2M edges: share of read_edgelist's memory",
                memory / peer_memory,
                at_most=0.25,
                detail=f"{memory:.0f} MB against {peer_memory:.0f} MB",
            )


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["load", library, path]:
            load(library, path)
        case ["write", folder]:
            write_files(Path(folder))
        case _:
            main()
