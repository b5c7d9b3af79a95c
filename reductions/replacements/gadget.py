"""A graph with terminals, and its table."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from math import inf
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from ...display import Displayable
from ...errors import InputError, require_type
from ...formats.text.labels_and_numbers import counted
from ...problems import PROBLEMS, Problem
from ...problems.results.json_results import json_label
from ...structures import Graph, as_graph
from ...structures.rows import Immutable, cached_property
from .rules import RULES, Rule, State, problem_name
from .sweep import Best, sweep

if TYPE_CHECKING:
    import networkx as nx

MOST_TERMINALS = 4


class Gadget(Immutable, Displayable):
    """A graph without weights, and up to four of its vertices, in order, at which a host is glued.

    An empty list of edges gives the terminals alone.

    >>> Gadget([("u", "a"), ("a", "v")], terminals=("u", "v"))
    Gadget([('u', 'a'), ('a', 'v')], terminals=('u', 'v'))
    """

    instance: Graph
    terminals: tuple[Hashable, ...]
    # The positions of the terminals in `instance`.
    places: tuple[int, ...]

    def __init__(self, graph: Any, terminals: Iterable[Hashable]) -> None:
        if isinstance(terminals, Set) or not isinstance(terminals, Iterable):
            raise InputError(f"terminals must be vertices in order, as a tuple, not {terminals!r}")
        listed, instance = tuple(terminals), as_graph(graph)
        if len(listed) > MOST_TERMINALS:
            raise InputError(f"a gadget has at most {MOST_TERMINALS} terminals, not {len(listed)}")
        if instance.vertex_weights is not None or instance.edge_weights is not None:
            raise InputError("gadgets take no weights; networkx.Graph(graph.edges) drops them")
        for each in listed:
            require_type("a terminal", each, Hashable, "a vertex")
            if listed.count(each) > 1:
                raise InputError(f"terminal {each!r} is listed twice")
            if instance.n and each not in instance.vertices:
                raise InputError(
                    f"terminal {each!r} is not a vertex of the gadget; if it lies on no edge, "
                    f"write effdom.Graph(edges, vertices=[{each!r}])"
                )
        instance = instance if instance.n else Graph(vertices=listed)
        places = tuple(map(instance.vertices.find, listed))
        self.__dict__.update(instance=instance, terminals=listed, places=places)

    @property
    def graph(self) -> nx.Graph[Any]:
        """A new networkx graph each time, so that changing it leaves the gadget as it is."""
        return self.instance.to_networkx()

    @property
    def distance(self) -> float:
        """The least distance between two terminals; infinite if no path joins any."""
        import networkx as nx

        graph, pairs = self.graph, combinations(self.terminals, 2)
        lengths = (nx.shortest_path_length(graph, u).get(v, inf) for u, v in pairs)
        return min(lengths, default=inf)

    def table(self, problem: str | type[Problem]) -> Table:
        """For each state of the terminals, the best that the inside can do."""
        rule = RULES[problem_name(problem)]
        best = best_of(rule, self)
        rows, examples = {}, {}
        for state in product(rule.states, repeat=len(self.places)):
            if state in best:
                gain, members = best[state]
                rows[state], examples[state] = abs(gain), self._solution(rule, members)
        return Table(rule.name, self, rows, examples)

    def _solution(self, rule: Rule, members: int) -> tuple[Any, ...]:
        graph = self.instance
        if not rule.on_edges:
            return tuple(label for v, label in enumerate(graph.vertices) if members >> v & 1)
        ends = enumerate(graph.members.lists())
        return tuple(graph.edges[e] for e, (u, v) in ends if members >> u & members >> v & 1)

    def glued(self, host: Gadget) -> Graph:
        """This gadget in `host`. Terminals take this gadget's names; a name in use gets a prime."""
        require_gadget("host", host)
        require_same_terminals(self, host)
        own, other = self.instance, host.instance
        inner = [v for v in range(other.n) if v not in host.places]
        moved = dict(zip(host.places, self.places, strict=True))
        moved |= {v: own.n + k for k, v in enumerate(inner)}
        ends = own.members.lists()
        ends = [*ends, *(sorted((moved[u], moved[v])) for u, v in other.members.lists())]
        if len(set(map(tuple, ends))) < len(ends):
            raise InputError("the host joins two terminals that the gadget joins")
        labels = own.vertices.extended(other.vertices[v] for v in inner)
        return Graph._from_ends(labels, [u for u, _ in ends], [v for _, v in ends])

    def to_json(self) -> dict[str, Any]:
        names = [json_label(label) for label in self.instance.vertices]
        edges = [[names[u], names[v]] for u, v in self.instance.members.lists()]
        return {"vertices": names, "edges": edges, "terminals": [names[t] for t in self.places]}

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Gadget)
            and other.places == self.places
            and other.instance == self.instance
        )

    def __hash__(self) -> int:
        return hash((self.instance, self.places))

    def __repr__(self) -> str:
        graph = self.instance
        edges = repr(list(graph.edges))
        if graph.n > len(self.places) * (not graph.m) and not graph.adjacency.sizes.all():
            edges = f"Graph({edges}, vertices={list(graph.vertices)!r})"
        return f"Gadget({edges}, terminals={self.terminals!r})"


def require_gadget(role: str, value: object) -> None:
    require_type(role, value, Gadget, "a Gadget(graph, terminals)")


def require_same_terminals(first: Gadget, second: Gadget) -> None:
    if len(first.places) != len(second.places):
        have = counted(len(first.places), "terminal")
        raise InputError(f"one gadget has {have}, but the other has {len(second.places)}")


def path_gadget(inner: int) -> Gadget:
    """The edge uv with so many new vertices on it."""
    path = ["u", *range(1, inner + 1), "v"]
    return Gadget(list(pairwise(path)), ("u", "v"))


@dataclass(frozen=True, repr=False)
class Table(Displayable):
    """`rows` maps each possible state to the best size of a solution inside, terminals included.

    For ED and EED only the states count, and the sizes are 0. `examples` has a solution for each.

    >>> path_gadget(1).table("ed")
    efficient domination, on a gadget with 3 vertices:
      u chosen, v left to the host: u
      u dominated from inside, v dominated from inside: 1
      u left to the host, v chosen: v
    """

    problem: str
    gadget: Gadget
    rows: Mapping[State, int]
    examples: Mapping[State, tuple[Any, ...]]

    def __post_init__(self) -> None:
        for name in ("rows", "examples"):
            object.__setattr__(self, name, MappingProxyType(dict(getattr(self, name))))

    def __reduce__(self) -> tuple[Any, ...]:
        return Table, (self.problem, self.gadget, dict(self.rows), dict(self.examples))

    def __hash__(self) -> int:
        return hash((self.problem, self.gadget))

    @cached_property
    def kept(self) -> dict[State, int]:
        """The rows that no other one beats in every host."""
        rule = RULES[self.problem]
        return {
            state: size
            for state, size in self.rows.items()
            if not any(
                other != state and rule.sign * (value - size) >= rule.loss(state, other)
                for other, value in self.rows.items()
            )
        }

    def words(self, state: State) -> str:
        pairs = zip(self.gadget.terminals, state, strict=True)
        return ", ".join(f"{terminal} {word}" for terminal, word in pairs) or "no terminals"

    def to_json(self) -> dict[str, Any]:
        rows = [
            {
                "state": list(state),
                "size": size if RULES[self.problem].sign else None,
                "kept": state in self.kept,
                "example": [json_label(item) for item in self.examples[state]],
            }
            for state, size in self.rows.items()
        ]
        return {"gadget": self.gadget.to_json(), "rows": rows}

    def __repr__(self) -> str:
        size = counted(self.gadget.instance.n, "vertex")
        lines = [f"{title_of(self.problem)}, on a gadget with {size}:"]
        for state, value in self.kept.items():
            example = self.examples.get(state, ())
            if RULES[self.problem].on_edges:
                example = tuple(f"{u}–{v}" for u, v in example)
            best = f"size {value}, with " * bool(RULES[self.problem].sign)
            lines.append(f"{self.words(state)}: {best}{', '.join(map(str, example)) or 'nothing'}")
        if not self.rows:
            lines.append("no state is possible")
        if beaten := len(self.rows) - len(self.kept):
            lines.append(f"({counted(beaten, 'other state')} beaten by these in every host)")
        return "\n  ".join(lines)


def title_of(problem: str) -> str:
    plain = {"mwis": "independent set", "mwds": "dominating set"}
    return plain.get(problem, PROBLEMS[problem].title)


def best_of(rule: Rule, gadget: Gadget) -> Best:
    return sweep(rule, gadget.instance.adjacency.lists(), gadget.places)
