"""Tables as pandas, R and spreadsheets write them by default, and numbers as people group them."""

import pytest

import effdom
from effdom import EffdomWarning, InputError
from helpers import spelled


@pytest.fixture
def read(tmp_path):
    def reading(text, name="a.csv", format=None):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return effdom.read(tmp_path / name, format)

    return reading


@pytest.mark.parametrize(
    "text",
    [
        "0,1\n4,2\n2,3\n3,4\n",
        "0\t1\n10\t20\n",
        "0;1\na;b\nb;c\n",
        "0,1,2\n5,6,0.5\n6,7,1.5\n",
        "0,1,2\na,b,c\nb,d,\nc,d,e\n",
    ],
)
def test_numbered_columns_are_doubted(read, text):
    with pytest.warns(EffdomWarning) as said:
        read(text)
    assert "the header that pandas writes" in str(said[0].message)


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("0,1\n1,2\n", "edgelist"),
        ("0,1\n1,2\n", "csv"),
        ("0,1\n1,2\n", None),
        ("0 1\n1 2\n", None),
        ("# a path\n0,1\n1,2\n", None),
        ("source,target\n0,1\n1,2\n", None),
        ("1,2\n0,1\n", None),
    ],
)
def test_an_edge_from_0_to_1_is_not(read, text, format):
    assert spelled(read(text, format=format)) == "0-1 1-2"


@pytest.mark.parametrize(
    "text",
    [",0,1,2\n0,a,b,7\n1,b,c,8\n", ",0,1,2\n7,3,4,5\n2,4,5,6\n", "   0  1\n0  a  b\n1  b  c\n"],
)
def test_an_index_is_no_vertex(read, text):
    with pytest.raises(InputError, match="column names above numbered rows"):
        read(text, "a.txt")


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("source,target\n1,2\n3,NULL\n4,NULL\n", None),
        ('"from","to"\n"a","b"\n"c",NA\n', None),
        ("1,2,3\n4,5,nan\n", "hyperedges"),
    ],
)
def test_a_missing_value_is_doubted(read, text, format):
    with pytest.warns(EffdomWarning, match="marks a missing value"):
        read(text, format=format)


@pytest.mark.parametrize("name", ["a.csv", "a.edges", "a.sets"])
def test_a_vertex_may_be_called_na(read, tmp_path, name):
    assert read("source,target\nEU,NA\n").edges == [("EU", "NA")]
    effdom.write(effdom.Graph([(1, "NA"), (1, 2)]), tmp_path / name)
    assert set(effdom.read(tmp_path / name).vertices) == {1, 2, "NA"}


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("1,234\n700\n12,500\n", "comma in '1,234'"),
        ("target 9\n1 000 2 500\n", "space in '1 000'"),
        ("1,5\n2,5\n3,25\n", "two columns"),
    ],
)
def test_grouped_digits_are_doubted(read, text, doubt):
    with pytest.warns(EffdomWarning, match=doubt):
        read(text, "a.numbers")


@pytest.mark.parametrize("text", ["100,200,300\n", "100, 200, 300\n", "100 200\n300\ntarget 5\n"])
def test_plain_numbers_are_not(read, text):
    assert list(read(text, "a.numbers").values) == [100, 200, 300]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("p cnf 2 1\n1 0\n2 0\n", "1 clause, but 2 follow$"),
        ("p cnf 2 2\n1 0\n", "2 clauses, but 1 follows$"),
        ("p cnf 1 1\n2 0\n", "the 1 variable$"),
    ],
)
def test_counts_agree_with_their_nouns(read, text, said):
    with pytest.raises(InputError, match=said):
        read(text, "a.cnf")


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("V1,V2,V3\na,b,c\nb,c,d\n", "if it is a header"),
        ("name,friend1,friend2\nann,bob,cy\nbob,ann,dan\n", "'name', though it names vertices"),
        ("source,target\n1,2\n\nid,label\n1,a\n2,b\n", "line 4.*another table"),
        ('{"nodes": ["1", "2", "3"], "links": [[1, 2]]}', "places in the list of nodes"),
    ],
)
def test_another_meaning_is_named(read, text, doubt):
    with pytest.warns(EffdomWarning, match=doubt):
        read(text, "a.txt")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x1,x2,x3\nx2,x3,x4\n", "{x1,x2,x3} {x2,x3,x4}"),
        ("source,target,kind\na,b,road\nb,c,rail\n", "a-b b-c"),
        ("source,target\nid,a\nid,b\n", "a-id b-id"),
        ('{"nodes": ["0", "1", "2"], "links": [[1, 2]]}', "1-2"),
    ],
)
def test_one_meaning_needs_no_warning(read, text, expected):
    assert spelled(read(text, "a.txt")) == expected
