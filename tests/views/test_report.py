"""The HTML report, and how values show themselves in a notebook."""

from base64 import b64decode
from dataclasses import replace
from html.parser import HTMLParser
from itertools import pairwise

import pytest
from pictures import AWKWARD, nodes

from effdom import (
    EfficientDomination,
    Graph,
    Result,
    Status,
    check_reduction,
    crosscheck,
    draw,
    solve,
    verify,
)
from effdom.classes import recognise
from effdom.display import Displayable
from effdom.reductions import ed_to_mwis
from effdom.verification import Counterexample, define_reduction
from effdom.views import Report
from effdom.views.pages.report import write_report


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
        refuted.counterexample.command,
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
    assert "on too few" in page.text  # The fourth is no surprise, but it is marked too.
    assert page.attributes("class").count("bad") == 8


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


def test_a_solver_s_fault_is_shown_with_both_answers():
    comparison = crosscheck("mwis", lambda graph: list(graph)[:1], exhaustive=3, random=0)
    page = Page(Report([comparison]).html())
    assert "refuted (suboptimal)" in page.text
    assert all(said in page.text for said in comparison.counterexample.answers.values())
    assert len(nodes(draw(comparison))) == comparison.counterexample.instance.n
    for value in comparison, comparison.counterexample:
        assert "<img" in Displayable._repr_mimebundle_(value)["text/html"]


def test_a_broken_reduction_is_drawn_with_its_target():
    def same(graph, solution):
        return solution

    def with_leaves(graph):
        return Graph([*graph.edges, *((v, f"leaf {v}") for v in graph)], graph)

    broken = define_reduction("ed", "ed", build=with_leaves, push=same, lift=same)
    verdict = check_reduction(broken, exhaustive=3, random=0)
    picture, n = draw(broken, verdict), verdict.counterexample.instance.n
    assert verdict.fault in picture.title
    dashed = [label for label, shape in nodes(picture) if shape.get("stroke-dasharray")]
    assert (len(nodes(picture)), dashed) == (3 * n, [f"leaf {v}" for v in range(n)])
    crashing = define_reduction("ed", "ed", build=lambda graph: 1 / 0, push=same, lift=same)
    assert "ZeroDivisionError" in draw(crashing, check_reduction(crashing, exhaustive=1)).caption
