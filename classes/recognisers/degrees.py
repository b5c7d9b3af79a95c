"""Bounds on degrees, on the sizes of edges, and on how far two edges overlap."""

from collections import Counter

import numpy as np

from ...errors import NotInClassError
from ...structures import Graph, Instance
from ..witnesses.kinds import Exhaustion
from ..witnesses.structural_kinds import Degrees, EdgeSizes, Overlap, WrongDegree, WrongSize


def degrees_within(least: int, most: float, graph: Graph) -> Degrees:
    degrees = graph.adjacency.sizes
    wrong = np.flatnonzero((degrees < least) | (degrees > most))
    if len(wrong):
        raise NotInClassError("a degree is out of range", lambda: WrongDegree(graph, wrong[:1]))
    return Degrees(graph)


def equal_degrees(graph: Graph) -> Degrees:
    degrees = graph.adjacency.sizes
    if graph.n and degrees.min() != degrees.max():
        ends = np.array([degrees.argmin(), degrees.argmax()])
        raise NotInClassError("the graph is not regular", lambda: WrongDegree(graph, ends))
    return Degrees(graph)


def equal_sizes(size: int, instance: Instance) -> EdgeSizes:
    wrong = np.flatnonzero(instance.members.sizes != size)
    if len(wrong):
        summary = f"the hypergraph is not {size}-uniform"
        raise NotInClassError(summary, lambda: WrongSize(instance, wrong[:1]))
    return EdgeSizes(instance)


def small_overlaps(instance: Instance) -> Exhaustion:
    incident = instance.incident.lists()
    for edge, members in enumerate(instance.members.lists()):
        # The busiest vertex is looked up instead of walked, which keeps stars cheap.
        members.sort(key=lambda v: len(incident[v]))
        met = Counter(other for v in members[:-1] for other in incident[v] if other != edge)
        for other, times in met.items():
            if times > 1 or members[-1] in instance.members[other]:
                witness = Overlap(instance, np.array([edge, other]))
                raise NotInClassError(f"the hypergraph is not linear: {witness}", witness)
    return Exhaustion(instance)
