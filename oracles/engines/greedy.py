"""A first solution and a first bound, so that a run cut short has something to show.

It is NumPy alone, since it must not wait for a compiler. So it goes in rounds: each takes every
item that ranks before all its rivals, as the usual greedy rule would sooner or later.
"""

from dataclasses import replace
from itertools import count

import numpy as np

from ...problems.encodings.constraints import Constraints
from ...problems.encodings.sparse import Cover, Packing, Sparse, sparse_form
from ...structures.rows import Array
from ..progress import Progress

# A chain of ever better items yields one a round. From this round on, scores count only
# to a factor of two, so that ties break such chains.
_ORDERLY_ROUNDS = 40
# In these first rounds the poorer half of the winners waits, as it would under the usual rule.
_CHOOSY_ROUNDS = 20
_LAST = np.iinfo(np.int64).max


def offer_greedy(stated: Constraints | Sparse, progress: Progress) -> None:
    if isinstance(stated, Constraints):
        progress.bounded(sum(gain for gain in stated.gains if gain > 0))
        if not stated.at_least_one and (never := set(stated.never)):  # A packing takes only gains.
            gains = [0 if v in never else gain for v, gain in enumerate(stated.gains)]
            stated = replace(stated, gains=gains, never=[])
    form = sparse_form(stated) if isinstance(stated, Constraints) else stated
    if form is not None:
        progress.bounded(form.bound)
        chosen = greedy(form, progress)
        progress.found(chosen.tolist(), form.gain(chosen))


def greedy(form: Sparse, progress: Progress) -> Array:
    """A solution. Once the time is up, a large instance gets only one more round."""
    taken = _cover(form, progress) if isinstance(form, Cover) else _packing(form, progress)
    return np.flatnonzero(taken)


def rough(gains: Array) -> Array:
    """The sizes of the gains to 30 bits, and at least 1: enough to steer by."""
    sizes = np.abs(gains)
    excess = max(int(sizes.max(initial=0)).bit_length() - 30, 0)
    result: Array = np.maximum(sizes >> excess, 1).astype(np.int64)
    return result


def _ranks(scores: Array, items: Array, is_coarse: bool) -> Array:
    """Distinct numbers in the order of the positive `scores`, with ties in a scrambled order."""
    bits = scores.astype(np.float32).view(np.int32).astype(np.int64)
    scrambled = items * 2654435761 & 0xFFFFFFFF
    scrambled = (scrambled ^ scrambled >> 15) * 0x2C1B3C6D & 0xFFFFFFFF
    ranks: Array = (bits >> 23 if is_coarse else bits) << 32 | scrambled
    return ranks


def _least(places: Array, values: Array, length: int) -> Array:
    least = np.full(length, _LAST)
    np.minimum.at(least, places, values)
    return least


def _is_late(entries: Array, progress: Progress) -> bool:
    return len(entries) > 10_000 and progress.seconds_left <= 0


def _packing(form: Packing, progress: Progress) -> Array:
    """Fewest conflicts for each unit of gain first."""
    points, taken = len(form.near), np.zeros(form.size, bool)
    items, is_open = np.arange(form.size), form.gains > 0
    worth = rough(form.gains) * np.maximum(form.ends.sizes, 1)
    owner, end = form.ends.owners().astype(np.intp), form.ends.indices.astype(np.intp)
    tail, head = form.near.owners().astype(np.intp), form.near.indices.astype(np.intp)
    reserve = progress.seconds_left / 4
    for turn in count():
        if not is_open.all():
            stays = np.flatnonzero(is_open[owner])
            items, owner, end = items[is_open], (is_open.cumsum() - 1)[owner[stays]], end[stays]
        if not len(items) or (turn and _is_late(end, progress)):
            break
        held = np.bincount(end, minlength=points)
        if turn:
            is_held = held > 0
            stays = np.flatnonzero(is_held[tail] & is_held[head])
            tail, head = tail[stays], head[stays]
        # An item with several ends is judged by their degrees, which does better and is quicker.
        crowd = held + np.bincount(tail, held[head], points) if form.is_graph else held
        # Through the roots, a light end counts for more than it would in a plain sum.
        score = np.bincount(owner, np.sqrt(crowd)[end], len(items)) ** 2 / worth[items]
        own = _ranks(score, items, turn >= _ORDERLY_ROUNDS)[owner]
        best = _least(end, own, points)
        np.minimum.at(best, tail, best[head])
        wins, is_open = np.ones(len(items), bool), np.ones(len(items), bool)
        wins[owner[best[end] < own]] = False
        if turn < _CHOOSY_ROUNDS and progress.seconds_left >= reserve:
            wins &= score <= np.median(score[wins])
        taken[items[wins]], is_open[wins] = True, False
        is_blocked = np.zeros(points, bool)
        is_blocked[end[wins[owner]]] = True
        is_blocked[head[is_blocked[tail]]] = True
        is_open[owner[is_blocked[end]]] = False
    return taken


def _cover(form: Cover, progress: Progress) -> Array:
    """Least cost for each newly covered row first. In a hurry, each row takes its best item."""
    taken, price, height = form.gains > 0, rough(form.gains), len(form.rows)
    row, item = form.rows.owners().astype(np.intp), form.rows.indices.astype(np.intp)
    items, is_covered = np.arange(form.size), np.zeros(height, bool)
    for turn in count():
        is_covered[row[taken[items][item]]] = True
        stays = np.flatnonzero(~is_covered[row])
        row, item = row[stays], item[stays]
        if not len(row):
            break
        sizes = np.bincount(item, minlength=len(items))
        is_useful = sizes > 0
        items, sizes, item = items[is_useful], sizes[is_useful], (is_useful.cumsum() - 1)[item]
        is_hurried = _is_late(row, progress)
        rank = _ranks(price[items] / sizes, items, is_hurried or turn >= _ORDERLY_ROUNDS)[item]
        votes = np.bincount(item[_least(row, rank, height)[row] == rank], minlength=len(items))
        # Three rows in four will do: a hub that waited for other hubs would hold up all the rest.
        taken[items[votes >= (1 if is_hurried else sizes - sizes // 4)]] = True
    return taken
