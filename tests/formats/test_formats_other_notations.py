"""Pieces of another notation do not pass for vertices in silence."""

import pytest

from effdom import Graph, InputError


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("1 2 // first\n2 3 // second\n3 4 // last\n", "'//' on line 1"),
        ("A --> B\nB --> C\n", "'-->' on line 1"),
        ("1. a b\n2. b c\n3. c d\n", "'1.' on line 1"),
        ("1 2\n2 3\n3 4.\n", "'4.' on line 3"),
        ("n=4 g\n0: 1;\n1: 2;\n2: 3.\n", "'n=4' on line 1"),
        ("A = [0 1 0; 1 0 1; 0 1 1]\n", "'0 1 0' on line 1"),
        ("  (0, 1)\t1\n  (1, 0)\t1\n  (1, 2)\t1\n  (2, 1)\t1\n", "values of a matrix"),
        ("a pp b\nb pp c\nc pp d\n", "second column"),
        ("2.5 1 2 3\n1.5 3 4\n0.5 5 6\n", "first column of the file may hold weights"),
        ("a b c 2.5\nc d e f 1\ne f g h i 0.5\n", "last column of the file may hold weights"),
        ("1 2 3 -1 -2\n3 4 -1 -2\n5 6 -1 -2\n", "-2 that ends each line"),
        ("1 2\n2 3\n3 4\n-1 -1\n", "may mark the end"),
        ("1 2\n2 3\n3 4\n0 0\n", "may mark the end"),
        ("0 3 -1\n3 0 5\n-1 5 0\n", "took -1 for a weight"),
        ("0 3 9999\n3 0 5\n9999 5 0\n", "took 9999 for a weight"),
        ("1: 2(5) 3(7)\n2: 1(5)\n3: 1(7)\n", "'2(5)' on line 1"),
        ("5 a b\n7 b c\n2 c d\n", "first column of the file may hold weights"),
        ("1: 2 3\n2: 4\n3: 4\n", "--format adjlist"),
        ("A: B C\nB: D\n", "--format adjlist"),
        ("item1,item2,item3\na,b,c\nc,d,e\n", "ignored the column 'item3'; if each line is a set"),
        ("node_a,node_b,node_c\n1,2,3\n3,4,5\n", "'node_c'; if each line is a set"),
        ('paper,authors\np1,"Ann, Bob"\np2,"Bob, Cy, Dan"\n', "may hold lists"),
        ("1: 2\n2: 1\n1: 2 3\n2: 1\n3: 1\n", "a blank line before one starts a new graph"),
        ("1.0 2.0\n2.0 3.0\n3 4\n", "look alike"),
    ],
)
def test_the_doubt_is_named(load, text, warning):
    assert any(warning in each for each in load(text)[1])


@pytest.mark.parametrize(
    ("text", "n"),
    [
        ('"1." a\na "//"\n', 3),
        ("a b 1.\nb c 2.5\n", 3),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", 3),
        ("1.1 a b\nb 2.1 c d\n", 6),
        ("1.0 2.0\n2.0 3.0\n", 3),
        ("1: 2 3\n2: 1 4\n", 4),
        ('ann,"Paris, TX"\nbob,"Paris, TX"\n', 3),
        ("0 -1 0\n-1 0 5\n0 5 0\n", 3),
        ("0 3 4\n3 0 5\n4 5 0\n", 3),
    ],
)
def test_labels_and_weights_that_only_look_so(load, text, n):
    instance, said = load(text)
    assert (instance.n, said) == (n, [])


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("graph TD\nA --> B\nB --> C\n", "Mermaid"),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |\n", "Markdown"),
    ],
)
def test_refused_by_name(load, text, name):
    with pytest.raises(InputError, match=name):
        load(text)


def test_sizes_on_two_lines_open_a_graph(load):
    assert load("5\n3\n0 1\n1 2\n2 3\n") == (Graph([(0, 1), (1, 2), (2, 3)], range(5)), [])


def test_no_list_of_edges_in_json_is_passed_over(load):
    text = '{"nodes": [1, 2, 3], "links": %s, "edges": [[1, 2]]}'
    assert load(text % "[]")[0].m == load(text % "[[1, 2]]")[0].m == 1
    with pytest.raises(InputError, match='both "links" and "edges"'):
        load(text % "[[2, 3]]")
