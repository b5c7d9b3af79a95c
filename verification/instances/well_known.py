"""The named graphs and the families that networkx can build, and some regular ones."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations, combinations_with_replacement, product
from typing import Any

from ...formats.graphs.graph6 import to_graph6
from ...structures import Graph
from .samples import invariant

_MOST_EDGES = 130
_MOST_VERTICES = 100
_LARGEST_CIRCULANT, _LARGEST_DENSE_CIRCULANT = 26, 18


def is_manageable(n: int, m: int) -> bool:
    """Denser graphs say little more, and some problems take minutes on them."""
    return m <= max(_MOST_EDGES, 3 * n)


@lru_cache(maxsize=16)
def well_known(largest: int) -> list[tuple[str, Graph]]:
    """graph6 and graph of each one with at most `largest` vertices, smallest first."""
    import networkx as nx

    largest = min(largest, _MOST_VERTICES)
    named = [getattr(nx, name)() for name in sorted(nx.generators.small.__all__) if _is_one(name)]
    built = [*named, *_families(nx, largest), *_blocks_on_a_cut(nx, largest)]
    small = [each for each in built if len(each) <= min(largest, 16) and len(each) % 3 == 1]
    for each in [*named, *small]:
        built += [nx.complement(each), nx.line_graph(each)] if each.size() <= 60 else []
    for each in (each for each in named if len(each) <= largest // 2):
        built += [nx.mycielskian(each), nx.cartesian_product(each, nx.path_graph(2))]
    built += [*_circulants(nx, largest), *_derived(nx, named, largest)]
    found: dict[tuple[int, int, int], Graph] = {}
    for each in built:
        if 0 < len(each) <= largest and is_manageable(len(each), each.size()):
            place = {v: k for k, v in enumerate(each)}
            ends = [place[v] for edge in each.edges() if edge[0] != edge[1] for v in edge]
            graph = Graph._from_ends(range(len(place)), ends[::2], ends[1::2])
            found.setdefault((graph.n, graph.m, invariant(graph)), graph)
    return [(to_graph6(graph), graph) for _, graph in sorted(found.items())]


def _is_one(name: str) -> bool:
    return name.endswith("_graph") and name not in ("LCF_graph", "generalized_petersen_graph")


def _circulants(nx: Any, largest: int) -> Iterator[Any]:
    """Those with a step of 1 and one more, and while they are small, up to three more."""
    for n in range(7, min(largest, _LARGEST_CIRCULANT) + 1):
        for count in range(1, 4 if n <= _LARGEST_DENSE_CIRCULANT else 2):
            for steps in combinations(range(2, n // 2 + 1), count):
                yield nx.circulant_graph(n, [1, *steps])


def _derived(nx: Any, named: list[Any], largest: int) -> Iterator[Any]:
    """Small graphs with their edges subdivided or a leaf at each vertex, and the line graphs.

    Both steps keep what makes the graph special, and take away its long cycles and paths.
    """
    bases = [*named, nx.complete_graph(5)]
    bases += [nx.complete_bipartite_graph(a, b) for a in (2, 3) for b in (3, 4, 5)]
    for base in (each for each in bases if each.size() <= largest):
        subdivided = nx.Graph((v, ("middle", edge)) for edge in base.edges for v in edge)
        for graph in (base, subdivided):
            leafy = nx.Graph([*graph.edges, *((v, ("leaf", v)) for v in graph)])
            for each in (graph, leafy):
                yield from (each, nx.line_graph(each)) if len(each) <= largest else ()


def _blocks_on_a_cut(nx: Any, largest: int) -> Iterator[Any]:
    """Regular graphs that fall into many equal blocks without a few hubs.

    They are extremal for matchings, paths and toughness, while a random regular graph is as well
    connected as it can be. Each block has `links` edges to the hubs.
    """
    for degree, hubs, links, more in product(range(3, 7), range(1, 5), range(1, 5), range(1, 4)):
        size, (copies, left) = degree + more, divmod(hubs * degree, links)
        is_possible = not left and (size * degree - links) % 2 == 0
        if is_possible and links < degree and hubs + copies * size <= largest:
            block = nx.havel_hakimi_graph([degree] * (size - links) + [degree - 1] * links)
            graph = nx.disjoint_union_all([block] * copies)
            ends = [v for v, d in graph.degree if d < degree]
            graph.add_edges_from((v, -1 - k % hubs) for k, v in enumerate(ends))
            yield graph


def _families(nx: Any, largest: int) -> Iterator[Any]:
    def each(build: Callable[..., Any], *ranges: Any, n: Callable[..., int]) -> Iterator[Any]:
        for values in product(*ranges):
            if n(*values) <= largest:
                with suppress(nx.NetworkXError):  # Parameters that the family does not have.
                    yield build(*values)

    def petersen(n: int, k: int) -> Any:
        steps = [
            ((v, side), ((v + s) % n, side)) for v in range(n) for side, s in enumerate((1, k))
        ]
        return nx.Graph([*steps, *(((v, 0), (v, 1)) for v in range(n))])

    def kneser(n: int, k: int) -> Any:
        sets = map(frozenset, combinations(range(n), k))
        return nx.Graph([(a, b) for a, b in combinations(sets, 2) if not a & b])

    orders, few = range(3, largest + 1), range(2, 7)
    for build in (nx.path_graph, nx.cycle_graph, nx.wheel_graph):
        yield from each(build, orders, n=int)
    yield from each(nx.star_graph, orders, n=lambda k: k + 1)
    yield from each(nx.complete_graph, range(1, 17), n=int)
    yield from each(nx.empty_graph, (9, 17, 33), n=int)
    for build in (nx.ladder_graph, nx.circular_ladder_graph):
        yield from each(build, orders, n=lambda k: 2 * k)
    yield from each(lambda k: nx.circulant_graph(2 * k, [1, k]), orders, n=lambda k: 2 * k)
    for k in range(2, 6):
        yield from each(petersen, range(2 * k + 1, largest), [k], n=lambda n, _: 2 * n)
    yield from each(kneser, (5, 6, 7), [2], n=lambda n, _: n * (n - 1) // 2)
    yield from each(kneser, [7], [3], n=lambda *_: 35)
    for build in (nx.hypercube_graph, nx.binomial_tree):
        yield from each(build, few, n=lambda k: 1 << k)
    yield from each(nx.mycielski_graph, range(3, 7), n=lambda k: 3 * (1 << k - 2) - 1)
    yield from each(lambda q: nx.Graph(nx.paley_graph(q)), (13, 17), n=int)
    yield from each(nx.balanced_tree, few, (2, 3, 4), n=lambda r, h: (r ** (h + 1) - 1) // (r - 1))
    yield from each(nx.dorogovtsev_goltsev_mendes_graph, (2, 3, 4), n=lambda k: (3**k + 3) // 2)
    yield from each(nx.barbell_graph, range(3, 9), (0, 1, 2, 5), n=lambda k, p: 2 * k + p)
    yield from each(nx.lollipop_graph, (3, 4, 6, 9), (2, 5, 9, 14), n=int.__add__)
    yield from each(nx.windmill_graph, range(2, 9), (3, 4, 5), n=lambda c, k: c * (k - 1) + 1)
    yield from each(nx.ring_of_cliques, few, (3, 4, 5), n=int.__mul__)
    for build in (nx.triangular_lattice_graph, nx.hexagonal_lattice_graph):
        yield from each(build, (1, 2, 3), few, n=int.__mul__)
    for count in (2, 3, 4):
        for parts in combinations_with_replacement((1, 2, 3, 4, 5, 8)[: 8 - count], count):
            yield nx.complete_multipartite_graph(*parts)
    factors = [build(k) for build in (nx.path_graph, nx.cycle_graph) for k in range(3, 8)]
    for first, second in combinations_with_replacement([*factors, nx.complete_graph(4)], 2):
        if len(first) * len(second) <= largest:
            yield nx.cartesian_product(first, second)
            yield nx.strong_product(first, second)
    for first in factors:
        yield from (nx.corona_product(first, nx.empty_graph(k)) for k in (1, 2))
