"""Recognition against networkx, and how the linear-time recognisers grow."""

import math
from functools import partial

import networkx as nx
from timing import median_seconds, report

from effdom import Graph
from effdom.classes import is_member, recognise
from effdom.generators import generate

SMALL, LARGE = 20_000, 160_000


def growth(what: str, small: float, large: float) -> None:
    exponent = math.log(large / small) / math.log(LARGE / SMALL)
    report(f"{what}: growth exponent", exponent, at_most=1.3, detail=f"{large:.3f} s")


def main() -> None:
    for name, n, peer in (("chordal", 1000, nx.is_chordal), ("at-free", 150, nx.is_at_free)):
        graph = generate(name, n, seed=0)
        theirs = median_seconds(partial(peer, graph.to_networkx()), repeats=1, warm=False)
        ours = median_seconds(partial(is_member, graph, name))
        report(f"{name}, n = {n}: times faster than networkx", theirs / ours, at_least=1)

    for name in ("chordal", "dually-chordal", "split", "alpha-acyclic", "hypertree"):
        members = (generate(name, n, seed=0) for n in (SMALL, LARGE))
        growth(name, *(median_seconds(partial(is_member, each, name)) for each in members))
    cycles = (Graph(nx.cycle_graph(n)) for n in (SMALL, LARGE))
    growth("hole", *(median_seconds(partial(recognise, each, "chordal"), 3) for each in cycles))


if __name__ == "__main__":
    main()
