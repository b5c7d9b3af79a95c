"""What a gadget offers a host that asks for a state, and when two gadgets offer the same."""

from itertools import product
from math import inf

from .rules import Rule, State
from .sweep import Best

# For each state that can be served: the gain after repairs, and the members that serve it.
Offers = Best


def offers(rule: Rule, best: Best) -> Offers:
    """Where it costs nothing, a state is served by its own row."""
    if not rule.repairs:
        return best
    served = {}
    for asked in product(rule.states, repeat=len(next(iter(best)))):
        most = -inf
        for state in (asked, *best) if asked in best else best:
            gain = best[state][0] - rule.loss(asked, state)
            if gain > most:
                most, served[asked] = gain, (int(gain), best[state][1])
    return served


def gaps(first: Offers, second: Offers) -> dict[State, int | None]:
    """How much more the second gains in each state; None where only one can serve it."""
    return {
        state: second[state][0] - first[state][0] if state in first and state in second else None
        for state in sorted({*first, *second})
    }


def offset_between(rule: Rule, first: Offers, second: Offers) -> int | None:
    """By how much the second raises every optimum, or None if the gadgets are not equivalent."""
    found = set(gaps(first, second).values()) or {0}
    gap = found.pop()
    return None if found or gap is None else rule.sign * gap
