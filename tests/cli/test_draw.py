"""`effdom draw`."""

import pytest

from helpers import ROOT, cli, json_lines

STAR = ROOT / "examples" / "double-star.gr"


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        ([STAR], "Graph with 6 vertices"),
        ([STAR, "--solve", "ed"], "y = 2"),
        ([STAR, "--solve", "mwis", "--certificate"], "no solution beats 4"),
        ([STAR, "--reduce", "eed-to-ed,ed-to-mwis", "--solve", "eed"], "value 5"),
        ([STAR, "--reduce", "ed-to-xc", "--hyperedges", "regions"], "fill-opacity"),
        ([STAR, "--class", "interval"], "In the class interval"),
        ([STAR, "--trace", "algorithm-2-both"], "Step 13"),
        ([STAR, "--trace", "algorithm-1"], "Algorithm 1"),
        ([STAR, "--limit", 5], "Too large"),
        (["--map"], "xc-to-acyclic-xc"),
    ],
)
def test_pictures(tmp_path, words, shown):
    out = tmp_path / "out.svg"
    (line,) = json_lines(cli("draw", *words, "-o", out, "--json"))
    assert line["output"] == str(out)
    assert shown in out.read_text(encoding="utf-8")


def test_a_trace_without_a_file_prints_its_table():
    outcome = cli("draw", "-", "--trace", "algorithm-2-as-printed", stdin="E?ow\n")
    assert outcome.stdout.rstrip().endswith("the answer is yes.")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([STAR], "-o"),
        (["-o", "a.svg"], "FILE or --map"),
        ([STAR, "--map", "-o", "a.svg"], "FILE or --map"),
        ([STAR, "-o", "a.jpg"], "must end in"),
        ([STAR, "-o", "missing/a.svg"], "cannot write"),
        ([STAR, "-o", "a.svg", "--solve", "ed", "--class", "split"], "go together"),
        ([STAR, "-o", "a.svg", "--trace", "algorithm-2", "--bare"], "--trace"),
        ([STAR, "-o", "a.svg", "--solve", "mim", "--reduce", "ed-to-xc"], "starts from ed"),
        ([STAR, "-o", "a.svg", "--class", "round"], "unknown class"),
    ],
)
def test_bad_usage(tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    outcome = cli("draw", *words)
    assert (outcome.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert message in outcome.stderr
