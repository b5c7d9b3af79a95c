"""Recognition against networkx, and how the linear-time recognisers grow."""

import math
from functools import partial

import networkx as nx
from timing import median_seconds, report

from effdom import Graph
from effdom.classes import is_member, recognise
from effdom.classes.registry import require
from effdom.generators import generate
from effdom.structures import neighbourhood_hypergraph, square
from effdom.structures.kernel import forced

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

    # One shape at both sizes, and one speed: the generators' shapes vary with n.
    strips = [square(nx.path_graph(n)) for n in (SMALL, LARGE)]
    stars = [Graph(nx.star_graph(n)) for n in (SMALL, LARGE)]
    windows = list(map(neighbourhood_hypergraph, strips))
    shapes = {"chordal": strips, "dually-chordal": strips, "split": stars}
    for name, members in {**shapes, "alpha-acyclic": windows, "hypertree": windows}.items():
        growth(name, *(median_seconds(partial(require, each, name)) for each in members))
    cycles = (Graph(nx.cycle_graph(n)) for n in (SMALL, LARGE))
    growth("hole", *(median_seconds(partial(recognise, each, "chordal"), 3) for each in cycles))


if __name__ == "__main__":
    with forced("compiled"):
        main()
