"""Each textbook reduction with one slip in its source, which its claim must refute and shrink."""

import inspect
from importlib import import_module
from random import Random
from types import ModuleType

import pytest

import effdom
from effdom.reductions import Reduction
from effdom.reductions.textbook import TEXTBOOK_REDUCTIONS
from effdom.verification.paper.textbook_reductions import claim_for

# The module, the right text, and the wrong text.
TWINS = {
    "sat-to-3sat": ("short_clauses", "first = [-n - len(heads)]", "first = [n + len(heads)]"),
    "3sat-to-1in3sat": ("one_in_three", "[b, y, c], [c, d, -z]", "[b, y, c], [c, a, -z]"),
    "3sat-to-independent-set": ("clause_triangles", "*places[-literal])", "*places[-literal][:1])"),
    "3sat-to-3-colouring": ("or_gates", "vertex[-v], neutral)", "vertex[-v])"),
    "3sat-to-independent-domination": (
        "dominated_clauses",
        "range(1, source.instance.n + 1)",
        "range(1, source.instance.n)",
    ),
    "3sat-to-total-domination": (
        "dominated_clauses",
        "== formula.n + len",
        "<= formula.n + 1 + len",
    ),
    "1in3sat-to-efficient-open-domination": (
        "dominated_clauses",
        '    gadget.add_tips("twins", "s")\n',
        "",
    ),
    "1in3sat-to-xc": (
        "literal_sets",
        "{literal: [abs(literal) - 1] for",
        "{literal: [min(abs(literal) - 1, 1)] for",
    ),
    "1in3sat-to-eed": ("matched_triangles", "own[len(clause) :]", "own[len(clause) :][:1]"),
    "independent-set-to-vertex-cover": (
        "complements",
        "else n - source.k",
        "else n - source.k + 1",
    ),
    "vertex-cover-to-independent-set": (
        "complements",
        "else n - source.k",
        "else max(n - source.k, 1)",
    ),
    "independent-set-to-clique": ("complements", "dtype=bool), 1)", "dtype=bool), 2)"),
    "clique-to-independent-set": ("complements", "reshape(-1, 2).T] =", "reshape(-1, 2)[:3].T] ="),
    "independent-set-to-mwis": ("complements", "len(chosen) >= (", "len(chosen) > ("),
    "vertex-cover-to-dominating-set": ("edge_triangles", "source.k + len(isolated)", "source.k"),
    "vertex-cover-to-set-cover": (
        "set_covers",
        "dual(source.instance), source.k",
        "dual(source.instance), source.k and source.k + 1",
    ),
    "dominating-set-to-set-cover": (
        "set_covers",
        "neighbourhood_hypergraph(as_graph(source.instance))",
        "dual(source.instance)",
    ),
    "3-colouring-to-sat": (
        "colour_choices",
        "- c - 1] for c in _COLOURS)",
        "- c - 1] for c in range(2))",
    ),
    "3-colouring-to-xc": (
        "colour_choices",
        "for place in range(3 * graph.m)]",
        "for place in [0, *range(3 * graph.m - 1)][: 3 * graph.m]]",
    ),
    "xc-to-x3c": ("rings_of_triples", "(a, b[1:] + b[:1])", "(a, b)"),
    "x3c-to-xc": (
        "special_cases",
        "secondary=source.secondary",
        "secondary=source.instance.vertices[:1]",
    ),
    "xc-to-2p3-free-chordal-ed": (
        "special_cases",
        "import xc_to_chordal_ed",
        "import xc_to_bipartite_ed as xc_to_chordal_ed",
    ),
    "xc-to-subset-sum": ("digits", "width = (int(", "width = 1 or (int("),
    "mis-to-mim": ("pendant_edges", "tails[", "heads["),
    "1in3sat-to-subcubic-ed": (
        "guarded_cycles",
        "cycle[::3], cycle[1::3]",
        "cycle[::3], cycle[::3]",
    ),
    "dominating-set-to-mwds": (
        "special_cases",
        "len(chosen) <= source.k",
        "len(chosen) < source.k",
    ),
}


def twin(name):
    file, right, wrong = TWINS[name]
    real = import_module(f"effdom.reductions.textbook.{file}")
    source = inspect.getsource(real)
    assert source.count(right) == 1
    module = ModuleType("twin")
    module.__package__ = real.__package__
    exec(source.replace(right, wrong), vars(module))
    return next(r for r in vars(module).values() if isinstance(r, Reduction) and r.name == name)


def test_every_textbook_reduction_has_a_twin():
    assert set(TWINS) == set(TEXTBOOK_REDUCTIONS)


@pytest.mark.slow
@pytest.mark.parametrize("name", TWINS)
def test_the_twin_is_refuted_and_shrunk(name):
    # Without the small instances, so that there is something to shrink.
    found = effdom.verify(claim_for(twin(name)), exhaustive=0).counterexample
    small, first = found.instance, found.first_found
    assert found.fault not in (None, "malformed-target")
    assert small.n + small.m <= min(9, first.n + first.m - 1)


def test_forgetting_isolated_vertices_shrinks_to_one():
    claim = claim_for(twin("vertex-cover-to-dominating-set"))
    found = effdom.verify(claim, exhaustive=0).counterexample
    assert (found.fault, found.instance.n, found.answers["k"]) == ("yes-became-no", 1, "0")


@pytest.mark.parametrize(
    "name",
    [name for name, each in TEXTBOOK_REDUCTIONS.items() if each.source.usually_on == "formula"],
)
def test_the_right_one_takes_what_no_generator_makes(name):
    """Empty clauses, repeated literals, tautologies, gaps and unused variables."""
    rng, longest = Random(name), 6 if name == "sat-to-3sat" else 3
    lengths = [0, *list(range(1, longest + 1)) * 4]
    formulas = [
        effdom.Formula(
            [rng.choices([1, -1, 2, -2, 4, -4], k=k) for k in rng.choices(lengths, k=turn % 5)],
            rng.choice([None, 5]),
        )
        for turn in range(40)
    ]
    verdict = effdom.verify(name, input=formulas)
    assert (verdict.status, verdict.premise_met) == ("holds", 40)
    assert min(verdict.yes, verdict.no) > 0
