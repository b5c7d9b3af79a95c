"""The usual sequential greedy rules, as peers. Each returns the value of its solution."""

import heapq

import numpy as np
from numba import njit


@njit
def independent(starts, heads, weights):
    """Take the vertex with most weight for each vertex that it removes, again and again."""
    size, is_left, total = np.diff(starts) + 1, np.ones(len(weights), np.bool_), 0
    heap = [(size[v] / weights[v], v) for v in range(len(weights))]
    heapq.heapify(heap)
    while heap:
        v = heapq.heappop(heap)[1]
        if is_left[v]:
            total += weights[v]
            gone = [u for u in heads[starts[v] : starts[v + 1]] if is_left[u]]
            is_left[v] = False
            for u in gone:
                is_left[u] = False
            for u in gone:
                for x in heads[starts[u] : starts[u + 1]]:
                    if is_left[x]:
                        size[x] -= 1
                        heapq.heappush(heap, (size[x] / weights[x], x))
    return total


@njit
def matching(starts, heads, weights):
    """Take a vertex of the smallest degree and its neighbour of the smallest, again and again."""
    degree, is_left, total = np.diff(starts), np.ones(len(weights), np.bool_), 0
    heap = [(degree[v], v) for v in range(len(weights))]
    heapq.heapify(heap)
    while heap:
        v = heapq.heappop(heap)[1]
        if is_left[v] and degree[v]:
            mate = min([(degree[u], u) for u in heads[starts[v] : starts[v + 1]] if is_left[u]])[1]
            total, gone = total + 1, []
            for end in (v, mate):
                for u in heads[starts[end] : starts[end + 1]]:
                    if is_left[u]:
                        is_left[u] = False
                        gone.append(u)
            for u in gone:
                for x in heads[starts[u] : starts[u + 1]]:
                    if is_left[x]:
                        degree[x] -= 1
                        heapq.heappush(heap, (degree[x], x))
    return total


@njit
def dominating(starts, heads, weights):
    """Take the vertex that dominates most new vertices for its weight, again and again."""
    gain, is_left, total = np.diff(starts) + 1, np.ones(len(weights), np.bool_), 0
    heap = [(weights[v] / gain[v], v) for v in range(len(weights))]
    heapq.heapify(heap)
    while heap:
        price, v = heapq.heappop(heap)
        if gain[v] and price < weights[v] / gain[v]:
            heapq.heappush(heap, (weights[v] / gain[v], v))
        elif gain[v]:
            total += weights[v]
            for u in np.append(heads[starts[v] : starts[v + 1]], v):
                if is_left[u]:
                    is_left[u] = False
                    gain[u] -= 1
                    for x in heads[starts[u] : starts[u + 1]]:
                        gain[x] -= 1
    return total


GREEDY = {"mim": matching, "mwis": independent, "mwds": dominating}
