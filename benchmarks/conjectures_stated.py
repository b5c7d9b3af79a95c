"""Statements for benchmarks/conjectures.py, each on its class and from a bare premise.

Four of the false ones are conjectures 1, 5, 6 and 9 in Vito and Stefanus, "Adaptive Monte Carlo
search for conjecture refutation in graph theory" (arXiv 2306.07956). `FURTHER` has more false ones
of the same kinds.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

import effdom
from effdom import at_least, at_most
from effdom.classes import is_member


class Statement(NamedTuple):
    """`bare` tests the class `on` as a premise would; `also` is a premise in both forms."""

    name: str
    on: Any
    bare: Callable[..., bool] | None
    check: Callable[..., Any]
    also: Callable[..., bool] | None = None
    smallest: int | None = None


def gamma(graph, oracles):
    return oracles.solve(effdom.MinWeightDominatingSet(graph)).value


def alpha(graph, oracles):
    return oracles.solve(effdom.MaxWeightIndependentSet(graph)).value


def mu(graph):
    return len(nx.max_weight_matching(graph, maxcardinality=True))


def radius(graph):
    return np.linalg.eigvalsh(nx.to_numpy_array(graph))[-1]


def zagreb(graph):
    return sum(Fraction(1, graph.degree[u] * graph.degree[v]) for u, v in graph.edges)


def connected(graph):
    return len(graph) > 0 and nx.is_connected(graph)


def tree(graph):
    return len(graph) > 0 and nx.is_tree(graph)


def cubic(graph):
    return all(degree == 3 for _, degree in graph.degree) and connected(graph)


def min_degree_3(graph):
    return all(degree >= 3 for _, degree in graph.degree)


def triangle_free(graph):
    return not any(nx.triangles(graph).values())


def from_three(graph):
    return len(graph) >= 3


def has_ed(graph, oracles):
    return oracles.solve(effdom.EfficientDomination(graph)).status == "solved"


def third(graph, oracles):
    return at_most(3 * gamma(graph, oracles), len(graph))


def three_colourable(graph):
    order, colour = list(nx.dfs_preorder_nodes(graph)), {}

    def extends(k):
        if k == len(order):
            return True
        for each in {0, 1, 2} - {colour.get(u) for u in graph[order[k]]}:
            colour[order[k]] = each
            if extends(k + 1):
                return True
        colour.pop(order[k], None)
        return False

    return extends(0)


def few_optima(graph, oracles):
    return at_most(oracles.count(effdom.MinWeightDominatingSet(graph)), 2 ** gamma(graph, oracles))


def zagreb_from_below(graph, oracles):
    n, g = len(graph), gamma(graph, oracles)
    return at_least(zagreb(graph), Fraction(1 - g, 2 * n - 2 * g) + Fraction(g + 1, 2))


def torus(a, b):
    return nx.cartesian_product(nx.cycle_graph(a), nx.cycle_graph(b))


FALSE = (
    Statement("cubic-third", "cubic & connected", cubic, third, None, 8),
    Statement(
        "min-degree-third",
        "min-degree-3 & connected",
        lambda g: min_degree_3(g) and connected(g),
        third,
        None,
        8,
    ),
    Statement(
        "planar-diameter-2",
        "planar & connected",
        lambda g: connected(g) and nx.diameter(g) == 2 and nx.is_planar(g),
        lambda g, oracles: at_most(gamma(g, oracles), 2),
        lambda g: nx.diameter(g) == 2,
        9,
    ),
    Statement("tree-optima", "tree", tree, few_optima, None, 9),
    Statement("three-colours", "triangle-free", triangle_free, three_colourable, None, 11),
    Statement("cubic-third-above-8", "cubic & connected", cubic, third, lambda g: len(g) > 8, 14),
    Statement(
        "cubic-matching", "cubic & connected", cubic, lambda g: 2 * mu(g) == len(g), None, 16
    ),
    Statement(
        "radius-and-matching",
        "connected",
        connected,
        lambda g: at_least(radius(g) + mu(g), math.sqrt(len(g) - 1) + 1),
        from_three,
    ),
    Statement(
        "zagreb-above",
        "tree",
        tree,
        lambda g: at_most(zagreb(g), Fraction(len(g) + 1, 4)),
        from_three,
    ),
    Statement("zagreb-below", "tree", tree, zagreb_from_below, from_three),
    Statement(
        "radius-and-independence",
        "connected",
        connected,
        lambda g, oracles: at_least(
            radius(g) - alpha(g, oracles), math.sqrt(len(g) - 1) - len(g) + 1
        ),
        from_three,
    ),
)

TRUE = (
    Statement(
        "reed",
        "min-degree-3",
        min_degree_3,
        lambda g, oracles: at_most(8 * gamma(g, oracles), 3 * len(g)),
    ),
    Statement(
        "p5-free-squares",
        "P5-free",
        lambda g: is_member(g, "P5-free"),
        lambda g: is_member(nx.power(g, 2), "P4-free"),
        has_ed,
    ),
    Statement(
        "p6-free-squares",
        "P6-free",
        lambda g: is_member(g, "P6-free"),
        lambda g: is_member(nx.power(g, 2), "hole-free"),
        has_ed,
    ),
    Statement(
        "radius-and-degree",
        "graph",
        None,
        lambda g: at_least(radius(g), math.sqrt(max(d for _, d in g.degree))),
        lambda g: len(g) > 0,
    ),
    Statement(
        "tori",
        effdom.over(torus, a=range(3, 16), b=range(3, 16)),
        None,
        lambda g, a, b, oracles: has_ed(g, oracles) == (a % 5 == b % 5 == 0),
    ),
)


def energy(graph):
    return np.abs(np.linalg.eigvalsh(nx.to_numpy_array(graph))).sum()


def three_eighths(graph, oracles):
    return at_least(Fraction(alpha(graph, oracles), len(graph)), Fraction(3, 8))


FURTHER = (
    Statement("energy", "graph", None, lambda g: at_most(energy(g), 2 * len(g) - 2), from_three, 8),
    Statement(
        "subcubic-independence",
        "subcubic & triangle-free & connected",
        lambda g: all(d <= 3 for _, d in g.degree) and connected(g) and triangle_free(g),
        three_eighths,
        None,
        11,
    ),
    Statement(
        "quartic-matching",
        "4-regular & connected",
        lambda g: all(d == 4 for _, d in g.degree) and connected(g),
        lambda g: at_least(2 * mu(g), len(g) - 1),
    ),
    Statement(
        "cubic-girth",
        "cubic & connected",
        cubic,
        lambda g: at_most(nx.girth(g), 6),
    ),
    Statement(
        "tree-radius-gap",
        "tree",
        tree,
        lambda g: at_most(radius(g), math.sqrt(max(d for _, d in g.degree)) + 0.65),
        from_three,
    ),
    Statement(
        "chordal-fourth-power",
        "chordal & connected",
        lambda g: connected(g) and nx.is_chordal(g),
        lambda g: nx.is_chordal(nx.power(g, 4)),
    ),
)
