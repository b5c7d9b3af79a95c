"""`draw`: picks the picture that suits a value."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Literal

from ..classes import Recognition, Witness
from ..errors import InputError, require_type
from ..gadgets import Gadget, GadgetComparison, Table
from ..problems import Problem, Result
from ..reductions import Reduction, Step
from ..structures.instance import as_any_instance
from ..verification import Comparison, Counterexample, Verdict
from .canvas.picture import Panel, Picture
from .canvas.text import capitalised
from .subjects.applied_reductions import step_panel
from .subjects.gadgets import comparison_panel, gadget_panel, table_panel
from .subjects.instances import Options, described, plain_scene
from .subjects.reduction_map import map_panel, reduction_panel
from .subjects.results import attempt_panel, problem_panel, result_panel
from .subjects.verdicts import counterexample_panel, refuted_reduction_panel, verdict_panel
from .subjects.witnesses import recognition_panel, witness_panel


def draw(
    thing: Any,
    answer: Result | Verdict | Iterable[Any] | None = None,
    *,
    hyperedges: Literal["auto", "regions", "incidence"] = "auto",
    positions: Mapping[Any, Sequence[float]] | None = None,
    certificate: bool | None = None,
    bare: bool = False,
    limit: int = Options.limit,
) -> Picture:
    """Draw an instance, problem, result, reduction, step, recognition, witness, verdict or gadget.

    A collection of reductions becomes a map. With a problem or a step, `answer` is a result or a
    set of labels; with a problem that set may be wrong, and its faults are marked. With a
    reduction, it is the verdict of `check_reduction`, whose counterexample then shows its target.

    `positions` places vertices as networkx does. `certificate` shows or hides a dual certificate,
    which by default appears where there is no solution. `bare` leaves out title, key and caption.
    Beyond `limit` vertices, or four times as many edges, an instance is summarised.

    >>> from effdom import EfficientDomination
    >>> draw(EfficientDomination([(1, 2), (2, 3)]), {1, 3})
    <Picture: Efficient domination: not a solution>
    """
    if hyperedges not in ("auto", "regions", "incidence"):
        raise InputError(f"hyperedges must be auto, regions or incidence, not {hyperedges!r}")
    require_type("limit", limit, Real, "a number of vertices")
    options = Options(hyperedges, positions, certificate, limit)
    return Picture(_panel(thing, answer, options), bare=bare)


def _panel(thing: Any, answer: Result | Verdict | Iterable[Any] | None, options: Options) -> Panel:
    match thing, answer:
        case Step(), _ if not isinstance(answer, Verdict):
            return step_panel(thing, answer, options)
        case Problem(), None:
            return problem_panel(thing, options)
        case Problem(), _ if isinstance(answer, Result):
            return result_panel(thing, answer, options)
        case Problem(), _ if isinstance(answer, Iterable):
            return attempt_panel(thing, answer, options)
        case Reduction(), Verdict() as verdict:
            return refuted_reduction_panel(thing, verdict, options)
        case _ if answer is not None:
            raise InputError(
                "a result or a set goes with a problem or a step, and a verdict with a reduction"
            )
    match thing:
        case Result(problem=Problem() as problem):
            return result_panel(problem, thing, options)
        case Result():
            raise InputError("this result does not know its problem; use draw(problem, result)")
        case Reduction():
            return reduction_panel(thing)
        case Gadget():
            return gadget_panel(thing, options)
        case Table():
            return table_panel(thing, options)
        case GadgetComparison():
            return comparison_panel(thing, options)
        case Recognition():
            return recognition_panel(thing, options)
        case Witness():
            return witness_panel(thing, options)
        case Verdict():
            return verdict_panel(thing, options)
        case Comparison():
            return verdict_panel(thing.verdict, options)
        case Counterexample():
            return counterexample_panel(thing, options)
    listed = list(thing.values()) if isinstance(thing, Mapping) else thing
    if (
        isinstance(listed, list | tuple)
        and listed
        and all(isinstance(r, Reduction) for r in listed)
    ):
        return map_panel(listed)
    instance = as_any_instance(thing)
    return Panel(plain_scene(instance, options), capitalised(described(instance)))
