"""The formats: how each is read and written, and what it can hold."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from ..errors import InputError
from ..problems.common.weights import Number
from ..structures import Instance
from .graphs import (
    adjacency_lists,
    adjacency_matrix,
    dimacs,
    edge_lists,
    gexf,
    gml,
    graph6,
    graphml,
    matrix_market,
    metis,
    node_link,
    pace,
    pajek,
    tgf,
)
from .hypergraphs import dlx, hif, hyperbench, incidences, orlib, set_lists, sized_sets
from .other_kinds import dimacs_cnf, number_lists
from .text.labels_and_numbers import decimal


@dataclass(frozen=True)
class Format:
    """A test or a pattern that is None means that the format has no place for such things."""

    name: str
    summary: str
    kind: Literal["graph", "hypergraph", "formula", "numbers"]
    endings: tuple[str, ...]
    reader: Callable[[str], Instance | Iterable[Instance]]
    writer: Callable[[Any], str]
    labels: re.Pattern[str] | None = None
    edge_names: re.Pattern[str] | None = None
    vertex_weights: Callable[[Number], bool] | None = None
    edge_weights: Callable[[Number], bool] | None = None
    isolated: bool = True
    empty_edges: bool = True
    secondary: bool = False
    several: bool = False

    @property
    def has_labels(self) -> bool:
        return self.labels is not None

    def parse(self, text: str) -> Iterable[Instance]:
        found = self.reader(text)
        return [found] if isinstance(found, Instance) else found


def _is_decimal(weight: Number) -> bool:
    return decimal(weight) is not None


def _is_nonzero(weight: Number) -> bool:
    return weight != 0 and _is_decimal(weight)


def _is_natural(weight: Number) -> bool:
    return isinstance(weight, int) and 0 <= weight < 10**100


def _is_positive(weight: Number) -> bool:
    return _is_natural(weight) and weight > 0


def _graph_lines(text: str) -> Iterable[Instance]:
    return graph6.read_graph6(text.split("\n"))


_ANY = re.compile(r".*", re.DOTALL)
_TRIMMED = re.compile(r"\S(?:.*\S)?")
_edge_list = partial(
    Format, kind="graph", labels=_TRIMMED, edge_weights=_is_decimal, isolated=False
)

FORMATS = {
    each.name: each
    for each in (
        Format(
            "graph6", "graphs, one a line", "graph", (".g6", ".graph6"),
            _graph_lines, lambda graph: graph6.to_graph6(graph) + "\n", several=True,
        ),
        Format(
            "sparse6", "sparse graphs, one a line", "graph", (".s6", ".sparse6"),
            _graph_lines, lambda graph: graph6.to_sparse6(graph) + "\n", several=True,
        ),
        Format(
            "pace", "a graph after `p ds` or `p tw`", "graph", (".gr",),
            pace.read_pace, pace.write_pace,
        ),
        Format(
            "pace-hs", "a hypergraph after `p hs`", "hypergraph", (".hgr", ".hs"),
            pace.read_pace, pace.write_hitting_set,
        ),
        Format(
            "pace-htd", "numbered hyperedges after `p htd`", "hypergraph", (".htd",),
            pace.read_pace, pace.write_htd,
        ),
        Format(
            "dimacs", "a graph after `p edge`", "graph",
            (".col", ".clq", ".dimacs", ".mwvc", ".mis"),
            dimacs.read_dimacs, dimacs.write_dimacs,
            vertex_weights=_is_decimal, edge_weights=_is_decimal,
        ),
        Format(
            "metis", "`N M`, then each vertex's neighbours", "graph", (".graph", ".metis"),
            metis.read_metis, metis.write_metis,
            vertex_weights=_is_natural, edge_weights=_is_positive,
        ),
        Format(
            "hmetis", "`M N`, then one hyperedge a line", "hypergraph", (".hmetis",),
            metis.read_hmetis, metis.write_hmetis,
            vertex_weights=_is_natural, edge_weights=_is_natural,
        ),
        Format(
            "matrix-market", "a sparse adjacency matrix", "graph", (".mtx", ".mm"),
            matrix_market.read_matrix_market, matrix_market.write_matrix_market,
            edge_weights=_is_nonzero,
        ),
        _edge_list(
            "edgelist", "one edge a line, perhaps with a weight",
            endings=(".edges", ".edgelist", ".el", ".konect", ".ncol"),
            reader=edge_lists.read_edge_list,
            writer=partial(edge_lists.write_edge_list, separator=" "),
        ),
        _edge_list(
            "csv", "an edge list with commas or semicolons", endings=(".csv",),
            reader=edge_lists.read_edge_list,
            writer=partial(edge_lists.write_edge_list, separator=","),
        ),
        _edge_list(
            "tsv", "an edge list with tabs", endings=(".tsv",),
            reader=partial(edge_lists.read_edge_list, separator="\t"),
            writer=partial(edge_lists.write_edge_list, separator="\t"),
        ),
        Format(
            "sized-edgelist", "`N M`, then one edge a line", "graph", (),
            edge_lists.read_sized_edge_list, edge_lists.write_sized_edge_list,
            edge_weights=_is_decimal,
        ),
        Format(
            "adjlist", "a vertex and its neighbours on each line", "graph", (".adjlist",),
            adjacency_lists.read_adjacency_lists, adjacency_lists.write_adjacency_list,
            labels=_TRIMMED,
        ),
        Format(
            "numbered-adjlist", "lines such as `1: 2 3`, for one graph or several", "graph",
            (".lst",), adjacency_lists.read_adjacency_lists, adjacency_lists.write_numbered_lists,
            several=True,
        ),
        Format(
            "multiline-adjlist", "a vertex and its degree, then one neighbour a line", "graph",
            (".multiline_adjlist",), adjacency_lists.read_multiline,
            adjacency_lists.write_multiline, labels=_TRIMMED, edge_weights=_is_decimal,
        ),
        Format(
            "adjacency-matrix", "a row and a column for each vertex", "graph", (".mat",),
            adjacency_matrix.read_adjacency_matrices, adjacency_matrix.write_adjacency_matrix,
            edge_weights=_is_nonzero, several=True,
        ),
        Format(
            "pajek", "`*Vertices`, then `*Edges` or `*Arcs`", "graph", (".net", ".paj", ".pajek"),
            pajek.read_pajek, pajek.write_pajek, labels=pajek.LABEL, edge_weights=_is_decimal,
        ),
        Format(
            "tgf", "vertices, a line `#`, then edges", "graph", (".tgf",),
            tgf.read_tgf, tgf.write_tgf, labels=_TRIMMED,
        ),
        Format(
            "gexf", "a graph in Gephi's XML", "graph", (".gexf",), gexf.read_gexf, gexf.write_gexf,
            labels=_TRIMMED, vertex_weights=_is_decimal, edge_weights=_is_decimal,
        ),
        Format(
            "node-link", "a graph in JSON", "graph", (),
            node_link.read_node_link, node_link.write_node_link,
            labels=_ANY, vertex_weights=_is_decimal, edge_weights=_is_decimal,
        ),
        Format(
            "graphml", "graphs in XML", "graph", (".graphml",),
            graphml.read_graphml, graphml.write_graphml,
            labels=_TRIMMED, vertex_weights=_is_decimal, edge_weights=_is_decimal,
        ),
        Format(
            "gml", "graphs in the Graph Modelling Language", "graph", (".gml",),
            gml.read_gml, gml.write_gml,
            labels=_TRIMMED, vertex_weights=_is_decimal, edge_weights=_is_decimal,
        ),
        Format(
            "hif", "a hypergraph in JSON", "hypergraph", (".json", ".hif"),
            hif.read_hif, hif.write_hif, labels=_ANY, edge_names=_ANY,
            vertex_weights=lambda _: True, edge_weights=lambda _: True, secondary=True,
        ),
        Format(
            "hyperbench", "hyperedges as `name(a, b, c)`", "hypergraph", (".hg", ".dtl"),
            hyperbench.read_hyperbench, hyperbench.write_hyperbench,
            labels=hyperbench.NAME, edge_names=hyperbench.NAME, isolated=False,
        ),
        Format(
            "dlx", "a line of items, then one option a line", "hypergraph", (".dlx", ".xc", ".xcc"),
            dlx.read_dlx, dlx.write_dlx, labels=dlx.ITEM, empty_edges=False, secondary=True,
        ),
        Format(
            "hyperedges", "one hyperedge a line", "hypergraph", (".hyperedges", ".sets"),
            set_lists.read_hyperedges, set_lists.write_hyperedges,
            labels=_TRIMMED, edge_names=set_lists.NAME, isolated=False,
        ),
        Format(
            "sized-hyperedges", "`N M`, then one hyperedge a line", "hypergraph", (),
            sized_sets.read_sized_sets, sized_sets.write_sized_sets,
        ),
        Format(
            "incidences", "a vertex and an edge that holds it on each line", "hypergraph", (),
            incidences.read_incidences, incidences.write_incidences,
            labels=_TRIMMED, edge_names=_TRIMMED, isolated=False, empty_edges=False,
        ),
        Format(
            "cover-matrix", "0 and 1, a row for each set", "hypergraph", (),
            partial(incidences.read_matrices, rows_are_edges=True),
            partial(incidences.write_matrix, rows_are_edges=True),
        ),
        Format(
            "incidence-matrix", "0 and 1, a column for each set", "hypergraph", (),
            partial(incidences.read_matrices, rows_are_edges=False),
            partial(incidences.write_matrix, rows_are_edges=False),
        ),
        Format(
            "orlib-spp", "OR-Library's set partitioning, column by column", "hypergraph", (),
            orlib.read_partitioning, orlib.write_partitioning, edge_weights=_is_natural,
        ),
        Format(
            "orlib-scp", "OR-Library's set covering, row by row", "hypergraph", (),
            orlib.read_covering, orlib.write_covering, edge_weights=_is_natural,
        ),
    )
}  # fmt: skip

# No graph or hypergraph is ever read from these, or written to them.
OTHER_FORMATS = {
    "cnf": Format(
        "cnf", "a formula after `p cnf`", "formula", (".cnf",),
        dimacs_cnf.read_cnf, dimacs_cnf.write_cnf,
    ),
    "numbers": Format(
        "numbers", "`target T`, then whole numbers", "numbers", (".numbers",),
        number_lists.read_numbers, number_lists.write_numbers,
    ),
}  # fmt: skip

_BY_ENDING = {ending: each.name for each in FORMATS.values() for ending in each.endings}


def format_of_ending(ending: str) -> str | None:
    return _BY_ENDING.get(ending)


def other_format(text: str, ending: str, prefer: str | None) -> Format | None:
    """The format of a file that is meant to hold, or says that it holds, a formula or numbers."""
    for each, opening in zip(
        OTHER_FORMATS.values(), (dimacs_cnf.OPENING, number_lists.OPENING), strict=True
    ):
        is_marked = ending in each.endings or (not format_of_ending(ending) and opening.match(text))
        if prefer == each.kind or (prefer is None and is_marked):
            return each
    return None


def format_named(name: str) -> Format:
    """A format by its name, or by one of its endings such as "g6"."""
    key = str(name).lower()
    if key.removeprefix(".") in OTHER_FORMATS:
        return OTHER_FORMATS[key.removeprefix(".")]
    key = key if key in FORMATS else _BY_ENDING.get("." + key.removeprefix("."), key)
    if key not in FORMATS:
        raise InputError(f"unknown format {name!r}; choose from {', '.join(FORMATS)}")
    return FORMATS[key]
