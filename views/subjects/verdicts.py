"""A verdict in words, and its counterexample as a picture."""

from dataclasses import replace

from ...dispatch import solve
from ...errors import NotInClassError
from ...formats.text.labels_and_numbers import counted
from ...problems import Status
from ...reductions import Reduction
from ...verification import Counterexample, Verdict
from ..canvas.picture import Panel
from ..canvas.scene import paragraph
from ..canvas.text import capitalised
from .applied_reductions import sides_panel
from .instances import Options, described, plain_scene

_SECONDS_TO_SOLVE = 5


def finding(verdict: Verdict) -> str:
    if verdict.status == "holds":
        few = ", too few to say much" * verdict.coverage.too_little
        return f"held on {counted(verdict.premise_met, 'instance')}{few}"
    if verdict.timed_out is not None:
        return "inconclusive (time-out)"
    return verdict.status + f" ({verdict.fault})" * bool(verdict.fault)


def counterexample_panel(counterexample: Counterexample, options: Options) -> Panel:
    instance = counterexample.instance
    title = f"Counterexample: a {described(instance)}"
    return Panel(plain_scene(instance, options), title, capitalised(counterexample.reason))


def verdict_panel(verdict: Verdict, options: Options) -> Panel:
    title = f"{verdict.claim.id}: {finding(verdict)}"
    if verdict.counterexample is None:
        statement = paragraph(capitalised(verdict.claim.statement), 420)
        return Panel(statement, title, capitalised(str(verdict.coverage)))
    panel = counterexample_panel(verdict.counterexample, options)
    return replace(panel, title=title)


def refuted_reduction_panel(reduction: Reduction, verdict: Verdict, options: Options) -> Panel:
    """Source and target of the counterexample, each solved alone, as the maps may be wrong."""
    plain = verdict_panel(verdict, options)
    if verdict.counterexample is None or verdict.fault == "malformed-target":
        return plain
    try:
        found, k = verdict.counterexample, verdict.counterexample.answers.get("k")
        step = reduction.apply(reduction.source.posed(found.instance, int(k) if k else None))
    except NotInClassError:  # One stage's target does not suit the next.
        return plain
    problems = [step.source, *(stage.construction.target for stage in step.stages)]
    results = [solve(problem, timeout=_SECONDS_TO_SOLVE) for problem in problems]
    chosen = [
        None if result.solution is None else problem.selection(result.solution).positions
        for problem, result in zip(problems, results, strict=True)
    ]
    caption = f"{plain.caption.rstrip('.')}. Each side is solved on its own"
    caption += "; the source has no solution." if results[0].status == Status.INFEASIBLE else "."
    return replace(sides_panel(step, chosen, options), title=plain.title, caption=caption)
