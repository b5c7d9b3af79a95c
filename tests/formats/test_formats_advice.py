"""The advice in a message works when it is followed."""

import json
import re
import shutil
import subprocess

import networkx as nx
import numpy as np
import pytest
import scipy.io

import effdom
from effdom import InputError
from effdom.formats.detection.foreign import FOREIGN
from helpers import ROOT, cli, spelled

FAULTS = ROOT / "tests" / "faults"
P3 = nx.path_graph(3)
MARKET = "%%MatrixMarket matrix coordinate pattern general\n"


def message(load, text, name="a.txt"):
    try:
        return " ".join(load(text, name)[1])
    except InputError as error:
        return str(error)


@pytest.mark.parametrize(
    "text",
    [
        *((FAULTS / name).read_text() for name in ("cover01.csv", "triples-sized.txt")),
        *((FAULTS / name).read_text() for name in ("adjacency.csv", "sizes-items-options.ec")),
        "1 2 3\n2 3 4\n",
        "1 2 5\n2 3 7\n",
        "1 2\n1 2\n",
        "3 2\n1 2\n1 3\n",
        "4 5\n1 2\n1 3\n1 4\n2 3\n3 4\n",
        "2 4\n1 2 3\n4\n",
        "a b c\na\na c\n",
        "a: b c\nb: a\nc: a\n",
        "0 1 0\n0 0 1\n1 0 0\n",
        "1 1 0\n1 0 1\n0 1 0\n",
        "0 2 0\n0 0 3\n4 0 0\n",
        "0 1 1\n",
        "1 1 0 0\n0 0 1 1\n0 1\n",
        "0 0\n1 0\n2 0\n2 1\n",
        "1 2 1 99\n2 3 1 100\n",
        "7 9 2\na b c d\nb\n",
        "[nodes]\na\nb\n[edges]\na b c d\n",
        f"{MARKET}2 3 2\n1 1\n2 3\n",
        f"{MARKET}2 2 1\n1 2\n",
    ],
)
def test_each_format_that_a_message_offers_reads_the_file(load, text):
    said = message(load, text)
    offered = re.findall(r"(?:--format|read as|or as) ([a-z]+(?:-[a-z]+)*)(?<!undirected)\b", said)
    assert offered
    for name in offered:
        assert load(text, format=name)[0].n


def test_the_formats_that_are_said_to_show_a_fault_do(load):
    text = "6 7\n2 6\n1 3 6\n2 4\n"
    names = re.search(r"--format (.*) shows why", message(load, text))[1]
    for name in re.split(", | or ", names):
        with pytest.raises(InputError, match=r"line \d"):
            load(text, format=name)


@pytest.mark.parametrize(
    ("text", "advice", "mended", "expected"),
    [
        ("New York Rome {}\n", "quote a label", '"New York" Rome {}\n', "New York-Rome"),
        ("#x red\nred b\n", "quote its first label", '"#x" red\nred b\n', "#x-red b-red"),
        ("source,target\n#x,b\na,b\n", "a space after the #", "source,target\n# x,b\na,b\n", "a-b"),
        ("who,whom\na,b\nb,c\n", "source and target", "source,target\na,b\nb,c\n", "a-b b-c"),
        ("source,target,km\na,b,2\n", "name it weight", "source,target,weight\na,b,2\n", "a-b=2"),
        (
            'source,target,w\na,b,"1,500"\n',
            "decimal point",
            "source,target,w\na,b,1.5\n",
            "a-b=3/2",
        ),
        ("S1 a b c d\nS2 a\n", "colon after a name", "S1: a b c d\nS2: a\n", "{a,b,c,d} {a}"),
        ("% sym unweighted\n1 9\n", "without its first line", "1 9\n", "1-9"),
        ("[(1, 2), (2, 3)]", "on each line", "(1, 2),\n(2, 3)", "1-2 2-3"),
        (
            "[[0, 1, 1],\n[1, 0, 0],\n[1, 0, 0]]",
            "each line",
            "[0,1,1]\n[1,0,0]\n[1,0,0]",
            "1-2 1-3",
        ),
        ("EDGE_DATA_SECTION\n 1 2\n-1\n", "file of their own", " 1 2\n", "1-2"),
    ],
)
def test_a_file_that_is_mended_as_advised_is_read(load, text, advice, mended, expected):
    assert advice in message(load, text)
    instance, said = load(mended)
    assert (spelled(instance), said) == (expected, [])


def saving_text(text):
    return lambda path: path.write_text(text)


def saving_array(path):
    np.save(path, nx.to_numpy_array(P3))


@pytest.mark.parametrize(
    ("name", "save", "needs"),
    [
        ("a.npy", saving_array, "numpy"),
        (
            "a",
            saving_text(
                "LEDA.GRAPH\nstring\nint\n-2\n3\n|{a}|\n|{b}|\n|{c}|\n2\n1 2 0 |{}|\n2 3 0 |{}|\n"
            ),
            "networkx",
        ),
        ("a.lgl", saving_text("# b\na\nc\n"), "igraph"),
        (
            "a.json",
            saving_text(
                '{"hypergraph-data": {}, "node-data": {"a": {}, "b": {}, "c": {}}, '
                '"edge-data": {}, "edge-dict": {"0": ["a", "b"], "1": ["b", "c"]}}'
            ),
            "xgi",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_python_that_a_message_gives_runs(tmp_path, name, save, needs):
    save(path := tmp_path / name)
    with pytest.raises(InputError) as refusal:
        effdom.read(path)
    value, function = re.search(
        r"pass (.*) to (effdom\S+)$", str(refusal.value).split(". If")[0]
    ).groups()
    names = {needs: pytest.importorskip(needs), "effdom": effdom, "json": json, "path": str(path)}
    instance = eval(f"{function}({value})", names)
    assert (instance.n, instance.m) == (3, 2)


def test_a_matlab_file_is_read_as_advised(tmp_path):
    scipy.io.savemat(path := tmp_path / "a.mat", {"A": nx.to_scipy_sparse_array(P3)})
    with pytest.raises(InputError, match=r"scipy\.io\.loadmat to effdom\.Graph\.from_matrix"):
        effdom.read(path)
    assert effdom.Graph.from_matrix(scipy.io.loadmat(path)["A"]) == effdom.Graph(P3)


@pytest.mark.parametrize(
    ("text", "tool"), [("&BP?\n", "underlyingg"), ("graph { 0 -- 1; 1 -- 2 }\n", "gv2gml")]
)
def test_a_tool_that_a_message_names_converts_the_file(load, text, tool):
    assert f"`{tool}`" in message(load, text)
    if not (found := shutil.which(tool) or shutil.which(f"nauty-{tool}")):
        pytest.skip(f"{tool} is not installed")
    done = subprocess.run([found], input=text, capture_output=True, text=True, check=True)
    instance = load(done.stdout)[0]
    assert (instance.n, instance.m) == (3, 2)


def test_showg_without_options_is_read(load):
    if not (showg := shutil.which("showg") or shutil.which("nauty-showg")):
        pytest.skip("showg is not installed")
    graph = nx.gnp_random_graph(60, 0.7, seed=1)  # Its lists are broken over several lines.
    code = nx.to_graph6_bytes(graph, header=False)
    for option in ("-e", "-a", "-A"):
        shown = subprocess.run([showg, option], input=code, capture_output=True, check=True)
        assert "without options" in message(load, shown.stdout)
    shown = subprocess.run([showg], input=code, capture_output=True, check=True)
    assert load(shown.stdout)[0] == effdom.Graph(graph)


@pytest.mark.parametrize("ending", [e for each in FOREIGN for e in each.endings])
def test_a_foreign_ending_yields_to_the_format_option(load, ending):
    assert "--format" in message(load, "1 2\n", f"a{ending}")
    assert spelled(load("1 2\n", f"a{ending}", format="edgelist")[0]) == "1-2"


def test_a_refused_conversion_works_in_both_ways_that_it_offers(tmp_path):
    words, text = ("convert", "-", "-o", "-", "--to"), "1 2 0.5\n"
    said = cli(*words, "pace", stdin=text).stderr
    other, option, loss = re.search(r"write (\w+), .* with (--drop) (\w+)", said).groups()
    assert '"weight": 0.5' in cli(*words, other, stdin=text).stdout
    assert cli(*words, "pace", option, loss, stdin=text).stdout == "p ds 2 1\n1 2\n"


def test_the_code_page_and_the_limit_are_set_as_advised(load, monkeypatch):
    variable, page = re.search(r"set (\w+) .* such as (\w+)", message(load, b"\xdf b\n")).groups()
    monkeypatch.setenv(variable, page)
    assert spelled(load(b"\xdf b\n")[0]) == "b-Я"
    monkeypatch.setenv("EFFDOM_MAX_VERTICES", "2")
    monkeypatch.setenv(re.search(r"set (\w+) to", message(load, "1 2\n2 3\n"))[1], "3")
    assert load("1 2\n2 3\n")[0].n == 3


def test_a_named_universe_is_read_as_advised(load):
    assert "delete the names and give --format dlx" in message(load, "U: a b c\nS: a b\n")
    hypergraph = load("a b c\na b\n", format="dlx")[0]
    assert (hypergraph.n, spelled(hypergraph)) == (3, "{a,b}")
