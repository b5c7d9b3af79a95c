"""The best that the inside of a gadget can do, for all states of its terminals in one sweep.

The method `width` takes a run for each state. It is kept for the checker, which must not share
code with this.
"""

from collections.abc import Sequence

from ...errors import TooWideError
from .rules import Rule, State

_MOST_CASES = 200_000

# For each state: the greatest gain, and the members that reach it, as a bit set.
Best = dict[State, tuple[int, int]]


def sweep(rule: Rule, near: Sequence[Sequence[int]], terminals: Sequence[int]) -> Best:
    """Add one vertex at a time, and keep the best choice for each case of the frontier.

    The frontier holds the terminals and the vertices that still wait for a neighbour. A case says
    which of them are members, and which are *reached*: adjacent to one.
    """
    kept, placed, frontier = sum(1 << t for t in terminals), 0, 0
    waiting = [len(each) for each in near]
    cases = {(0, 0): (0, 0)}
    for v in _narrow_order(near, terminals):
        earlier = [u for u in near[v] if placed >> u & 1]
        for u in earlier:
            waiting[u] -= 1
        waiting[v] -= len(earlier)
        done = sum(1 << u for u in (v, *earlier) if not waiting[u]) & ~kept
        placed, frontier = placed | 1 << v, (frontier | 1 << v) & ~done
        cases = _extended(rule, cases, 1 << v, sum(1 << u for u in earlier), done)
        if len(cases) > _MOST_CASES:
            raise TooWideError("the gadget is too wide to tabulate", frontier.bit_count())
    return {
        tuple(rule.word(members >> t & 1, reached >> t & 1) for t in terminals): best
        for (members, reached), best in cases.items()
    }


def _extended(
    rule: Rule, cases: dict[tuple[int, int], tuple[int, int]], new: int, earlier: int, done: int
) -> dict[tuple[int, int], tuple[int, int]]:
    following: dict[tuple[int, int], tuple[int, int]] = {}
    # All ones, or none, for each kind of vertex.
    others_need, members_need = (-needy for needy in rule.needy)
    others_single, members_single = (-(most == 1) for most in rule.most)
    for (before, reached_before), (gain_before, whole) in cases.items():
        hits = (before & earlier).bit_count()
        for joins in (0, 1):
            if hits > rule.most[joins]:
                continue
            members, reached, gain = before, reached_before | new * bool(hits), gain_before
            if joins:
                if earlier & reached & (before & members_single | ~before & others_single):
                    continue
                members, reached = members | new, reached | earlier
                gain += rule.sign * (hits if rule.on_edges else 1)
            elif rule.members_cover and earlier & ~before:
                continue
            needy = members & members_need | ~members & others_need
            if done & needy & ~reached:
                continue
            case = members & ~done, reached & needy & ~done
            if case not in following or gain > following[case][0]:
                following[case] = gain, whole | new * joins
    return following


def _narrow_order(near: Sequence[Sequence[int]], terminals: Sequence[int]) -> list[int]:
    """Always go on with the adjacent vertex that opens the fewest edges."""
    order: list[int] = []
    placed, opens = [False] * len(near), dict[int, int]()
    for start in (*terminals, *range(len(near))):
        if not placed[start]:
            opens[start] = 0
        while opens:
            v = min(opens, key=opens.__getitem__)
            del opens[v]
            placed[v] = True
            order.append(v)
            for u in near[v]:
                if not placed[u]:
                    opens[u] = opens.get(u, len(near[u])) - 2
    return order
