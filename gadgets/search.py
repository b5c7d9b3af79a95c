"""`find_gadget`: a campaign against the claim that no graph can be made such a gadget."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

from ..classes.registry import class_named
from ..errors import CheckError, InputError, require_type
from ..formats.text.labels_and_numbers import counted
from ..problems import Problem
from ..reductions.replacements.gadget import Gadget, best_of, require_gadget, title_of
from ..reductions.replacements.offers import Offers, offers, offset_between
from ..reductions.replacements.rules import RULES, problem_name
from ..reductions.replacements.sweep import sweep
from ..structures import Graph, as_graph
from ..verification import Claim, Family, Part, Violation, verify
from ..verification.user_code.calling import takes
from .comparison import compare

Condition = str | Callable[[Gadget], object]


@dataclass(frozen=True, repr=False)
class NoGadget:
    """The statement that no gadget with `up_to` vertices or fewer will do. It is false."""

    problem: str
    up_to: int
    graphs: int

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return (
            f"no such gadget for {title_of(self.problem)} has {self.up_to} vertices or fewer "
            f"({counted(self.graphs, 'graph')} tried, with every choice of terminals)"
        )


@dataclass(frozen=True)
class _Wanted:
    """`orders` has the model's offers for each order of the terminals, so one sweep serves all."""

    problem: str
    count: int
    orders: dict[tuple[int, ...], Offers]
    conditions: tuple[Callable[[Gadget], object], ...]

    def gadgets(self, graph: Graph) -> Iterator[Gadget]:
        rule, near = RULES[self.problem], graph.adjacency.lists()
        for places in combinations(range(graph.n), self.count):
            offered = offers(rule, sweep(rule, near, places))
            for order, model in self.orders.items():
                if offset_between(rule, model, offered) is not None:
                    gadget = _named(graph, [places[order.index(k)] for k in range(self.count)])
                    if all(_meets(gadget, condition) for condition in self.conditions):
                        yield gadget

    def __call__(self, graph: Graph, _: object) -> None:
        try:
            found = next(self.gadgets(graph), None)
        except Exception as error:  # The caller comes to it again, and sees the user's own error.
            raise Violation(f"a condition raises {error!r}") from None
        if found is not None:
            raise Violation(f"{found!r} will do")


def _meets(gadget: Gadget, condition: Callable[[Gadget], object]) -> bool:
    answer = condition(gadget)
    if isinstance(answer, Iterator):
        raise InputError("`where` returns a generator, which is always true; put all(...) round it")
    return bool(answer)


def _named(graph: Graph, places: Sequence[int]) -> Gadget:
    """The terminals are u, v, w and x, and the others 1, 2, ... by their distance from u."""
    met, near = [*places[:1]], graph.adjacency.lists()
    for v in met:
        met += [u for u in near[v] if u not in met]
    order = list(dict.fromkeys([*places, *met, *range(graph.n)]))
    names = [*"uvwx"[: len(places)], *range(1, graph.n - len(places) + 1)]
    ends = ([order.index(edge[side]) for edge in graph.members.lists()] for side in (0, 1))
    return Gadget(Graph._from_ends(names, *ends), names[: len(places)])


def find_gadget(
    problem: str | type[Problem],
    like: Gadget,
    where: Condition | Sequence[Condition] | None = None,
    *,
    up_to: int = 7,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Gadget | NoGadget:
    """A gadget with the fewest vertices that is equivalent to `like` and meets `where`.

    `where` is a class expression for the gadget's graph, a function of the gadget, or a list of
    these. If none has `up_to` vertices or fewer, the result is a `NoGadget`, which is false.
    `jobs` and `scheduler` are those of `verify`, and do not change the result.

    >>> edge = Gadget([("u", "v")], terminals=("u", "v"))
    >>> find_gadget("mwis", like=edge, where=lambda gadget: gadget.distance >= 3).instance
    Graph(n=4, m=3)
    """
    rule = RULES[problem_name(problem)]
    require_gadget("like", like)
    if isinstance(up_to, bool) or not isinstance(up_to, int) or up_to < 1:
        raise InputError(f"up_to must be a number of vertices from 1 up, not {up_to!r}")
    asked = where if isinstance(where, list | tuple) else [] if where is None else [where]
    for each in asked:
        require_type("where", each, str | Callable, "a class expression or a function")
        if callable(each) and not takes(each, 1):
            raise InputError("a function in `where` takes one argument, the gadget")
    expression = class_named(" & ".join(["graph", *(c for c in asked if isinstance(c, str))])).name
    model, count = offers(rule, best_of(rule, like)), len(like.places)
    orders = {
        order: {tuple(state[k] for k in order): offer for state, offer in model.items()}
        for order in permutations(range(count))
    }
    wanted = _Wanted(rule.name, count, orders, tuple(filter(callable, asked)))
    claim = Claim("no-gadget", "no graph is such a gadget", (Part(Family(expression), wanted),))
    verdict = verify(
        claim, exhaustive=up_to, random=0, shrink=False, jobs=jobs, scheduler=scheduler
    )
    if verdict.counterexample is None:
        return NoGadget(rule.name, up_to, verdict.premise_met)
    found = next(wanted.gadgets(as_graph(verdict.counterexample.instance)), None)
    if found is None:
        raise InputError("`where` gives two answers for one gadget; it must depend on nothing else")
    if not (proof := compare(rule.name, like, found)):
        raise CheckError(f"the search found {found!r}, but it is {proof!r}")
    return found
