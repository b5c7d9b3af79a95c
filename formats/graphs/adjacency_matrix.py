"""Dense adjacency matrices, as NumPy, pandas, R and House of Graphs write them."""

from collections.abc import Iterator

from ...errors import InputError
from ...structures import Graph
from ...structures.limits import require_within
from ..building import simple_graph
from ..text.grids import Grid, read_grids
from ..text.labels_and_numbers import decimal
from ..text.tables import Table


def read_adjacency_matrices(text: str) -> Iterator[Graph]:
    return map(adjacency_graph, read_grids(Table(text)))


def adjacency_graph(grid: Grid, keeping: str | None = None) -> Graph:
    if not grid.is_square:
        raise not_square(grid.line, grid.height, grid.width)
    vertices = grid.labels(grid.row_names or grid.column_names, grid.height)
    entries = grid.entries
    pairs = [(i, j) for (i, j), w in entries.items() if i <= j or entries.get((j, i)) != w]
    return simple_graph(
        vertices,
        [i for i, _ in pairs],
        [j for _, j in pairs],
        None if grid.is_binary else [entries[pair] for pair in pairs],
        directed=sum((j, i) not in entries for i, j in pairs),
        keeping=keeping if grid.is_binary else None,
    )


def not_square(line: int, height: int, width: int) -> InputError:
    return InputError(
        f"line {line}: an adjacency matrix is square, not {height} by {width}; of a 0/1 matrix, "
        "--format cover-matrix takes the rows for sets, and --format incidence-matrix the columns"
    )


def write_adjacency_matrix(graph: Graph) -> str:
    require_within("derived", graph.n**2, "the matrix would have {} entries")
    rows = [["0"] * graph.n for _ in range(graph.n)]
    for (u, v), w in zip(graph.members.lists(), graph.edge_weights or [1] * graph.m, strict=True):
        rows[u][v] = rows[v][u] = str(decimal(w))
    return "".join(" ".join(row) + "\n" for row in rows) or "# no vertices\n"
