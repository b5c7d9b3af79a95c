"""`compare`: whether one gadget can stand for another in every graph."""

from dataclasses import dataclass
from typing import Any, Literal

from ..display import Displayable
from ..errors import CheckError, TooWideError
from ..problems import Problem
from ..reductions.replacements.edges import effect
from ..reductions.replacements.gadget import (
    Gadget,
    Table,
    best_of,
    require_gadget,
    require_same_terminals,
    title_of,
)
from ..reductions.replacements.offers import offers, offset_between
from ..reductions.replacements.rules import RULES, problem_name
from .checking import check_offset, check_outcome, check_table
from .hosts import as_host, outcome, telling_hosts


@dataclass(frozen=True, repr=False)
class GadgetComparison(Displayable):
    """True only if the gadgets are equivalent.

    Then `tables` are the proof, and in every host the second gadget raises the optimum by `offset`,
    which is 0 for ED and EED. If they are different, `outcomes` has for each of the `hosts` the
    optimum with either gadget, or whether there is a solution. If undecided, `reason` says why.
    """

    problem: str
    gadgets: tuple[Gadget, Gadget]
    status: Literal["equivalent", "different", "undecided"]
    offset: int | None = None
    tables: tuple[Table, ...] = ()
    hosts: tuple[Gadget, ...] = ()
    outcomes: tuple[tuple[int, int], ...] = ()
    reason: str = ""

    def __bool__(self) -> bool:
        return self.status == "equivalent"

    def check(self) -> None:
        """Recompute the tables and outcomes. Raise `CheckError` unless they show the status."""
        if self.status == "different":
            self._check_hosts()
        if self.tables or self:
            if [(each.problem, each.gadget) for each in self.tables] != [
                (self.problem, gadget) for gadget in self.gadgets
            ]:
                raise CheckError("the tables are not those of this problem and these two gadgets")
            for table in self.tables:
                check_table(self.problem, table.gadget.instance, table.gadget.places, table.rows)
        if self:
            if self.offset is None or len({len(each.places) for each in self.gadgets}) > 1:
                raise CheckError("equivalent gadgets have an offset, and equally many terminals")
            check_offset(self.problem, self.tables[0].rows, self.tables[1].rows, self.offset)

    def _check_hosts(self) -> None:
        moves = {after - before for before, after in self.outcomes}
        if len(self.hosts) != len(self.outcomes):
            raise CheckError("each host needs its two outcomes")
        if len(moves if RULES[self.problem].sign else moves | {0}) < 2:
            raise CheckError("the hosts show no difference")
        for host, pair in zip(self.hosts, self.outcomes, strict=True):
            for gadget, said in zip(self.gadgets, pair, strict=True):
                check_outcome(self.problem, gadget.glued(host), said)

    @property
    def summary(self) -> str:
        rule, start = RULES[self.problem], f"{self.status} for {title_of(self.problem)}"
        if self.offset is not None:
            return f"{start}: in every graph, {effect(rule, self.offset)}"
        if self.status == "undecided":
            return f"{start}: {self.reason}"
        return f"{start}: {'the effect depends on the host' if rule.sign else 'the answer changes'}"

    def in_words(self, before: int, after: int) -> str:
        if RULES[self.problem].sign:
            return f"the optimum goes from {before} to {after}"
        return "yes becomes no" if before else "no becomes yes"

    def to_json(self) -> dict[str, Any]:
        hosts = zip(self.hosts, self.outcomes, strict=True)
        return {
            "problem": self.problem,
            "status": self.status,
            "offset": self.offset,
            "tables": [table.to_json() for table in self.tables],
            "hosts": [host.to_json() | {"outcomes": list(pair)} for host, pair in hosts],
            "reason": self.reason or None,
        }

    def __repr__(self) -> str:
        lines = [self.summary]
        for host, pair in zip(self.hosts, self.outcomes, strict=True):
            edges = ", ".join(f"{u}–{v}" for u, v in host.instance.edges) or "without edges"
            lines.append(f"  in the host {edges}: {self.in_words(*pair)}")
        return "\n".join(lines)


def compare(problem: str | type[Problem], first: Gadget, second: Gadget) -> GadgetComparison:
    """Prove that `second` can be put for `first` in every graph, or show hosts where it cannot.

    A host is glued on at the terminals, in order. It may join two terminals only if neither
    gadget does. Either answer has passed the checker; gadgets that are too wide are "undecided".

    >>> import networkx as nx
    >>> edge = Gadget([("u", "v")], terminals=("u", "v"))
    >>> compare("mwds", edge, Gadget(nx.path_graph(5), terminals=(0, 4)))
    equivalent for dominating set: in every graph, the optimum rises by 1
    """
    rule, gadgets = RULES[problem_name(problem)], (first, second)
    require_gadget("first", first)
    require_gadget("second", second)
    require_same_terminals(first, second)
    try:
        offered = [offers(rule, best_of(rule, gadget)) for gadget in gadgets]
        tables = first.table(rule.name), second.table(rule.name)
        offset = offset_between(rule, *offered)
        if offset is not None:
            found = GadgetComparison(rule.name, gadgets, "equivalent", offset, tables)
            found.check()
            return found
        telling = telling_hosts(rule, gadgets, *offered)
        hosts = tuple(as_host(edges, first) for edges in telling)
        outcomes = tuple((outcome(rule, first, e), outcome(rule, second, e)) for e in telling)
    except TooWideError:
        reason = "a gadget is too wide for its table to be made and checked"
        return GadgetComparison(rule.name, gadgets, "undecided", reason=reason)
    found = GadgetComparison(rule.name, gadgets, "different", None, tables, hosts, outcomes)
    found._check_hosts()
    return found
