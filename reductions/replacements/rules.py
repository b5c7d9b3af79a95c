"""The five problems as rules for a set of *members*, and the states that a terminal can be in.

The members are the chosen vertices, or for EED and MIM the ends of the chosen edges. Each problem
then bounds how many members a vertex is adjacent to: they are (σ, ρ)-problems in Telle's sense.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from ...errors import InputError
from ...problems import PROBLEMS, Problem

CHOSEN, NOT_CHOSEN = "chosen", "not chosen"
DOMINATED, LEFT = "dominated from inside", "left to the host"
INSIDE, OUTSIDE, UNMATCHED = "matched inside", "matched outside", "unmatched"

State = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Rule:
    """Each pair is for a non-member and for a member.

    A vertex is adjacent to at `most` so many members, and to one at least if it is `needy`. The
    host may see to a terminal's need. `words` name its states, before and after the need is met.
    `repairs[a, b]` is the most that a host loses if it fitted state a and is handed state b.
    """

    name: str
    sign: int  # 1 to maximise, -1 to minimise, and 0 if any solution will do.
    most: tuple[float, float]
    needy: tuple[bool, bool]
    words: tuple[tuple[str, ...], tuple[str, ...]]
    repairs: Mapping[tuple[str, str], int] = field(default_factory=dict)
    on_edges: bool = False
    members_cover: bool = False  # Every edge has a member as an end.

    @property
    def states(self) -> tuple[str, ...]:
        return (*self.words[1][::-1], *self.words[0][::-1])

    def word(self, is_member: int, is_reached: int) -> str:
        return self.words[is_member][self.needy[is_member] and bool(is_reached)]

    def loss(self, fitted: State, handed: State) -> float:
        """The same as `repairs`, for all terminals; infinite if some host cannot be repaired."""
        pairs = zip(fitted, handed, strict=True)
        return sum(self.repairs.get(pair, inf) for pair in pairs if pair[0] != pair[1])


_DOMINATION = (LEFT, DOMINATED), (CHOSEN,)
_MATCHING = (UNMATCHED,), (OUTSIDE, INSIDE)
RULES = {
    rule.name: rule
    for rule in (
        Rule("ed", 0, (1, 0), (True, False), _DOMINATION),
        Rule("eed", 0, (inf, 1), (False, True), _MATCHING, on_edges=True, members_cover=True),
        Rule(
            "mim",
            1,
            (inf, 1),
            (False, True),
            _MATCHING,
            {(INSIDE, UNMATCHED): 0, (OUTSIDE, UNMATCHED): 1},
            on_edges=True,
        ),
        Rule(
            "mwis",
            1,
            (inf, 0),
            (False, False),
            ((NOT_CHOSEN,), (CHOSEN,)),
            {(CHOSEN, NOT_CHOSEN): 0},
        ),
        Rule(
            "mwds",
            -1,
            (inf, inf),
            (True, False),
            _DOMINATION,
            {(LEFT, DOMINATED): 0, (LEFT, CHOSEN): 0, (DOMINATED, CHOSEN): 0},
        ),
    )
}
# A threshold changes the question, but not the rule.
RULES |= {"independent-set": RULES["mwis"], "dominating-set": RULES["mwds"]}


def problem_name(problem: str | type[Problem]) -> str:
    for name in RULES:
        if problem is PROBLEMS[name] or (isinstance(problem, str) and problem == name):
            return name
    raise InputError(f"gadgets are for {', '.join(RULES)}, without weights; not for {problem!r}")
