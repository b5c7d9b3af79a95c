"""Writing and reading back, damaged files and `effdom convert`."""

import json
import random
import warnings
from contextlib import contextmanager
from fractions import Fraction

import networkx as nx
import pytest
import scipy.io
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import effdom
from effdom import EffdomWarning, Graph, Hypergraph, InputError
from effdom.formats import FORMATS, to_text
from effdom.formats.graphs.graph6 import from_graph6, from_sparse6, to_graph6, to_sparse6
from effdom.formats.stored import instance_from_json, instance_to_json
from effdom.structures.limits import limited
from helpers import cli, graphs, hypergraphs, json_lines, weights_for

LOSSES = ("labels", "weights", "isolated", "secondary")
AWKWARD = ["007", "NA", "C#", "#c", "%", "p", "ds", "source", "target", "a b", "Zoë", "=1+1", "{}"]
AWKWARD += ['"', "'", "a,b", "a;b", "--", "x:", "|", "//", "(", "<&>", "graph [", "1.5", "\\", "c"]
LABELS = st.sampled_from(AWKWARD) | st.integers(-2, 12) | st.text("ab,; \"'#(){}:é", min_size=1)
WEIGHTS = st.integers(1, 9) | st.sampled_from([10**21, Fraction(1, 10), Fraction(-5, 4), 0])


@contextmanager
def quietly():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", EffdomWarning)
        yield


@st.composite
def held_by(draw, format):
    """An instance with as much as the format claims to hold."""
    shape = draw(graphs(6) if format.kind == "graph" else hypergraphs())
    rows = [row for row in shape.members.lists() if row or format.empty_edges]
    used = sorted({v for row in rows for v in row}) if not format.isolated else range(shape.n)

    def labels(pattern, count, first=1):
        if pattern is None:
            return list(range(first, count + first))
        fitting = LABELS.filter(lambda label: pattern.fullmatch(str(label)))
        return draw(st.lists(fitting, min_size=count, max_size=count, unique=True))

    def weights(holds, count):
        if holds is None or not count:
            return None
        return draw(st.none() | st.lists(WEIGHTS.filter(holds), min_size=count, max_size=count))

    first = 0 if format.name.endswith("6") else 1
    name = dict(zip(used, labels(format.labels, len(used), first), strict=True))
    edges = [[name[v] for v in row] for row in rows]
    if format.kind == "graph":
        instance = Graph(edges, name.values())
    else:
        assume(used or format.name != "dlx")
        spare = [v for v in list(name.values())[1:] if format.secondary and draw(st.booleans())]
        named = dict(zip(labels(format.edge_names, len(edges)), edges, strict=True))
        instance = Hypergraph(named, name.values(), secondary=spare)
    return instance.with_weights(
        vertices=weights(format.vertex_weights, instance.n),
        edges=weights(format.edge_weights, instance.m),
    )


def meaning(instance):
    """Everything but the order of the vertices, and of a graph's edges."""
    members = [frozenset(instance.vertices[v] for v in row) for row in instance.members.lists()]
    edges = list(zip(members, instance.edge_weights or [None] * instance.m, strict=True))
    vertices = zip(instance.vertices, instance.vertex_weights or [None] * instance.n, strict=True)
    if isinstance(instance, Graph):
        return dict(vertices), set(edges)
    return dict(vertices), edges, list(instance.edges), set(instance.secondary)


@pytest.mark.parametrize("format", FORMATS.values(), ids=FORMATS)
@given(data=st.data())
@settings(max_examples=40)
def test_writing_then_reading_keeps_the_instance(tmp_path, format, data):
    instance = data.draw(held_by(format))
    path = tmp_path / f"a{''.join(format.endings[:1])}"
    effdom.write(instance, path, format.name)
    with quietly():
        back = effdom.read(path, None if format.endings else format.name)
    if format.name in ("adjacency-matrix", "orlib-spp", "orlib-scp"):  # No weight is weight 1.
        instance, back = (
            i.with_weights(edges=i.edge_weights or [1] * i.m) for i in (instance, back)
        )
    assert meaning(back) == meaning(instance)
    assert format.has_labels or back == instance


def sample_text(format):
    graph = Graph([("a", "b"), ("b", "c d"), ("c d", 10), (10, "a"), (10, 11), (11, 12), (12, 13)])
    instance = graph if format.kind == "graph" else Hypergraph([["a", "b", 3], [3, 4], [4, "a"]])
    weighted = instance.with_weights(vertices=range(instance.n), edges=range(2, instance.m + 2))
    return to_text(weighted, format.name, drop=LOSSES)


@pytest.mark.parametrize("format", FORMATS.values(), ids=FORMATS)
def test_content_alone_tells_the_format(tmp_path, format):
    path = tmp_path / "a"
    path.write_text(sample_text(format))
    assert effdom.read(path) == effdom.read(path, format.name)


@pytest.mark.parametrize("format", FORMATS.values(), ids=FORMATS)
@pytest.mark.slow
def test_a_damaged_file_is_read_or_refused(tmp_path, format):
    original, chance = sample_text(format).encode(), random.Random(format.name)
    scraps = [
        b"",
        b"\n",
        b"0",
        b"-1",
        b"9" * 30,
        b"1e999999999",
        b"\xff",
        *(b"%c" % c for c in b'\0",#[({:|~ '),
    ]
    damaged = [original[:end] for end in range(0, len(original), 1 + len(original) // 60)]
    for _ in range(100):
        data = bytearray(original)
        for _ in range(chance.randint(1, 3)):
            start = chance.randrange(len(data) + 1)
            other = chance.randrange(len(original))
            scrap = chance.choice([*scraps, original[other : other + 9]])
            data[start : start + chance.choice([0, 1, 1, 8])] = scrap
        damaged.append(data)
    refused, path = 0, tmp_path / "a"
    for data in damaged:
        path.write_bytes(data)
        for name in (None, format.name):
            with quietly(), limited(vertices=10_000):
                try:
                    effdom.read(path, name)
                except InputError:
                    refused += 1
    assert 0 < refused < 2 * len(damaged)


@pytest.mark.parametrize(
    "name",
    [
        "pace",
        "pace-hs",
        "pace-htd",
        "dimacs",
        "metis",
        "hmetis",
        "matrix-market",
        "sized-edgelist",
        "graphml",
        "gml",
        "hif",
        "hyperbench",
        "gexf",
        "node-link",
        "sized-hyperedges",
        "cover-matrix",
        "orlib-spp",
        "orlib-scp",
    ],
)
def test_a_file_that_lost_its_last_line_is_refused(tmp_path, name):
    path = tmp_path / "a"
    path.write_text("".join(sample_text(FORMATS[name]).splitlines(keepends=True)[:-1]))
    with pytest.raises(InputError, match=r"line \d+: .*(cut off|not valid JSON)"):
        effdom.read(path, name)


@given(graphs(9) | st.integers(0, 70).map(lambda n: Graph(nx.gnm_random_graph(n, n // 2, seed=n))))
@example(Graph([(0, 1), (0, 2), (1, 2)], range(4)))  # Its padding could be read as a loop.
@settings(max_examples=150)
def test_graph6_and_sparse6_match_networkx(graph):
    peer = graph.to_networkx()
    text = nx.to_graph6_bytes(peer, header=False).decode().strip()
    assert to_graph6(graph) == text
    assert from_graph6(text) == graph
    assert from_sparse6(nx.to_sparse6_bytes(peer, header=False).decode().strip()) == graph
    assert nx.utils.graphs_equal(nx.from_sparse6_bytes(to_sparse6(graph).encode()), peer)


@pytest.mark.parametrize(
    ("ending", "theirs_writes", "theirs_reads"),
    [
        ("graphml", nx.write_graphml, nx.read_graphml),
        ("gml", nx.write_gml, nx.read_gml),
        ("edges", nx.write_edgelist, nx.read_weighted_edgelist),
        ("edges", nx.write_weighted_edgelist, nx.read_weighted_edgelist),
    ],
)
def test_files_pass_to_and_from_networkx(tmp_path, ending, theirs_writes, theirs_reads):
    peer = nx.Graph([("a", "Zoë", {"weight": 0.1}), ("Zoë", "007", {"weight": 3.0})])
    theirs_writes(peer, tmp_path / "theirs")
    graph = effdom.read(tmp_path / "theirs")
    assert graph == Graph(peer).with_weights(edges=[Fraction(1, 10), 3])
    effdom.write(graph, tmp_path / f"ours.{ending}")
    assert Graph(theirs_reads(tmp_path / f"ours.{ending}")) == Graph(peer)


def test_matrices_pass_to_and_from_scipy(tmp_path):
    graph = Graph([(1, 2), (2, 3)], [1, 2, 3, 4]).with_weights(edges=[Fraction(1, 2), 7])
    effdom.write(graph, tmp_path / "a.mtx")
    matrix = scipy.io.mmread(tmp_path / "a.mtx", spmatrix=False)
    assert matrix.toarray()[1].tolist() == [0.5, 0, 7, 0]
    scipy.io.mmwrite(tmp_path / "b.mtx", matrix, symmetry="general")
    assert effdom.read(tmp_path / "b.mtx") == graph


def test_hif_loads_in_xgi_and_keeps_thirds(tmp_path):
    xgi = pytest.importorskip("xgi")
    edges = {"e": [1, "b"], "same": [1, "b"], 3: []}
    hypergraph = Hypergraph(edges, ["alone"], secondary=["b"])
    hypergraph = hypergraph.with_weights(edges=[Fraction(1, 3), 2, 0])
    effdom.write(hypergraph, tmp_path / "a.json")
    assert effdom.read(tmp_path / "a.json") == hypergraph
    theirs = xgi.read_hif(tmp_path / "a.json")
    assert theirs.edges.members(dtype=dict) == {name: set(edge) for name, edge in edges.items()}
    assert set(theirs.nodes) == {"alone", 1, "b"}


@given(st.data(), graphs() | hypergraphs())
def test_stored_instances_lose_nothing(data, shape):
    names = [(v, ("x", v)) if v % 3 == 0 else str(v) if v % 3 == 1 else v for v in range(shape.n)]
    edges = [[names[v] for v in row] for row in shape.members.lists()]
    is_graph = isinstance(shape, Graph)
    instance = Graph(edges, names) if is_graph else Hypergraph(edges, names, secondary=names[::2])
    instance = instance.with_weights(
        vertices=data.draw(weights_for(shape.n)), edges=data.draw(weights_for(shape.m))
    )
    assert instance_from_json(json.loads(json.dumps(instance_to_json(instance)))) == instance


@pytest.mark.parametrize(
    "change",
    [{"version": 2}, {"kind": "x"}, {"edges": [[0, 5]]}, {"edges": [[1, 0]]}, {"vertices": [1, 1]}],
)
def test_a_damaged_stored_instance_is_refused(change):
    with pytest.raises(InputError, match="stored"):
        instance_from_json(instance_to_json(Graph([(1, 2)])) | change)


@pytest.mark.parametrize(
    ("instance", "format", "loss"),
    [
        (Graph([(1, 2)], [3]), "csv", "isolated"),
        (Hypergraph([[1]], [2]), "hyperbench", "isolated"),
        (Graph([(1, 2)]).with_weights(vertices=[1, 2]), "pace", "weights"),
        (Graph([(1, 2)]).with_weights(edges=[0.5]), "metis", "weights"),
        (Graph([(1, 2)]).with_weights(edges=[0]), "mtx", "weights"),
        (Graph([(1, 2)]).with_weights(edges=[Fraction(1, 3)]), "dimacs", "weights"),
        (Hypergraph([[1, 2]], secondary=[2]), "pace-hs", "secondary"),
    ],
)
def test_nothing_is_lost_without_leave(instance, format, loss):
    with pytest.raises(InputError, match=f"--drop {loss}"):
        to_text(instance, format, drop=set(LOSSES) - {loss})
    assert to_text(instance, format, drop=loss)


def test_labels_are_replaced_with_a_warning():
    graph = Graph([("b", "a"), ("a", (1, 2))])
    with pytest.warns(EffdomWarning, match="numbered the vertices"):
        assert to_text(graph, "pace") == "p ds 3 2\n1 2\n2 3\n"
    with pytest.warns(EffdomWarning, match="as text"):
        assert 'a,"(1, 2)"' in to_text(graph, "csv")
    assert to_text([(1, "1")], "csv", drop="labels") == "source,target\n1,2\n"
    assert to_text([("=A1", "b")], "csv") == 'source,target\n" =A1",b\n'


def test_only_a_hypergraph_of_distinct_pairs_is_a_graph():
    pairs = Hypergraph([[2, 3], [1, 2]], [1, 2, 3]).with_weights(edges=[5, 7])
    assert to_text(pairs, "dimacs") == "p edge 3 2\ne 1 2 7\ne 2 3 5\n"
    for edges in ([[1, 2], [1, 2]], [[1, 2, 3]]):
        with pytest.raises(InputError, match="pace holds graphs"):
            to_text(Hypergraph(edges), "pace")
    with pytest.raises(InputError, match="empty edge"):
        to_text(Hypergraph([[1], []]), "dlx")


def test_convert(tmp_path):
    outcome = cli("convert", "-", "-o", tmp_path / "a.s6", "--json", stdin="A_\nBw\n")
    assert json_lines(outcome)[0]["instances"] == 2
    assert [graph.m for graph in effdom.read_all(tmp_path / "a.s6")] == [1, 3]
    several = cli("convert", tmp_path / "a.s6", "-o", tmp_path / "a.gr")
    assert (several.exit_code, "several" in several.stderr) == (2, True)
    words = ("convert", "-", "-o", tmp_path / "a.csv")
    assert cli(*words, stdin="p ds 3 1\n1 2\n").exit_code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["a.s6"]
    assert cli(*words, "--drop", "isolated", stdin="p ds 3 1\n1 2\n").exit_code == 0
    assert cli(*words, "--encoding", "cp1251", stdin="Ян Юра\n".encode("cp1251")).exit_code == 0
    assert list(effdom.read(tmp_path / "a.csv").vertices) == ["Ян", "Юра"]


def test_a_hyperbench_edge_may_be_called_like_a_bracket(tmp_path):
    effdom.write(effdom.Hypergraph({"[": [1, 2]}), tmp_path / "a.hg")
    assert list(effdom.read(tmp_path / "a.hg").edges) == ["["]
