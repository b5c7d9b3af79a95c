"""A file is read as what it is, or the doubt is named: matrices, sizes, sections, other formats."""

import json
import re
import warnings

import pytest

import effdom
from effdom import InputError
from helpers import ROOT, cli, json_lines, spelled

FAULTS = ROOT / "tests" / "faults"
PATH, ABC, SETS = "1-2 2-3", "a-b b-c", "{1,2} {3,4} {2,3}"
MARKET = "%%MatrixMarket matrix"


def read_fault(name):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = list(effdom.read_all(FAULTS / name))
    return found, [str(each.message) for each in caught]


@pytest.mark.parametrize(
    ("name", "expected", "warning"),
    [
        ("orlib-spp.txt", ["{1,2}=30 {3,4}=25 {1,2,3,4}=70 {2}=15 {1,3,4}=45"], None),
        ("triples-sized.txt", ["{1,2,3} {4,5,6} {1,4,5} {2,4,6}"], "--format sized-edgelist"),
        ("sizes-items-options.ec", ["{a,b} {b,c,d} {a,c}"], "--format hyperedges"),
        ("cover01.csv", [SETS], "--format incidence-matrix"),
        ("savetxt-c4.txt", ["1-2 1-4 2-3 3-4"], None),
        ("two-graphs.mat", [PATH, "1-2 1-4 2-3 3-4"], None),
        ("one-graph.lst", ["1-2 2-3 3-4"], None),
        ("node-edge.csv", ["{0,1,2} {2,3}"], None),
        ("node-link.json", ["0-1 1-2"], None),
        ("showg-c4.txt", ["0-1 0-3 1-2 2-3"], None),
        ("path.tgf", ["middle-north middle-south"], None),
        ("colon.adjlist", ["0-1 1-2 2-3"], None),
        ("hash-first.txt", ["#x-red blue-green green-red"], "as data"),
        ("adjacency.csv", ["{a,b,c,d} {b,e} {f}"], "--format adjlist"),
        ("out.gaps", ["1-2 2-9"], "6 unused numbers"),
        ("asc.json", ["{1,2,3}"], "without their faces"),
        ("look-alike-edge.json", ["{a} {b} {b,c}"], "two edges, though they look alike"),
        ("double-slash.dlx", ["{A}"], "'//' on line 1 for a comment"),
        ("text-value.gml", ["0-1"], None),
        ("case.gml", ["0-1"], None),
    ],
)
def test_faults_are_read(name, expected, warning):
    found, said = read_fault(name)
    assert list(map(spelled, found)) == expected
    assert [warning in each for each in said] == [True] * (warning is not None)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("two-word-names.edgelist", "quote a label"),
        ("attrs.gv", "Graphviz DOT"),
        ("mathematica.txt", "Mathematica"),
        ("d.d6", "digraph6"),
    ],
)
def test_faults_are_refused_under_any_name(load, name, reason):
    for other in (name, "a.txt"):
        with pytest.raises(InputError, match=reason):
            load((FAULTS / name).read_bytes(), other)


@pytest.mark.filterwarnings("ignore::effdom.EffdomWarning")
@pytest.mark.parametrize(
    ("words", "facts"),
    [
        ("xc orlib-spp.txt --weighted", {"n": 4, "m": 5, "value": 55, "format": "orlib-spp"}),
        ("xc triples-sized.txt", {"n": 6, "m": 4, "status": "solved"}),
        ("xc sizes-items-options.ec", {"n": 4, "m": 3, "status": "infeasible"}),
        ("xc cover01.csv", {"n": 4, "m": 3, "solution": [1, 2], "format": "cover-matrix"}),
        ("mwis coords.col", {"value": 2, "format": "dimacs"}),
        ("mwis hif-text-weight.json", {"value": 5, "format": "hif"}),
        ("ed savetxt-c4.txt", {"m": 4, "status": "infeasible", "format": "adjacency-matrix"}),
        ("xc savetxt-c4.txt", {"m": 4, "status": "solved", "format": "cover-matrix"}),
    ],
)
def test_faults_get_their_answers_and_check_reads_them_alike(words, facts):
    problem, name, *options = words.split()
    (data,) = json_lines(cli("solve", problem, FAULTS / name, "--json", *options))
    assert {key: data[key] for key in facts} == facts
    checked = cli("check", FAULTS / name, "-", "--json", stdin=json.dumps(data))
    assert json_lines(checked)[0]["status"] != "rejected"
    assert json_lines(checked)[0]["format"] == data["format"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", PATH),
        ("010\n101\n010\n", PATH),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", PATH),
        ("3 2\n0 1 0\n1 0 1\n0 1 0\n", PATH),
        ("[0, 1, 0],\n[1, 0, 1],\n[0, 1, 0]\n", PATH),
        ("0 1 0\n\n1 0 1\n\n0 1 0\n", PATH),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", ABC),
        ("My matrix\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", ABC),
        ("name;a;b;c\na;0,0;1,0;0,0\nb;1,0;0,0;1,0\nc;0,0;1,0;0,0\n", ABC),
        ('"a" "b" "c"\n"a" FALSE TRUE FALSE\n"b" TRUE FALSE TRUE\n"c" FALSE TRUE FALSE\n', ABC),
        ("a: 0 1 0\nb: 1 0 1\nc: 0 1 0\n", ABC),
        (",b,a,c\na,1,0,0\nb,0,1,1\nc,1,0,0\n", ABC),
        ("v1,v2,v3\n0,1,0\n1,0,1\n0,1,0\n", "v1-v2 v2-v3"),
        (",A,B,C\nA,,2,1\nB,2,,\nC,1,,\n", "A-B=2 A-C=1"),
        ("0 .5 0\n.5 0 7\n0 7 0\n", "1-2=1/2 2-3=7"),
        (f"{MARKET} array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", PATH),
        ("1:2\n2:1 3\n3:2\n", PATH),
        ("Graph 1, order 3.\n  1 : 2;\n  2 : 1\n    3;\n  3 : 2;\n", PATH),
        ("a 1\nb {'weight': 2}\nb 1\nc {}\nc 0\n", "a-b=2 b-c=1"),
        ("*vertices 3\n*edges\n1 2\n2 3\n", PATH),
        ('*Vertices 3\n1 "a" 0.1 0.2 ic Red\n2 b\n3 "c"\n*Arcs\n*Edgeslist\n2 1 3\n', ABC),
        (
            "*Network x\n*Vertices 3\n*Edges\n1 2 c Red\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n",
            PATH,
        ),
        ("*Vertices 3\n*Matrix\n0 2 0\n2 0 3\n0 3 0\n", "1-2=2 2-3=3"),
        ("*Vertices 3 1\n*Matrix\n2 3\n", "1-2=2 1-3=3"),
        ("1\n2\n3\n#\n1 2 knows\n2 3\n", PATH),
        ("1 2\n#\n2 3\n", PATH),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
        ("id,Node,Hyperedge\n0,a,e\n1,b,e\n2,b,f\n", "{a,b} {b}"),
        ("4 3\n5 6\n7\n1 1\n2 1\n3\n2 2 3\n1 2\n", "{1,2}=5 {3,4}=6 {2,3}=7"),
        ("source,target,value\na,b,friend\nb,c,foe\n", ABC),
        ("a b {'at': {'x': 1, 'y': 2}}\nb c {}\n", ABC),
        ('graph [ node [ id 1 Weight "big" ] node [ id 2 ] edge [ source 1 target 2 ] ]', "1-2"),
        ("#a b\na c\nc b\n", "a-c b-c"),
        ("0 1\n", "0-1"),
    ],
)
def test_read_without_a_word(load, text, expected):
    instance, said = load(text)
    assert (spelled(instance), said) == (expected, [])


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("3 4\n1 1 0 0\n0 0 1 1\n0 1 1 0\n", SETS, "incidence-matrix"),
        ("1100\n0011\n0110\n", SETS, "incidence-matrix"),
        (",e,f,g\nA,x,,x\nB,,x,\n", "{e,g} {f}", "incidence-matrix"),
        ("1 0\n0 1\n1 1\n", "{1} {2} {1,2}", "incidence-matrix"),
        ("1 1 0\n0 1 1\n1 0 1\n", "{1,2} {2,3} {1,3}", "adjacency-matrix"),
        ("4 3\n0 1\n2 3 1\n3\n", "{0,1} {1,2,3} {3}", "--format hyperedges"),
        ("3\na b c\nc d\nd\n", "{a,b,c} {c,d} {d}", "--format hyperedges"),
        ("3 2\na b\nb c\n", ABC, "for the sizes"),
        ("4 2\n1 3 2\n4 1 3\n", "1-3=2 1-4=3", "--format sized-hyperedges"),
        ("1 2 1 99\n2 3 1 100\n", "1-2=1 2-3=1", "ignores column 4"),
        ("0 0\n1 0\n2 0\n2 1\n", "0-1 0-2 1-2", "--format incidences"),
        ("0,4,4\n1,4,6\n", "0-4=4 1-4=6", "may number its rows"),
        ("S1 a b c d\nS2 a\nS3 b c\n", "{S1,a,b,c,d} {S2,a} {S3,b,c}", "may name its sets"),
        ("7 9 2\na b c d\nb\n", "{2,7,9} {a,b,c,d} {b}", "may give sizes"),
        ("1 2\n2 3\nGraph 2\n1 3\n3 4\n" * 3, "1-2 1-3 2-3 2-Graph 3-4", "line 3 .* unlike"),
        ("# nodes\n1 a\n2 b\n# edges\n1 2\n", "1-2 1-a 2-b", "line 4 .* new section"),
        ("#x red\nred green\n", "green-red", "line 1, '#x red', for a comment"),
        ("5 0\n0 3 1\n2 4 1\n2\n", "{0,5} {0,1,3} {1,2,4} {2}", "may give sizes"),
        ("1 2 3 0\n2 4 0\n1 0\n", "{0,1,2,3} {0,2,4} {0,1}", "may be a mark"),
        ("1 a\n2 b\n\n1 2\n", "1-2 1-a 2-b", "may declare vertices"),
        ("5 3 3 1\n2 4\n9\n", "{1,3,5} {2,4} {9}", "repeats a member"),
    ],
)
def test_read_with_a_warning(load, text, expected, warning):
    instance, said = load(text)
    assert spelled(instance) == expected
    assert any(re.search(warning, each) for each in said)


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("a", "1 1 0 0\n0 0 1 1\n0 1\n", "line 3: found 2 numbers in a matrix of 4"),
        ("a", "7 0\n1 1 0\n0 0 1\n", "looks like a 0/1 matrix"),
        ("a", "0 1 0\n0 0 1\n1 0 0\n", "adjacency-matrix .* cover-matrix"),
        ("a", "4 9\n3 2 1 2\n2 1 3\n7 3 1 2 3\n5 1 2\n", "promises 9 columns but the file has 4"),
        ("a", "[nodes]\na\nb\n[edges]\na b c d\n", "line 1: .*does not know"),
        ("a", "t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "--format"),
        ("a", "Graph 1, order 2.\n2 1\n0 1\n", "showg"),
        ("a", "*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3"),
        ("a", "# GMT Mon Jan 1\nNew York Rome\nRome\n", "quote a label"),
        ("a", '{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "b"}]}', "'b' is not"),
        ("a", '<!DOCTYPE gexf [<!ENTITY a "b">]><gexf>&a;</gexf>', "does not expand"),
        ("a", "DL n=2\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("a", "nodedef>name VARCHAR\na\n", "GDF"),
        ("a.csv", "set,a,b,c\nA,1,1,0\nB,0,0,1\nTotal,1,1,2\n", "0/1 matrix"),
        ("a.csv", ",a,b,c\na,0,n/a,0\nb,2,0,3\nc,0,3,0\n", "line 2: .*'n/a'.* matrix"),
        ("a.csv", "1,NaN,0,0\n0,0,1,1\n0,1,1,0\n", "line 1: .*'NaN'"),
        ("a.gr", "a b\nb c\n", "ending .* --format edgelist"),
        ("a.lgl", "# a\nb 1\nc 2\n", "LGL"),
        ("a.mat", b"MATLAB 5.0 MAT-file\0", "MATLAB"),
    ],
)
def test_refused(load, name, text, reason):
    with pytest.raises(InputError, match=reason):
        load(text, name)


@pytest.mark.parametrize("ending", [".mat", ".lst", ".net"])
def test_an_edge_list_may_borrow_a_common_ending(load, ending):
    instance, said = load("1 2\n2 3\n", f"a{ending}")
    assert (spelled(instance), said) == (PATH, [])


@pytest.mark.parametrize("ending", [".mat", ".lst"])
def test_house_of_graphs_files_hold_several_graphs(tmp_path, ending):
    path = tmp_path / f"a{ending}"
    assert cli("convert", "-", "-o", path, stdin="Bg\n@\nA_\nA?\nC~\n").exit_code == 0
    for each in (path, path.with_suffix(".txt")):
        each.write_text(path.read_text())
        sizes = [(graph.n, graph.m) for graph in effdom.read_all(each)]
        assert sizes == [(3, 2), (1, 0), (2, 1), (2, 0), (4, 6)]


@pytest.mark.parametrize(
    "words",
    [
        "solve ed -",
        "classify -",
        "convert - -o {}/a.gr",
        "reduce ed-to-mwis - -o {}/a.col",
        "export ed - -o {}/a.cnf",
        "draw - -o {}/a.svg",
    ],
)
def test_commands_say_how_they_read(tmp_path, words):
    words = [word.format(tmp_path) for word in words.split()]
    outcome = cli(*words, stdin="1 2\n2 3\n")
    assert outcome.stderr == "read as edgelist: 3 vertices, 2 edges\n"
    outcome = cli(*words, "--json", stdin="1 2\n2 3\n")
    assert json_lines(outcome)[0]["input_format" if "export" in words else "format"] == "edgelist"
    assert outcome.stderr == ""


@pytest.mark.parametrize("text", ["a:b:c\nb:c\nc\n", "a:b c\nb:c\nc:\n", "a|b|c\nb|c\n"])
def test_adjacency_lists_with_other_separators(load, text):
    assert spelled(load(text, "a.adjlist")[0]) == "a-b a-c b-c"


def test_a_stream_is_named_once():
    assert cli("solve", "ed", "-", stdin=":An\n:An\n").stderr == "read as sparse6: 2 instances\n"


@pytest.mark.parametrize(
    ("words", "text", "said"),
    [
        ("census -", "A_\nBw\n", "graph6: 2 instances"),
        ("verify lemma-1 --input - --jobs 1", "A_\n\nBw\n", "graph6: 2 instances"),
        ("verify lemma-1 --input - --jobs 1", "1 2\n2 3\n", "edgelist: 3 vertices, 2 edges"),
    ],
)
def test_campaigns_say_how_they_read(words, text, said):
    assert f"read as {said}\n" in cli(*words.split(), stdin=text).stderr
    data = json_lines(cli(*words.split(), "--json", stdin=text))[0]
    assert data["format"] == said.partition(":")[0]
