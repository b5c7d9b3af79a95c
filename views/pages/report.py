"""One self-contained page that shows what was checked."""

from collections import Counter
from collections.abc import Iterable, Mapping
from os import PathLike

from ...formats.text.atomic_writes import write_atomically
from ...formats.text.labels_and_numbers import counted
from ...verification import Comparison, Counterexample, Verdict
from ...verification.instances.replay import to_source
from ..canvas.picture import Panel, Picture
from ..subjects.instances import Options, described, plain_scene
from ..subjects.verdicts import counterexample_panel, finding
from .markup import image, page, set_apart, table, text

STYLE = """
.lead { font-size: 1.1rem; margin: .3rem 0 }
dd { white-space: pre-wrap }
.good { color: var(--good) } .bad { color: var(--bad) } .muted { color: var(--muted) }
nav table { width: 100% }
nav td:first-child { min-width: 8rem }
section { border: 1px solid var(--rule); border-radius: 8px; padding: .2rem 1rem; margin: 1rem 0 }
section h3 { margin: .7rem 0 0; font-size: 1.05rem }
section h3 span, code > span { display: inline-block; max-width: 100% }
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

    def __init__(self, verdicts: Iterable[Verdict | Comparison]) -> None:
        self.verdicts = tuple(v.verdict if isinstance(v, Comparison) else v for v in verdicts)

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
        return page("effdom verification report", STYLE, "\n".join(parts))

    def save(self, path: str | PathLike[str]) -> None:
        write_atomically(path, self.html())

    def _headline(self) -> str:
        if not self.verdicts:
            return "No claim was checked."
        counts = Counter(_outcome(verdict) for verdict in self.verdicts)
        listed = ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common())
        few = sum(map(_held_on_too_few, self.verdicts))
        caveat = f" {few} held on too few instances to say much." if few else ""
        return f"{counted(len(self.verdicts), 'claim')}: {listed}.{caveat}"

    def _provenance(self) -> str:
        versions = (f"{n} {v}" for each in self.verdicts for n, v in each.versions.items())
        facts = {
            "Seed": ", ".join(dict.fromkeys(str(verdict.seed) for verdict in self.verdicts)),
            "Versions": ", ".join(dict.fromkeys(versions)),
        }
        return facts_html(facts)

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
                    _badge(verdict, _outcome(verdict) + " on too few" * _held_on_too_few(verdict)),
                    *("–" if count is None else f"{count:,}" for count in counts),
                    text(verdict.coverage.in_full or "–"),
                    "–" if verdict.coverage.largest is None else f"{verdict.coverage.largest:,}",
                ]
            )
        counted_ones = [">Checked", ">Met the premise", ">Yes", ">No"]
        return table(["Claim", "Verdict", *counted_ones, ">All members to", ">Largest n"], rows)

    def _repr_html_(self) -> str:
        refuted = [set_apart(verdict_html(each)) for each in self.verdicts if each.counterexample]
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
    if verdict.variants:
        counts += f", and {verdict.variants:,} variants of them"
    if verdict.telling:
        cases = (f"{text(name)} ({count:,})" for name, count in verdict.telling.items())
        counts += f". Telling cases: {'; '.join(cases)}"
    badge = _badge(verdict, finding(verdict) + _surprise(verdict))
    parts = [
        f"<{heading}><strong>{text(claim.id)}</strong>&nbsp; {badge}</{heading}>",
        f"<p>{text(claim.statement)}</p>",
        f'<p class="muted">Instances: {counts}. '
        f"Oracles: {text(', '.join(verdict.oracles) or 'none')}. Seed: {verdict.seed}.</p>",
    ]
    if verdict.counterexample is not None:
        parts.append(counterexample_html(verdict.counterexample))
    else:
        parts.insert(2, f"<p>Coverage: {text(verdict.coverage)}.</p>")
        parts += [_tightest_html(verdict), _sizes_html(verdict)]
    if (late := verdict.timed_out) is not None:
        made = "".join(f" with {each}" for each in late.provenance().values())
        parts.append(
            f"<p>{text(f'There was {late.reason} on a {described(late.instance)}{made}')}.</p>"
        )
        parts.append(_command_html("To try it alone", late.command))
    return "\n".join([*parts, _command_html("To reproduce", verdict.command)])


def _tightest_html(verdict: Verdict) -> str:
    if not verdict.tightest:
        return ""
    rows = [
        [text(each.inequality), f"{each.margin:.6g}", str(each.instance.n), str(each.instance.m)]
        for each in verdict.tightest
    ]
    picture = Picture(Panel(plain_scene(verdict.tightest[0].instance, Options()), ""), bare=True)
    return (
        table(["Tightest instances", ">Margin", ">n", ">m"], rows)
        + f"<figure>{image(picture, 'The tightest instance')}</figure>"
    )


def _sizes_html(verdict: Verdict) -> str:
    sizes = "; ".join(f"n&nbsp;=&nbsp;{n}:&nbsp;{k:,}" for n, k in verdict.coverage.by_size.items())
    return sizes and f"<details><summary>Instances by size</summary><p>{sizes}</p></details>"


def counterexample_html(counterexample: Counterexample) -> str:
    picture = Picture(counterexample_panel(counterexample, Options()), bare=True)
    facts, first = (
        counterexample.provenance() | dict(counterexample.answers),
        counterexample.first_found,
    )
    if first is not None and (first.n, first.m) != (
        counterexample.instance.n,
        counterexample.instance.m,
    ):
        facts["shrunk from"] = f"a {described(first)}"
    data = [to_source(counterexample.instance), *filter(None, [counterexample.test])]
    return "\n".join(
        [
            f"<p><strong>{text(picture.title)}.</strong> {text(picture.caption)}</p>",
            f"<figure>{image(picture, picture.title)}</figure>",
            facts_html(facts),
            "<details><summary>The counterexample as code</summary>",
            *(f"<pre><code>{text(code)}</code></pre>" for code in data),
            _command_html("To try it alone", counterexample.command),
            "</details>",
        ]
    )


def facts_html(facts: Mapping[str, str]) -> str:
    rows = "".join(f"<dt>{text(k)}</dt><dd>{text(fact)}</dd>" for k, fact in facts.items() if fact)
    return rows and f"<dl>{rows}</dl>"


def _command_html(purpose: str, command: str | None) -> str:
    if not command:
        return ""
    # On a narrow screen a line must not break within an option.
    words = " ".join(f"<span>{text(word)}</span>" for word in command.split(" "))
    return f'<p class="muted">{purpose}:</p><pre><code>{words}</code></pre>'


def _outcome(verdict: Verdict) -> str:
    return ("held" if verdict.status == "holds" else verdict.status) + _surprise(verdict)


def _held_on_too_few(verdict: Verdict) -> bool:
    return verdict.status == "holds" and verdict.as_expected and verdict.coverage.too_little


def _surprise(verdict: Verdict) -> str:
    if verdict.claim.expected != "refuted":
        return ""
    return " as expected" if verdict.as_expected else " though expected to fail"


def _badge(verdict: Verdict, words: str) -> str:
    sign = "✓" if verdict.as_expected else "?" if verdict.status == "inconclusive" else "✗"
    if _held_on_too_few(verdict):
        return f'<span class="bad">?&nbsp;{words}</span>'
    return f'<span class="{"good" if verdict.as_expected else "bad"}">{sign}&nbsp;{words}</span>'
