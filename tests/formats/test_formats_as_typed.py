"""Files as people save and type them: read rightly with no flags, or refused with the reason."""

from fractions import Fraction

import pytest

import effdom
from effdom import InputError
from helpers import spelled

PATH = "1-2 2-3"
MATRIX = "%%MatrixMarket matrix coordinate"
XML = '<graphml><graph edgedefault="directed"><node id="1"/><node id="2"/>{}</graph></graphml>'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("  1   2 \n\n2\t3\n\n", PATH),
        ("1, 2\n2, 3 # last\n", PATH),
        ("1,\t2\n2,\t3\n", PATH),
        ("(1, 2),\n(2, 3)\n", PATH),
        ("1 -- 2;\n2 -- 3;\n", PATH),
        ("1 2 {}\n2 3 {}\n", PATH),
        ("// a path\n1 2\n2 3\n", PATH),
        ("```text\n1 2\n2 3\n```\n", PATH),
        ("sep=;\nFROM;TO\n1;2\n;\n2;3\n", PATH),
        ("My network, 2024\n\nSource,Target\n1,2\n2,3\nSource,Target\n", PATH),
        (",source,target\n0,1,2\n1,2,3\n", PATH),
        ("\tsource\ttarget\n0\t1\t2\n1\t2\t3\n", PATH),
        ("Id,Target,Source,Type\n7,1,2,Undirected\n8,2,3,Undirected\n", PATH),
        ("A path\nc with a title\np ds 3 2\n1 2\n# note\n2\xa03", PATH),
        ("P EDGE 3 2\nE 1 2\nc halfway\nE 2 3\n", PATH),
        ("3\n1 2\n2 3\n", PATH),
        ("3 2\n2\n1 3\n2\n", PATH),
        ("3 4\n\n2\n\n1 3\n\n2\n", PATH),
        (f"{MATRIX} pattern general\n3 3 4\n1 2\n2 1\n2 3\n3 2\n", PATH),
        ("% sym unweighted\n1 2 1 99\n2 3 1 100\n", PATH),
        ("% bip unweighted\n1 1\n2 1\n", "L1-R1 L2-R1"),
        ("007 7\n7 NA\nNA C#\n", "007-7 7-NA C#-NA"),
        ("1 2\n" + "# filler\n" * 3 + "2 03\n", "03-2 1-2"),
        ("Bo Dog\nDog Cat\n", "Bo-Dog Cat-Dog"),
        ("start end\nend p\n", "end-p end-start"),
        ("node1 node2\nnode3 node4\n", "node1-node2 node3-node4"),
        ("protein1 protein2\nTP53 MDM2\n", "MDM2-TP53"),
        ('"New York" Boston\n“São Paulo” Boston\n', "Boston-New York Boston-São Paulo"),
        ("New York\tBoston\nBoston\tSan Jose\n", "Boston-New York Boston-San Jose"),
        ('source,target\n"Smith, J" , O\'Neil\n', "O'Neil-Smith, J"),
        ("source,target\n#1,#2\n# a comment\n#2,#3\n", "#1-#2 #2-#3"),
        ("Edge,Node\ne,1\ne,2\nf,2\n", "{1,2} {2}"),
        ("#a #b\n#b c\nc #d\n", "#a-#b #b-c #d-c"),
        ("(0, 0) (0, 1) {}\n", "(0, 0)-(0, 1)"),
        ("a;b;1,5\nb;c;1.234,5\n", "a-b=3/2 b-c=2469/2"),
        ("a b 1,5\nb c 2\n", "a-b=3/2 b-c=2"),
        (
            'source,target,Weight (kg)\na,b,"1,234.5"\nb,c,1.2e+21\n',
            f"a-b=2469/2 b-c={12 * 10**20}",
        ),
        ("1 2 0.1\n2 3 -4\n", "1-2=1/10 2-3=-4"),
        ("1 2 1\n2 3 5\n", "1-2=1 2-3=5"),
        ("p edge 3 2\ne 1 2 5\ne 2 3\n", "1-2=5 2-3=1"),
        ("3 2 11\n9 2 5\n9 1 5 3 6\n9 2 6\n", "1-2=5 2-3=6"),
        ("1 2 3\n3 4\n5\n", "{1,2,3} {3,4} {5}"),
        ("a b c\nc d e\n", "{a,b,c} {c,d,e}"),
        ("{a, b, c}\n{}\n{c, d}\n", "{a,b,c} {} {c,d}"),
        ("a,b,c\nc,d,\ne,,\n", "{a,b,c} {c,d} {e}"),
        ("S1 = {1, 2, 3}\nS2 = {3}\n", "{1,2,3} {3}"),
        (",0,1\n0,1,2\n1,2,3\n", PATH),
        ('"","X1","X2"\n"1","a","b"\n"2","b","c"\n', "a-b b-c"),
        ("edge,u,v\ne1,1,2\ne2,2,3\n", PATH),
        ("weight,u,v\n7,1,2\n8,2,3\n", "1-2=7 2-3=8"),
        ('set,elements\nA,"1, 2,3"\nB,3 4\nC,New York\n', "{1,2,3} {3,4} {New York}"),
        ("a b | c\na c\nb\n", "{a,c} {b}"),
        ("R(a, b),\nS (b,\n c).", "{a,b} {b,c}"),
    ],
)
def test_read_without_a_word(load, text, expected):
    instance, said = load(text)
    assert (spelled(instance), said) == (expected, [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(load, encoding, line_end):
    instance, said = load(f"source,target{line_end}Zoë,007{line_end}".encode(encoding))
    assert (list(instance.vertices), said) == (["Zoë", "007"], [])
    assert load(f"A_{line_end}".encode(encoding))[0].m == 1


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        ("1 2\n2 1\n2 3\n1 2\n", PATH, "merged 2 repeated edges"),
        ("1 2\n2 2\n3 3\n2 3\n", PATH, "dropped 2 loops"),
        ("p ds 3 2\n1 2\n2 1\n2 3\n3 2\n", PATH, "merged 2 repeated edges"),
        ("p edge 3 4\ne 1 2\ne 2 3\n", PATH, "count each twice"),
        ("p ds 3 4\n1 2\n2 3\n", PATH, "count each twice"),
        ("1 2 5\n2 3 7\n", "1-2=5 2-3=7", "--format hyperedges"),
        ("4 5\n1 2\n1 3\n1 4\n2 3\n3 4\n", "1-2 1-3 1-4 2-3 3-4", "for the sizes"),
        ("# Directed graph\n# Nodes: 3 Edges: 2\n1 2\n2 3\n", PATH, "2 directed edges"),
        ("# Nodes: 5 Edges: 2\n1 2\n2 3\n", PATH, "only 3 lie on an edge"),
        (XML.format('<edge source="2" target="1"/>'), "1-2", "1 directed edge"),
        (f"{MATRIX} pattern general\n3 3 2\n1 2\n2 3\n", PATH, "2 directed edges"),
        (f"{MATRIX} real symmetric\n3 3 2\n2 1 0\n3 2 .5\n", "2-3=1/2", "entry is zero"),
        ("a b 2\nb a 3\n", "a-b=2", "kept the first weight of 1 edge"),
        ("u v\n1 2\n2 3\n", PATH, "took line 1, 'u v', for a heading"),
        ("Graph 1\n1 2\n2 3\n", PATH, "for a heading"),
        ("Friends\na,b\nb,c\n", "a-b b-c", "for a heading"),
        ("who,whom,weight\na,b,2\n", "a-b=2", "for a heading"),
        ("who,whom\na,b\nb,c\nc,d\n", "a-b b-c c-d who-whom", "if it is a header"),
        ("source,target,time\n1,2,9\n2,3,9\n", PATH, "ignored the column 'time'"),
        ("source,target,weight\n1,2,9\n2,3,\n", "1-2=9 2-3=1", "gave weight 1 to 1 edge"),
        ("1 2\n2.0 3\n", "1-2 2.0-3", "look alike"),
        ("a é\ne\u0301 b\n", "a-é b-e\u0301", "look alike"),
        (b"a Zo\xeb\nZo\xc3\xab b\n", "Zoë-a Zoë-b", "Windows-1252"),
        ("My sets\n1 2 3 4\n4 5\n6\n", "{1,2,3,4} {4,5} {6}", "for a title"),
        ("p hs 2 2\n\n1 2\n", "{} {1,2}", "1 blank line as empty"),
        ("My graph\na b\nb c\n", "My-graph a-b b-c", "if it is a header"),
        ("source,target\n#tag,b\n", "#tag-b", "as data"),
        ("Source,Target,Type\n1,2,Directed\n2,3,Undirected\n", PATH, "1 directed edge"),
        ("R(a),\nR(b).", "{a} {b}", "1 repeated edge name"),
        ("R(a),\nS(b)", "{a} {b}", "may be cut off"),
    ],
)
def test_read_with_one_warning(load, text, expected, warning):
    instance, said = load(text)
    assert spelled(instance) == expected
    assert [warning in each for each in said] == [True]


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1 2 3\n2 3 4\n", {"edgelist": "1-2=3 2-3=4", "hyperedges": "{1,2,3} {2,3,4}"}),
        ("1 3 5\n2 4 6\n1 4 5\n", {"hyperedges": "{1,3,5} {2,4,6} {1,4,5}"}),
        ("3 2\n1 2\n1 3\n", {"edgelist": "1-2 1-3 2-3", "sized-edgelist": "1-2 1-3"}),
        ("3 3\n2 3\n1 3\n1 2\n", {"metis": "1-2 1-3 2-3", "edgelist": "1-2 1-3 2-3"}),
        ("2 4\n1 2 3\n4\n", {"hmetis": "{1,2,3} {4}", "hyperedges": "{2,4} {1,2,3} {4}"}),
        ("a b c\na\na c\n", {"dlx": "{a} {a,c}", "hyperedges": "{a,b,c} {a} {a,c}"}),
        ("a: b c\nb: a\nc: a\n", {"adjlist": "a-b a-c", "hyperedges": "{b,c} {a} {a}"}),
        ("0 1 2 3\n1\n2 4\n3\n4\n", {"adjlist": "0-1 0-2 0-3 2-4"}),
        ("1 2\n2 3\n3", {"hyperedges": "{1,2} {2,3} {3}"}),
        ("6 7\n2 6\n1 3 6\n2 4\n", {"hyperedges": "{6,7} {2,6} {1,3,6} {2,4}"}),
    ],
)
def test_a_file_with_two_meanings_needs_its_format_named(load, text, readings):
    with pytest.raises(InputError, match="--format") as refusal:
        load(text)
    for format, expected in readings.items():
        assert format in str(refusal.value)
        assert spelled(load(text, format=format)[0]) == expected


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("a.g6", "A_\nA!\n", "line 2: '!' cannot appear"),
        ("a.g6", "D?\n", "has 3 characters, not 2"),
        ("a.g6", "A~\n", "bits beyond"),
        ("a.g6", "&AG\n", "digraph6"),
        ("a.s6", ":Bw?\n", "beyond its 3"),
        ("a", "A_\nA_\n", "several instances"),
        ("a", "", "empty"),
        ("a", "IsP@OkWH\n", "line 1: graph6 for 10 vertices has 9 characters"),
        ("a", "p max 3 1\n1 2\n", "line 1: `p max` is not"),
        ("a.edges", "4 2\n0 1\n2 3\n", "sized-edgelist.*--format"),
        ("a", "p ds 2 1\nc\n1 3\n", "line 3: vertex 3 is not between 1 and 2"),
        ("a", "p ds 2 1\n0 1\n", "line 2: vertex 0"),
        ("a", "p ds 2 1\n1 4294967298\n", "vertex 4294967298"),
        ("a", "p ds 3 2\n1 2\n", "promises 2 edges but the file has 1"),
        ("a", "p ds 3 1\n1 2\n2 3\n", "promises 1 edge but the file has 2"),
        ("a", "p ds 3 2\n1 2 3\n2\n", "line 2: expected two vertices"),
        ("a", "p ds 3 1\n1 x\n", "line 2: expected a whole number but found 'x'"),
        ("a", "p htd 2 2\n1 1\n1 2\n", "line 3: expected an edge number not yet used"),
        ("a", "p edge 3 1\ne 1 4\n", "line 2: vertex 4"),
        ("a", "p edge 3 1\ne 1e2\n", "line 2: expected `e U V`"),
        ("a", "p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex 1 already"),
        ("a", "p edge 2 0\nn 1 nan\n", "line 2: the weight 'nan'"),
        ("a", "c x\np wcnf 2 1\n1 2 0\n", "SAT formula"),
        ("a.graph", "3 1\n2\n3\n\n", "line 2: vertex 1 lists 2 .* line 3 does not"),
        ("a.graph", "2 5\n2\n1\n", "promises 5 edges"),
        ("a.graph", "2 1 1\n2\n1 4\n", "line 2: expected a weight after each neighbour"),
        ("a", f"{MATRIX} pattern general\n2 3 0\n", "square"),
        ("a", "# Nodes: 9 Edges: 9\n1 2\n", "line 1: the header promises 9 edges"),
        ("a", "% sym unweighted\n% 9 3 3\n1 2\n", "line 2: the header promises 9 edges"),
        ("a.csv", "source,target\na,b,c\n", "line 2: found 3 columns"),
        ("a.csv", "source,target\n1,,2\n", "line 2: expected two vertices"),
        ("a.csv", 'source,target\n"a,b\nb,c\n', "line 2: unpaired quotation mark"),
        ("a.csv", 'source,target,weight\na,b,"1,234"\n', "line 2: .*decimals or thousands"),
        ("a.edges", "a b\nNew York b\n", "line 2: found 3 columns"),
        ("a.xc", "a b\na c\n", "line 2: 'c' is not among the items"),
        ("a.xc", "a | b\na b:red\n", "line 2: .*colour"),
        ("a.xc", "2:3|a b\na\n", "line 1: .*multiplicity"),
        ("a.xc", "a b\na a\n", "line 2: item 'a' is repeated"),
        ("a.hg", "R(a,b),\nS(b,", "line 2: expected an edge"),
        ("a", '{"incidences": [{"edge": 1}]}', 'needs "node"'),
        ("a", XML.format('\n<edge source="1" target="3"/>'), "line 2: node '3' is not declared"),
        ("a", XML.format("<hyperedge/>"), "flat graphs"),
        ("a", '<!DOCTYPE graphml [<!ENTITY a "b">]>' + XML.format("&a;"), "does not expand"),
        ("a", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: node '1' is declared twice"),
        ("a", "graph G {\n1 -- 2\n}\n", "DOT"),
        ("a", "[(1, 2), (2, 3)]", "nested list"),
        ("a", "{0: [1, 2], 1: [0], 2: [0]}", "nested list"),
        ("a", "S = {{1,2},{2,3}}", "nested list"),
        ("a", "{1,2},{2,3}\n", "nested list"),
        ("a", "(1,2), (2,3)\n", "nested list"),
        ("a.csv", "1,2,3\n2,3,4\n", "--format"),
        ("a", b"PK\x03\x04", "zip archive"),
        ("a", b"1 2\n\x00\x01\x02 3 4 5 6 7 8 9", "line 2: .*binary"),
        ("a", "1 2\n2 3\n".encode("utf-16")[:-1], "cut off"),
    ],
)
def test_refusals_name_cause_and_place(load, name, text, reason):
    with pytest.raises(InputError, match=f"{name}: .*{reason}"):
        load(text, name)


def test_long_files_keep_their_line_numbers_and_late_labels(load):
    body = "".join(f"{k} {k + 1}\n" for k in range(1, 40_000))
    with pytest.raises(InputError, match="line 40002: vertex 40001"):
        load(f"p ds 40000 40000\n{body}c note\n1 40001\n")
    assert list(load(f"{body}1 007\n")[0].vertices[-2:]) == [40_000, "007"]
    assert load(body)[0] == load(f"p ds 40000 39999\n{body}")[0]


def test_the_ending_or_a_late_line_tells_weights_from_sets(load):
    assert spelled(load("1,2,3\n2,3,1\n", "a.csv")[0]) == "1-2=3 2-3=1"
    body = "".join(f"{k} {k + 1} {k + 2}\n" for k in range(1200))
    assert load(f"{body}0 7 7\n")[0].edge_weights.count(7) == 2
    with pytest.raises(InputError, match="--format"):
        load(body)


@pytest.mark.parametrize(("code_page", "name"), [("cp1251", "Ян"), ("shift_jis", "東京")])
def test_the_environment_names_the_code_page_of_what_is_not_unicode(
    load, monkeypatch, code_page, name
):
    monkeypatch.setenv("EFFDOM_ENCODING", code_page)
    for encoding in (code_page, "utf-8", "utf-16"):
        graph, said = load(f"{name} b\n".encode(encoding))
        assert (list(graph.vertices), said) == ([name, "b"], [])


def test_vertex_weights_are_exact(load):
    graph, said = load("p edge 3 0\nn 1 1.2e+21\nn 2 0.1\n")
    assert graph.vertex_weights == (12 * 10**20, Fraction(1, 10), 1)
    assert said == ["gave weight 1 to 1 vertex without an `n` line"]


def test_metis_with_sizes_and_several_weights_a_vertex(load):
    graph, said = load("3 1 110 2\n9 4 5 2\n9 6 7 1\n9 8 9\n")
    assert (spelled(graph), graph.vertex_weights) == ("1-2", (4, 6, 8))
    assert said == ["kept the first of each vertex's 2 weights"]


def test_graphml_default_weights_and_declared_encoding(load):
    text = (
        '<?xml version="1.0" encoding="windows-1251"?><graphml>'
        '<key id="k" for="node" attr.name="Weight"><default>5</default></key><graph>'
        '<node id="Ян"/><node id="b"><data key="k"> 0.5 </data></node></graph></graphml>'
    )
    graph, said = load(text.encode("cp1251"))
    assert (list(graph.vertices), graph.vertex_weights, said) == (["Ян", "b"], (5, 0.5), [])


def test_sif_is_not_taken_for_hyperedges(tmp_path):
    (tmp_path / "a.sif").write_text("a pp b\nb pd c\n")
    with pytest.raises(InputError, match="Cytoscape SIF"):
        effdom.read(tmp_path / "a.sif")
