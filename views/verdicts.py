"""A verdict in words, and its counterexample as a picture."""

from ..verification.verdict import Counterexample, Verdict
from .instances import Options, described, plain_scene
from .picture import Panel
from .scene import paragraph
from .text import capitalised, counted


def finding(verdict: Verdict) -> str:
    if verdict.status == "holds":
        return f"held on {counted(verdict.premise_met, 'instance')}"
    return verdict.status


def counterexample_panel(counterexample: Counterexample, options: Options) -> Panel:
    instance = counterexample.instance
    title = f"Counterexample: a {described(instance)}"
    return Panel(plain_scene(instance, options), title, capitalised(counterexample.reason))


def verdict_panel(verdict: Verdict, options: Options) -> Panel:
    title = f"{verdict.claim.id}: {finding(verdict)}"
    if verdict.counterexample is None:
        return Panel(paragraph(capitalised(verdict.claim.statement), 420), title)
    panel = counterexample_panel(verdict.counterexample, options)
    return Panel(panel.body, title, panel.caption, panel.key)
