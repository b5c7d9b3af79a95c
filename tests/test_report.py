"""The HTML report, and how values show themselves in a notebook."""

import json
from base64 import b64decode
from dataclasses import replace
from html.parser import HTMLParser
from itertools import pairwise

import pytest
from pictures import AWKWARD

from effdom import EfficientDomination, Graph, Result, Status, draw, solve, verify
from effdom.classes import recognise
from effdom.display import Displayable
from effdom.reductions import ed_to_mwis
from effdom.verification.verdict import Counterexample
from effdom.views import Report
from effdom.views.report import write_report


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def attributes(self, name):
        return [found[name] for _, found in self.tags if name in found]


@pytest.fixture(scope="module")
def held():
    return verify("equation-1", exhaustive=3, random=2, seed=71)


@pytest.fixture(scope="module")
def refuted():
    return verify("algorithm-2-as-printed", exhaustive=3, random=0, seed=71)


def test_the_report_records_what_was_checked(tmp_path, held, refuted):
    held = replace(held, command="effdom verify equation-1 --seed 71", versions={"numpy": "9.9"})
    write_report(iter([held, refuted]), tmp_path / "out.html")
    page = Page((tmp_path / "out.html").read_text(encoding="utf-8"))
    for fact in (
        "2 claims: 1 held, 1 refuted as expected.",
        held.claim.statement,
        f"held on {held.premise_met} instances",
        held.command,
        "numpy 9.9",
        "Seed: 71",
        f"Oracles: {', '.join(refuted.oracles)}",
        json.dumps(refuted.counterexample.to_json(), ensure_ascii=False),
    ):
        assert fact in page.text
    (source,) = page.attributes("src")
    assert b64decode(source.split(",")[1]).decode() == draw(refuted.counterexample, bare=True).svg()
    assert sorted(page.attributes("href")) == [f"#{name}" for name in page.attributes("id")]


def test_surprises_come_first(held, refuted):
    wrong = replace(refuted, claim=replace(refuted.claim, id="mine", expected="holds"))
    unbroken = replace(held, claim=replace(held.claim, id="erratum", expected="refuted"))
    undecided = replace(held, status="inconclusive")
    page = Page(Report([held, wrong, unbroken, undecided]).html())
    assert page.attributes("href") == ["#claim-2", "#claim-3", "#claim-4", "#claim-1"]
    assert "held though expected to fail" in page.text
    assert page.attributes("class").count("bad") == 6


def test_labels_stay_text(refuted):
    awkward = " ".join(AWKWARD)
    verdict = replace(
        refuted,
        claim=replace(refuted.claim, id=awkward, statement=f"says {awkward}"),
        counterexample=Counterexample(Graph(pairwise(AWKWARD)), f"Since {awkward}"),
        command=f"run {awkward}",
    )
    for html in Report([verdict]).html(), Report([verdict])._repr_html_():
        page = Page(html)
        assert "script" not in dict(page.tags)
        assert all(f"{word} {awkward}" in page.text for word in ("says", "Since", "run"))


def test_an_empty_report_says_so():
    assert repr(Report([])) == "<Report: No claim was checked>"
    assert "No claim was checked" in Report([]).html()


def test_values_display_themselves(held):
    problem = EfficientDomination([(1, 2)])
    shown = Displayable._repr_mimebundle_
    values = problem.instance, problem, solve(problem), ed_to_mwis, ed_to_mwis.apply(problem)
    for value in *values, recognise(problem.instance, "chordal"):
        assert shown(value) == {"image/svg+xml": draw(value).svg()}
    assert "held on" in shown(held)["text/html"]
    assert shown(Result(Status.INFEASIBLE)) == {}
