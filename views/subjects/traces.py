"""Runs of Algorithms 1 and 2 as tables, and as pictures to step through."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from ...errors import InputError, require_type
from ...formats.text.atomic_writes import write_atomically
from ...problems import EfficientDomination, MaxWeightIndependentSet, Problem
from ...structures import as_graph
from ..canvas.diagram import Canvas, Link, Style, in_pixels, link_key, node_key
from ..canvas.palette import BLUE, INK, MUTED, ORANGE
from ..canvas.picture import Panel, Picture
from ..canvas.scene import Box, Scene, beside, flowed, paragraph, stacked
from ..canvas.text import label_texts
from ..pages.markup import image, page, table, text
from .algorithm_steps import Run, State, run_algorithm_1, run_algorithm_2
from .instances import Look, Options, graph_points

# Every step keeps all variables, so a trace grows with the square of the graph.
_LARGEST, _LARGEST_WITH_FRAMES = 60, 12

# Radio buttons step through the frames, by click or arrow key, without a script.
_STYLE = """
.steps input { position: absolute; opacity: 0 }
.steps { display: flex; flex-wrap: wrap; gap: .3rem }
.steps label { min-width: 2.2rem; padding: .25rem 0; text-align: center; cursor: pointer;
  border: 1px solid var(--rule); border-radius: 6px }
.steps div { display: none; order: 1; width: 100%; margin-top: .6rem }
.steps :checked + label { background: var(--good); color: var(--paper) }
.steps :focus-visible + label { outline: 2px solid var(--ink) }
.steps :checked + label + div { display: flex; flex-wrap: wrap; gap: .5rem; align-items: start }
.steps img { flex: 1 1 20rem; min-width: 0; max-width: 34rem }
.wide { overflow-x: auto; white-space: nowrap }
.wide td:last-child { white-space: normal; min-width: 16rem }
"""


class Trace:
    """One run, or two in lockstep. Printing it gives the tables; a notebook adds the pictures."""

    def __init__(self, problem: Problem, runs: Sequence[Run], options: Options) -> None:
        self.runs, self._graph = tuple(runs), as_graph(problem.instance)
        self._names = dict(zip(problem.items, label_texts(problem.items), strict=True))
        self._points = graph_points(self._graph, options)
        self._is_first = runs[0].answer is None
        self.title = runs[0].name if len(runs) == 1 else "Algorithm 2, as printed and corrected"

    def __len__(self) -> int:
        return len(self.runs[0].states)

    def picture(self, step: int | None = None) -> Picture:
        """The state after `step`, which counts from 0 or from the end; or all steps on a sheet."""
        if step is None:
            frames = [self._frame(k, f"Step {k}") for k in range(len(self))]
            return Picture(Panel(flowed(frames, 1100, (30, 26), 0), self.title, key=self._key()))
        if not -len(self) <= step < len(self):
            raise InputError(f"this trace has the steps 0 to {len(self) - 1}, not {step}")
        title = f"Step {step % len(self)} of {len(self) - 1}"
        return Picture(Panel(self._frame(step), title, key=self._key()))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a page to step through (.html), or all steps on a sheet (see `Picture.save`)."""
        if Path(path).suffix.lower() != ".html":
            self.picture().save(path)
            return
        steps = "\n".join(
            f'<input type="radio" name="step" id="s{k}"{" checked autofocus" * (k == 0)}>'
            f'<label for="s{k}">{k}</label><div>{self._images(k)}</div>'
            for k in range(len(self))
        )
        hint = "<p>Pick a step, or use the arrow keys.</p>"
        body = f'{hint}\n<div class="steps">\n{steps}\n</div>\n{self._tables_html()}'
        write_atomically(path, page(self.title, _STYLE, body))

    def _images(self, step: int) -> str:
        """One image for each run, so that a narrow screen can put them one above the other."""
        key = self._key()
        panels = (Panel(self._state_scene(run, step, ""), key=key) for run in self.runs)
        return " ".join(
            image(Picture(panel), run.states[step].action)
            for panel, run in zip(panels, self.runs, strict=True)
        )

    def _frame(self, step: int, prefix: str = "") -> Scene:
        return beside([self._state_scene(run, step, prefix) for run in self.runs], 24, 0)

    def _state_scene(self, run: Run, step: int, prefix: str) -> Scene:
        state, look, find = run.states[step], Look(self._graph), self._graph.vertices.index
        look.annotate("vertex", (self._weights_note(state, label) for label in self._names))
        look.restyle("vertex", map(find, state.marked), colour=ORANGE)
        look.restyle("vertex", map(find, state.chosen), colour=BLUE, chosen=True)
        arrows = []
        if state.i is not None:
            v = find(state.vertex)
            look.restyle("vertex", [v], ring=INK)
            if not self._is_first and (m := find(state.maximum_neighbour)) != v:
                arrows.append(Link(v, m, Style(INK), arrow=True))
        nodes = [
            replace(node, square=label in state.blocked)
            for node, label in zip(look.nodes(), self._names, strict=True)
        ]
        canvas = Canvas(nodes, in_pixels(self._points, nodes, 1.2 if self._is_first else 1.45))
        for x, y in canvas.points.tolist():  # Room for notes, so that frames do not jump.
            canvas.below.append(Box(x, y, 120 if self._is_first else 150, 78))
        canvas.link(look.links(arrows))
        body = canvas.scene()
        place = f"line {state.line}" + f", i = {state.i}" * (state.i is not None)
        name = run.name if len(self.runs) > 1 or not prefix else ""
        width = max(body.width, 260)
        heading = paragraph(": ".join(filter(None, [prefix, name, place])), width, 11.5)
        scene = stacked([heading, body, paragraph(state.action, width, 11, MUTED)], 6)
        return Scene(width, scene.height, scene.at((width - scene.width) / 2, 0))

    @staticmethod
    def _weights_note(state: State, label: Any) -> str:
        passed = state.weights_p.get(label)
        return (f"ω={state.weights[label]}" + f" ωₚ={passed}" * bool(passed)).replace("-", "−")

    def _key(self) -> list[Scene]:
        key = [
            node_key(Style(ring=INK), "vᵢ"),
            node_key(Style(ORANGE), "marked"),
            node_key(Style(BLUE, chosen=True), "chosen"),
        ]
        if not self._is_first:
            key += [node_key(Style(), "blocked", square=True), link_key(Style(INK), "to mᵢ", True)]
        return key

    def _table(self, run: Run) -> tuple[list[str], list[list[str]]]:
        names, everyone = self._names, ", ".join(self._names.values())

        def values(weights: Mapping[Any, object]) -> str:
            return ", ".join(map(str, weights.values())).replace("-", "−")

        def members(labels: Collection[Any]) -> str:
            return f"{{{', '.join(name for label, name in names.items() if label in labels)}}}"

        columns: dict[str, Callable[[State], str]] = {
            "line": lambda state: str(state.line),
            "vᵢ": lambda state: names[state.vertex] if state.i else "",
            "mᵢ": lambda state: names[state.maximum_neighbour] if state.i else "",
            f"ω({everyone})": lambda state: values(state.weights),
            "ωₚ": lambda state: values(state.weights_p),
            "marked": lambda state: members(state.marked),
            "blocked": lambda state: members(state.blocked),
            "I" if self._is_first else "D": lambda state: members(state.chosen),
            "what happens": lambda state: state.action,
        }
        for unused in ("mᵢ", "ωₚ", "blocked") if self._is_first else ():
            del columns[unused]
        rows = [
            [str(k), *(cell(state) for cell in columns.values())]
            for k, state in enumerate(run.states)
        ]
        return ["step", *columns], rows

    def _tables_html(self) -> str:
        parts = []
        for run in self.runs:
            headings, rows = self._table(run)
            # Only the last column, which is prose, may wrap.
            cells = (
                [*(text(cell).replace(" ", "&nbsp;") for cell in row[:-1]), text(row[-1])]
                for row in rows
            )
            parts.append(f"<p><strong>{run.name}</strong></p>")
            parts.append(f'<div class="wide">{table(headings, cells)}</div>')
        return "\n".join(parts)

    def _repr_html_(self) -> str:
        last = len(self) - 1
        shown = range(len(self)) if self._graph.n <= _LARGEST_WITH_FRAMES else [last]
        frames = (
            f"<details{' open' * (k == last)}><summary>Step {k}</summary>"
            f"{self._images(k)}</details>"
            for k in shown
        )
        return "\n".join([self._tables_html(), *frames])

    def __str__(self) -> str:
        blocks = []
        for run in self.runs:
            headings, rows = self._table(run)
            widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
            lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in [headings, *rows])
            blocks.append("\n".join([run.name, *lines]))
        return "\n\n".join(blocks)

    def __repr__(self) -> str:
        return f"<Trace of {self.title}: {len(self)} steps>"


def trace(
    problem: Any,
    *,
    version: Literal["corrected", "printed", "both"] = "corrected",
    positions: Mapping[Any, Sequence[float]] | None = None,
) -> Trace:
    """Follow Algorithm 1 on a `MaxWeightIndependentSet`, or Algorithm 2 on a graph or its ED.

    `version` picks the corrected Algorithm 2, the printed one, or both side by side.

    >>> [run.answer for run in trace([("a", "b"), ("b", "c")], version="both").runs]
    [False, True]
    """
    require_type("version", version, str, "corrected, printed or both")
    versions = {"corrected": [False], "printed": [True], "both": [True, False]}
    if version not in versions:
        raise InputError(f"version must be corrected, printed or both, not {version!r}")
    if not isinstance(problem, Problem):
        problem = EfficientDomination(problem)
    if problem.instance.n > _LARGEST:
        raise InputError(f"a trace takes up to {_LARGEST} vertices, not {problem.instance.n:,}")
    if isinstance(problem, EfficientDomination):
        runs = [run_algorithm_2(problem, printed) for printed in versions[version]]
    elif not isinstance(problem, MaxWeightIndependentSet):
        raise InputError(f"Algorithms 1 and 2 solve mwis and ed, not {problem.title}")
    elif version != "corrected":
        raise InputError("Algorithm 1 is right as printed, so it has only one version")
    else:
        runs = [run_algorithm_1(problem)]
    return Trace(problem, runs, Options(positions=positions))
