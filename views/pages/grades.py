"""A class's grades: a table for the teacher, and a page for each student."""

import csv
import hashlib
import io
import os
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ...errors import EffdomError
from ...formats.text.atomic_writes import write_atomically
from ...formats.text.labels_and_numbers import counted
from ...problems import Problem
from ...verification import Claim, Counterexample, Grade, Verdict, define_reduction
from ...verification.grading.grades import FAULTS_IN_WORDS, spelled_out
from ...verification.instances.replay import to_source
from ..canvas.picture import Picture
from ..canvas.text import capitalised
from ..subjects.instances import Options, described
from ..subjects.verdicts import counterexample_panel, refuted_reduction_panel
from .markup import image, page, table, text
from .report import STYLE, facts_html

# A spreadsheet takes a cell that starts with one of these for a formula.
_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_TEXT = 2_000


def write_csv(grades: Sequence[Grade], path: str | os.PathLike[str]) -> None:
    rows = [["file", "status", "fault", "message", "counterexample"]]
    for each in grades:
        source = to_source(each.counterexample.instance) if each.counterexample else ""
        cells = map(spelled_out, [each.file, each.status, each.fault or "", each.summary, source])
        rows.append(["'" * cell.lstrip().startswith(_FORMULA_STARTS) + cell for cell in cells])
    buffer = io.StringIO()
    # Quoted throughout, or a spreadsheet that splits at semicolons would start a cell within one.
    csv.writer(buffer, quoting=csv.QUOTE_ALL).writerows(rows)
    write_atomically(path, buffer.getvalue())


def write_pages(
    grades: Sequence[Grade], source: type[Problem], target: type[Problem], folder: Path
) -> None:
    """No student's page links to the others, so that it can be handed back alone."""
    task, rows = f"{source.title} → {target.title}", []
    for each in grades:
        name = _page_name(each.file)
        body = f'<p class="muted">{text(capitalised(task))}</p>\n{_feedback(each, source, target)}'
        write_atomically(folder / name, page(spelled_out(each.file), STYLE, body))
        link = f'<a href="{quote(os.fsencode(name))}">{text(each.file)}</a>'
        rows.append([link, _badge(each, each.fault or "passed"), text(each.summary)])
    faults = Counter(each.fault for each in grades if not each)
    lead = f"{sum(map(bool, grades))} of {counted(len(grades), 'file')} passed."
    listed = ", ".join(f"{count} {fault}" for fault, count in faults.most_common())
    parts = [
        f'<p class="lead"><strong>{lead}</strong></p><p class="muted">{text(listed)}</p>',
        f"<nav>{table(['File', 'Grade', 'Why'], rows)}</nav>",
    ]
    write_atomically(folder / "index.html", page(f"Grades: {task}", STYLE, "\n".join(parts)))


def _page_name(file: str) -> str:
    """It keeps its ending, so that `index.py` does not take the place of the overview."""
    if len(raw := os.fsencode(file)) > 200:
        file = f"{file[:40]}-{hashlib.sha256(raw).hexdigest()[:12]}"
    return f"{file}.html"


def _badge(grade: Grade, words: str) -> str:
    style, sign = ("good", "✓") if grade else ("bad", "✗")
    return f'<span class="{style}" style="white-space:nowrap">{sign}&nbsp;{text(words)}</span>'


def _feedback(grade: Grade, source: type[Problem], target: type[Problem]) -> str:
    meaning = FAULTS_IN_WORDS.get(grade.fault or "", "it was tested, which is no proof")
    parts = [
        f'<p class="lead"><strong>{_badge(grade, grade.fault or "passed")}</strong>: '
        f"{text(meaning)}.</p>",
        f"<p>{text(_abridged(grade.message))}</p>",
    ]
    if (found := grade.counterexample) is not None:
        title = f"Counterexample: a {described(found.instance)}"
        picture = _picture(grade, replace(found, reason=grade.summary), source, target)
        parts += [
            f"<h2>{text(title)}</h2>",
            f"<figure>{image(picture, title)}</figure>",
            facts_html({key: _abridged(each) for key, each in found.answers.items()}),
            f"<p>The source as code:</p><pre><code>{text(to_source(found.instance))}</code></pre>",
        ]
    return "\n".join([*parts, facts_html({"imports": ", ".join(grade.imports)})])


def _picture(
    grade: Grade, found: Counterexample, source: type[Problem], target: type[Problem]
) -> Picture:
    """With the target beside it, if there is one. The student's code does not run here."""
    if grade.target is not None:
        with suppress(EffdomError):
            maps: dict[str, Any] = dict.fromkeys(["push", "lift"], lambda *_: None)
            built, weights = target.posed(*grade.target), source.posed(found.instance).weights
            reduction = define_reduction(
                source,
                target,
                build=lambda *_: built,
                weights="none" if weights is None else "any",
                **maps,
            )
            verdict = Verdict(Claim(grade.file, "", ()), "refuted", 1, 1, 0, 0, (), 0, found)
            panel = refuted_reduction_panel(reduction, verdict, Options())
            return Picture(replace(panel, title="", caption="Each side is solved on its own."))
    return Picture(counterexample_panel(found, Options()), bare=True)


def _abridged(words: str) -> str:
    return words if len(words) <= _LONGEST_TEXT else f"{words[:_LONGEST_TEXT]} ..."
