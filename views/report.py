"""One self-contained page that shows what was checked."""

import json
from collections import Counter
from collections.abc import Iterable
from os import PathLike

from ..formats.atomic import write_atomically
from ..verification.verdict import Counterexample, Verdict
from .instances import Options
from .markup import image, page, table, text
from .picture import Picture
from .text import capitalised, counted
from .verdicts import counterexample_panel, finding

_STYLE = """
.lead { font-size: 1.1rem; margin: .3rem 0 }
.good { color: var(--good) } .bad { color: var(--bad) } .muted { color: var(--muted) }
nav table { width: 100% }
nav td:first-child { min-width: 8rem }
section { border: 1px solid var(--rule); border-radius: 8px; padding: .2rem 1rem; margin: 1rem 0 }
section h3 { margin: .7rem 0 0; font-size: 1.05rem }
section h3 span, pre > span { display: inline-block; max-width: 100% }
section p { margin: .5rem 0 }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .2rem 1rem }
dt { color: var(--muted) } dd { margin: 0 }
section pre { margin-top: 0 }
figure { margin: .8rem 0 }
figure img { box-sizing: border-box; border: 1px solid var(--rule); border-radius: 6px }
summary { cursor: pointer; color: var(--muted); margin: .5rem 0 }
@media (max-width: 40rem) { nav tr > :nth-child(n+3) { display: none } }
@media print { section { break-inside: avoid } }
"""


class Report:
    """Verdicts as a table in a notebook, and as one HTML page through `save`."""

    def __init__(self, verdicts: Iterable[Verdict]) -> None:
        self.verdicts = tuple(verdicts)

    def html(self) -> str:
        """The whole page."""
        sections = (
            f'<section id="claim-{k}">\n{verdict_html(verdict, "h3")}\n</section>'
            for k, verdict in enumerate(self.verdicts, 1)
        )
        parts = [
            f'<p class="lead"><strong>{self._headline()}</strong></p>',
            '<p class="muted">A claim that held was tested on these instances, not proved.</p>',
            self._provenance(),
            f"<nav>{self._overview(linked=True)}</nav>",
            "<h2>Claims</h2>",
            *sections,
        ]
        return page("effdom verification report", _STYLE, "\n".join(parts))

    def save(self, path: str | PathLike[str]) -> None:
        write_atomically(path, self.html())

    def _headline(self) -> str:
        if not self.verdicts:
            return "No claim was checked."
        counts = Counter(_outcome(verdict) for verdict in self.verdicts)
        listed = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
        return f"{counted(len(self.verdicts), 'claim')}: {listed}."

    def _provenance(self) -> str:
        versions = (f"{n} {v}" for each in self.verdicts for n, v in each.versions.items())
        facts = {
            "Seed": ", ".join(dict.fromkeys(str(verdict.seed) for verdict in self.verdicts)),
            "Versions": ", ".join(dict.fromkeys(versions)),
        }
        listed = "".join(f"<dt>{k}</dt><dd>{text(fact)}</dd>" for k, fact in facts.items() if fact)
        return f"<dl>{listed}</dl>"

    def _overview(self, linked: bool) -> str:
        rows = []
        # Surprises first.
        for k, verdict in sorted(enumerate(self.verdicts, 1), key=lambda pair: pair[1].as_expected):
            name = text(verdict.claim.id)
            answers = (verdict.yes, verdict.no) if verdict.yes or verdict.no else (None, None)
            counts = verdict.checked, verdict.premise_met, *answers
            rows.append(
                [
                    f'<a href="#claim-{k}">{name}</a>' if linked else name,
                    _badge(verdict, _outcome(verdict)),
                    *("–" if count is None else f"{count:,}" for count in counts),
                ]
            )
        return table(["Claim", "Verdict", ">Checked", ">Met the premise", ">Yes", ">No"], rows)

    def _repr_html_(self) -> str:
        refuted = [verdict_html(each) for each in self.verdicts if each.counterexample]
        return "\n".join([f"<p>{self._headline()}</p>", self._overview(linked=False), *refuted])

    def __repr__(self) -> str:
        return f"<Report: {self._headline().rstrip('.')}>"


def write_report(verdicts: Iterable[Verdict], path: str | PathLike[str]) -> None:
    """Write the page of `effdom verify --report`."""
    Report(verdicts).save(path)


def verdict_html(verdict: Verdict, heading: str = "p") -> str:
    claim = verdict.claim
    counts = f"{verdict.checked:,} checked, {verdict.premise_met:,} met the premise"
    if verdict.yes or verdict.no:
        counts += f" ({verdict.yes:,} yes, {verdict.no:,} no)"
    badge = _badge(verdict, finding(verdict) + _surprise(verdict))
    parts = [
        f"<{heading}><strong>{text(claim.id)}</strong>&nbsp; {badge}</{heading}>",
        f"<p>{text(claim.statement)}</p>",
        f'<p class="muted">Instances: {counts}. '
        f"Oracles: {text(', '.join(verdict.oracles) or 'none')}. Seed: {verdict.seed}.</p>",
    ]
    if verdict.counterexample is not None:
        parts.append(_counterexample_html(verdict.counterexample))
    if verdict.command:
        # On a narrow screen a line must not break within an option.
        words = " ".join(f"<span>{text(word)}</span>" for word in verdict.command.split(" "))
        parts.append(f'<p class="muted">To reproduce:</p><pre>{words}</pre>')
    return "\n".join(parts)


def _counterexample_html(counterexample: Counterexample) -> str:
    picture = Picture(counterexample_panel(counterexample, Options()), bare=True)
    data = json.dumps(counterexample.to_json(), ensure_ascii=False)
    return (
        f"<p><strong>{text(picture.title)}.</strong> {text(capitalised(counterexample.reason))}</p>"
        f"\n<figure>{image(picture, picture.title)}</figure>\n"
        f"<details><summary>The counterexample as data</summary><pre>{text(data)}</pre></details>"
    )


def _outcome(verdict: Verdict) -> str:
    return ("held" if verdict.status == "holds" else verdict.status) + _surprise(verdict)


def _surprise(verdict: Verdict) -> str:
    if verdict.claim.expected != "refuted":
        return ""
    return " as expected" if verdict.as_expected else " though expected to fail"


def _badge(verdict: Verdict, words: str) -> str:
    sign = "✓" if verdict.as_expected else "?" if verdict.status == "inconclusive" else "✗"
    return f'<span class="{"good" if verdict.as_expected else "bad"}">{sign}&nbsp;{words}</span>'
