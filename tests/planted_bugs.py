"""A catalogue of faulty solvers, gadgets, lifts, encodings and recognisers."""

import os
import signal
from itertools import combinations, pairwise, product

import networkx as nx
from pysat.solvers import Solver

import effdom
from effdom.verification import define_reduction

# Solvers. Each is `cover` or `heaviest`, which are right, with one mistake.


def closed(graph):
    return {v: {v, *graph[v]} for v in graph}


def cover(sets, elements, *, depth=None):
    stack = [([], set(elements))]
    while stack:
        chosen, left = stack.pop()
        if not left:
            return chosen
        fitting = [key for key, each in sets.items() if each and each <= left]
        options = min(([key for key in fitting if v in sets[key]] for v in left), key=len)
        if len(chosen) != depth:
            stack += [([*chosen, key], left - sets[key]) for key in options]
    return None


def heaviest(graph, weight=None):
    weight = weight or dict(graph.nodes(data="weight", default=1))
    others = nx.complement(graph.subgraph(v for v in graph if weight[v] > 0))
    nx.set_node_attributes(others, weight, "weight")
    return nx.max_weight_clique(others)[0]


def right_ed(graph):
    return cover(closed(graph), graph)


def never_backtracks(graph):
    chosen, left = [], set(graph)
    for v, near in closed(graph).items():
        if near <= left:
            chosen.append(v)
            left -= near
    return None if left else chosen


def forgets_isolated_vertices(graph):
    return right_ed(graph.subgraph(v for v in graph if graph[v]))


def first_component_only(graph):
    return right_ed(graph.subgraph(next(nx.connected_components(graph), ())))


def settles_for_domination(graph):
    found = right_ed(graph)
    return nx.dominating_set(graph, min(graph)) if found is None else found


def returns_positions(graph):
    return right_ed(nx.convert_node_labels_to_integers(graph))


def empty_means_no(graph):
    return right_ed(graph) or None


def returns_the_size(graph):
    return len(right_ed(graph) or ())


def divides_by_a_degree(graph):
    return right_ed(graph) if sum(1 / graph.degree(v) for v in graph) >= 0 else None


def dies_on_triangles(graph):
    if any(nx.triangles(graph).values()):
        os.kill(os.getpid(), signal.SIGKILL)
    return right_ed(graph)


def hangs_on_cycles(graph):
    rest = graph.copy()
    while rest:
        rest.remove_nodes_from([v for v in rest if rest.degree(v) < 2])
    return right_ed(graph)


def masks_of_one_byte(graph):
    place = {v: k for k, v in enumerate(graph)}
    sets = {v: {place[u] % 8 for u in near} for v, near in closed(graph).items()}
    return cover(sets, {k % 8 for k in place.values()})


def stack_of_twelve(graph):
    return cover(closed(graph), graph, depth=12)


def rows_of_ten(graph):
    return cover({v: set([v, *graph[v]][:10]) for v in graph}, graph)


def eed_as_perfect_matching(graph):
    return cover({edge: set(edge) for edge in graph.edges}, [v for v in graph if graph[v]])


def mim_as_matching(graph):
    return nx.max_weight_matching(graph)


def mwis_ignores_weights(graph):
    return heaviest(graph, dict.fromkeys(graph, 1))


def mwis_in_six_bits(graph):
    return heaviest(graph, {v: w % 64 for v, w in graph.nodes(data="weight")})


def mwds_is_greedy(graph):
    near, chosen, left = closed(graph), [], set(graph)
    while left:
        chosen.append(max(near, key=lambda v: len(near[v] & left) / graph.nodes[v]["weight"]))
        left -= near[chosen[-1]]
    return chosen


def xc_forgets_bare_vertices(hypergraph):
    sets = {name: set(edge) for name, edge in hypergraph.to_dict().items()}
    return cover(sets, set().union(*sets.values()))


# Encodings


def by_sat(graph, at_most_one):
    number = {v: k for k, v in enumerate(graph, start=1)}
    with Solver() as solver:
        for near in closed(graph).values():
            row = sorted(number[v] for v in near)
            solver.append_formula([row, *at_most_one(row, len(graph))])
        return [v for v in graph if number[v] in solver.get_model()] if solver.solve() else None


def all_pairs(row):
    return [[-a, -b] for a, b in combinations(row, 2)]


def sat_with_adjacent_pairs_only(graph):
    return by_sat(graph, lambda row, _: [[-a, -b] for a, b in pairwise(row)])


def sat_with_shared_counters(graph):
    """Long rows get a sequential counter, and all counters use the same variables."""

    def at_most_one(row, top):
        if len(row) <= 8:
            return all_pairs(row)
        steps = list(enumerate(row, start=top + 1))
        return [c for s, x in steps for c in ([-x, s], [-s, s + 1])] + [
            [-x, 1 - s] for s, x in steps[1:]
        ]

    return by_sat(graph, at_most_one)


# Reductions. Each is `ed_to_mwis`, `ed_to_xc` or `leaves`, which are right, with one mistake.


def same(graph, solution):
    return solution


def weighted_square(graph, power=2):
    square = nx.power(graph, power)
    nx.set_node_attributes(square, {v: graph.degree(v) + 1 for v in graph}, "weight")
    return square


def if_efficient(graph, chosen):
    return chosen if sum(graph.degree(v) + 1 for v in chosen) == len(graph) else None


def ed_to_mwis(**changes):
    right = {"build": weighted_square, "push": same, "lift": if_efficient}
    return define_reduction("ed", "mwis", **right | changes)


def neighbourhoods(graph, sets=closed):

    return effdom.Hypergraph(sets(graph), vertices=graph)


def ed_to_xc(**changes):
    return define_reduction(
        "ed", "xc", **{"build": neighbourhoods, "push": same, "lift": same} | changes
    )


def with_leaves(graph, leaf=lambda v: ("leaf", v)):
    target = graph.copy()
    target.add_edges_from((v, leaf(v)) for v in graph)
    return target


def leaves(**changes):
    right = {
        "build": with_leaves,
        "push": lambda graph, chosen: {(v, ("leaf", v)) for v in chosen},
        "lift": lambda graph, matching: {u if u in graph else v for u, v in matching},
        "size": lambda n, m: (2 * n, m + n),
        "weights": "none",
    }
    return define_reduction("mwis", "mim", **right | changes)


def with_a_private_edge(graph):
    """Each vertex may be covered by an edge of its own, so everything has a cover."""
    return neighbourhoods(graph, lambda g: closed(g) | {("own", v): {v} for v in g})


def without_large_stars(graph):
    return neighbourhoods(graph, lambda g: {v: s for v, s in closed(g).items() if len(s) < 4})


def numbered_from_ten():
    """Edges are named by one digit, so the eleventh overwrites the first."""
    return ed_to_xc(
        build=lambda graph: neighbourhoods(
            graph, lambda g: {v % 10: s for v, s in closed(g).items()}
        )
    )


def lift_for_optima_only(graph, matching):
    """Wrong on matchings of one edge, where the optimum has three."""
    if len(graph) == 3 and len(matching) == 1 and not graph.edges:
        return {"nobody"}
    return {u if u in graph else v for u, v in matching}


# Recognisers


def has_induced_cycle(graph, lengths):
    return any(len(cycle) in lengths for cycle in nx.chordless_cycles(graph, max(lengths)))


def chordal_if_no_square(graph):
    return not has_induced_cycle(graph, [4])


def bipartite_if_no_short_odd_cycle(graph):
    return not has_induced_cycle(graph, [3, 5, 7])


def bipartite_by_first_component(graph):
    return nx.is_bipartite(graph.subgraph(next(nx.connected_components(graph), ())))


def at_free_by_avoiding_vertices_only(graph):
    def avoids(u, v, w):
        return nx.has_path(graph.subgraph(set(graph) - {w}), u, v)

    return not any(
        avoids(a, b, c) and avoids(a, c, b) and avoids(b, c, a)
        for a, b, c in combinations(graph, 3)
        if not any(graph.has_edge(u, v) for u, v in product([a, b, c], repeat=2))
    )
