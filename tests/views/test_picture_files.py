"""SVG, TikZ, PNG and PDF: labels stay as typed, and files come out the same every time."""

import os
import shutil
import subprocess
import sys
from itertools import pairwise

import pytest
from pictures import AWKWARD, assert_legible, elements, texts

from effdom import EfficientDomination, Hypergraph, InputError, draw, solve
from effdom.reductions import REDUCTIONS
from effdom.views import trace

PATH = list(pairwise(AWKWARD))


def test_labels_appear_as_typed_in_svg():
    for thing in PATH, solve(EfficientDomination(PATH)), Hypergraph({n: [1] for n in AWKWARD}):
        picture = draw(thing)
        assert set(AWKWARD) <= set(texts(picture))
        assert not elements(picture, "script")
        assert_legible(picture)


def test_labels_that_look_alike_or_cannot_be_printed():
    assert texts(draw([(1, "1")], bare=True)) == ["1", "'1'"]
    assert texts(draw([("a\nb", "\0\udc80")], bare=True)) == [r"a\nb", r"\x00\udc80"]
    assert len(set(texts(draw([("x" * 50 + k + "x" * 50, 0) for k in "ab"], bare=True)))) == 3


def test_svg_needs_no_styles_and_brings_its_own_paper():
    picture = draw(solve(EfficientDomination(PATH)))
    assert "style" not in picture.svg()
    assert elements(picture, "rect")[0].get("fill") == "#ffffff"


def test_labels_are_escaped_in_tikz():
    tikz = draw(PATH).tikz()
    for escaped in r"{\textless{}script\textgreater{}}", r"{a\&b}", r"{\$x\_1}", r"{100\%}":
        assert escaped in tikz


@pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="LaTeX is not installed"
)
def test_tikz_compiles_and_prints_the_labels(tmp_path):
    pictures = [draw(PATH), draw(REDUCTIONS), trace(PATH[:2], version="both").picture(5)]
    pictures.append(draw(REDUCTIONS["ed-to-mwis"].apply(EfficientDomination(PATH[:2]))))
    body = "\n".join(rf"\resizebox{{\linewidth}}{{!}}{{{each.tikz()}}}\par" for each in pictures)
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    subprocess.run(["pdflatex", "-halt-on-error", "a"], cwd=tmp_path, check=True, input=b"")
    printed = subprocess.check_output(["pdftotext", "a.pdf", "-"], cwd=tmp_path, text=True)
    for label in "<script>", "a&b", "100%", "a\\b", "{#}", "--":
        assert label in printed


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<svg"), ("tex", b"% "), ("PNG", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_saving_twice_gives_the_same_file(tmp_path, suffix, start):
    first, second = tmp_path / f"1.{suffix}", tmp_path / f"2.{suffix}"
    for path in first, second:
        draw([*PATH, ("$\\nosuch$", "a&b")]).save(path)
    assert first.read_bytes().startswith(start)
    assert first.read_bytes() == second.read_bytes()


def test_a_layout_is_the_same_in_every_process():
    script = (
        "import effdom, networkx as nx, sys;"
        "print(effdom.draw(nx.relabel_nodes(nx.frucht_graph(), str)).svg());"
        "print(effdom.draw(effdom.Hypergraph([set('abc'), set('cd'), set('ade')])).svg());"
        "assert 'matplotlib' not in sys.modules"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    for name, message in ("a.png", r"\[draw\]"), ("a.gif", "must end in"):
        (tmp_path / name).write_text("old")
        with pytest.raises(InputError, match=message):
            draw(PATH).save(tmp_path / name)
        assert (tmp_path / name).read_text() == "old"
