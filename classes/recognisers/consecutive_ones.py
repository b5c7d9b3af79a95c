"""The consecutive ones property, by overlap components (Fulkerson and Gross, 1965).

Two sets overlap if they meet and neither holds the other. A connected family of overlapping sets
fixes the order of its elements up to reversal and ties, and such families nest in each other.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

Family = list[frozenset[int]]


def consecutive_order(elements: Iterable[int], sets: Iterable[Iterable[int]]) -> list[int] | None:
    """The elements in an order that makes every set a run, or None if there is none."""
    distinct = [each for each in dict.fromkeys(map(frozenset, sets)) if len(each) > 1]
    layouts = []
    for family in _overlap_components(distinct):
        blocks = _blocks(family)
        if blocks is None:
            return None
        layouts.append(blocks)
    # A family lies within one block of each wider family that it meets.
    layouts.sort(key=lambda blocks: (-sum(map(len, blocks)), len(blocks)))
    address: dict[int, list[tuple[int, int]]] = {element: [] for element in elements}
    for number, blocks in enumerate(layouts):
        for place, block in enumerate(blocks):
            for element in block:
                address[element].append((number, place))
    return sorted(address, key=address.__getitem__)


def _overlap_components(sets: Family) -> Iterator[Family]:
    """Each component in an order in which every set but the first overlaps an earlier one."""
    unplaced = defaultdict(set)
    for number, each in enumerate(sets):
        for element in each:
            unplaced[element].add(number)

    def place(number: int) -> frozenset[int]:
        for element in sets[number]:
            unplaced[element].remove(number)
        return sets[number]

    for number, first in enumerate(sets):
        if number not in unplaced[min(first)]:
            continue
        family = [place(number)]
        for each in family:
            shared = Counter(other for element in each for other in unplaced[element])
            family += [
                place(k) for k, size in shared.items() if size < min(len(each), len(sets[k]))
            ]
        yield family


@dataclass(eq=False)
class _Block:
    """Elements that no set so far tells apart, in a doubly linked list."""

    elements: set[int]
    beside: "list[_Block | None]"


def _blocks(family: Family) -> list[set[int]] | None:
    block_of = dict.fromkeys(family[0], _Block(set(family[0]), [None, None]))

    def insert(block: _Block, side: int, elements: set[int]) -> None:
        beyond = block.beside[side]
        new = block.beside[side] = _Block(elements, [block, beyond] if side else [beyond, block])
        if beyond:
            beyond.beside[1 - side] = new
        block.elements -= elements
        block_of.update(dict.fromkeys(elements, new))

    for each in family[1:]:
        met: dict[_Block | None, set[int]] = {}
        for element in each:
            met.setdefault(block_of.get(element), set()).add(element)
        fresh = met.pop(None, None)
        ends = [b for side in (0, 1) for b in met if b and b.beside[side] not in met]
        partial = {b for b in met if b and len(met[b]) < len(b.elements)}
        if len(ends) > 2 or not partial <= set(ends):
            return None
        if not fresh:
            cuts = [(ends[0], 1), (ends[1], 0)]
        else:
            for side in (0, 1):
                if not ends[side].beside[side] and partial <= {ends[1 - side]}:
                    break
            else:
                return None
            insert(ends[side], side, fresh)
            cuts = [(ends[1 - side], side)]
        for block, side in cuts:
            if block in partial:
                insert(block, side, met[block])
    row = [block_of[min(family[0])]]
    while before := row[0].beside[0]:
        row[0] = before
    while after := row[-1].beside[1]:
        row.append(after)
    return [block.elements for block in row]
