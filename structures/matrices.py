"""Matrices as users hold them: lists of rows, NumPy arrays, SciPy's sparse ones, pandas tables."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from .foreign import is_sparse, is_table
from .limits import require_size
from .rows import Array


class Entries(NamedTuple):
    """What is not zero, row by row."""

    shape: tuple[int, int]
    rows: Array
    columns: Array
    values: Array


def entries_of(matrix: Any) -> Entries:
    if is_sparse(matrix) and len(matrix.shape) == 2:
        require_size(max(matrix.shape), matrix.nnz // 2)
        merged = matrix.tocsr(copy=True)
        merged.sum_duplicates()
        merged.eliminate_zeros()
        listed = merged.tocoo()
        found = Entries(matrix.shape, listed.row, listed.col, listed.data)
    else:
        try:
            dense = np.asarray(matrix)
        except ValueError:
            raise InputError("the rows of the matrix differ in length") from None
        dense = dense.reshape(0, 0) if dense.shape == (0,) else dense
        is_exact = dense.dtype == object and all(isinstance(x, Number) for x in dense.flat)
        if dense.ndim != 2 or not (dense.dtype.kind in "biuf" or is_exact):
            raise InputError("expected a matrix: rows of numbers, all of one length")
        rows, columns = np.nonzero(dense)
        found = Entries((len(dense), dense.shape[1]), rows, columns, dense[rows, columns])
    if (found.values != found.values).any():
        raise InputError("the matrix holds NaN; put 0 where there is no entry")
    return found


def axis_labels(given: Iterable[Hashable] | None, matrix: Any, axis: int, size: int) -> list[Any]:
    """Those that are given, else a table's own, else 0, 1, ..."""
    if given is None:
        given = matrix.axes[axis].tolist() if is_table(matrix) else range(size)
    labels = list(given)
    if len(labels) != size or len(set(labels)) != size:
        raise InputError(
            f"the matrix needs {size} distinct labels for its {('rows', 'columns')[axis]}"
        )
    return labels


def looks_binary(rows: Sequence[Any], lenient: bool) -> bool:
    """Whether rows are a 0/1 matrix, and not edges on the vertices 0 and 1.

    Two columns can be either. They are edges if they are tuples or if `lenient`, and if nothing
    tells against it: a row such as [1, 1], or [1, 0] beside [0, 1].
    """
    if not rows or not all(isinstance(row, list | tuple | np.ndarray) for row in rows):
        return False
    if any(getattr(row, "ndim", 1) != 1 for row in rows):
        return False
    width = len(rows[0])
    for row in rows:
        if len(row) != width or not all(
            isinstance(x, Number | np.bool_) and x in (0, 1) for x in row
        ):
            return False
    if width != 2:
        return width > 2
    if lenient or len(rows) < 2 or isinstance(rows[0], tuple):
        return False
    return {tuple(map(int, row)) for row in rows} not in ({(0, 1)}, {(1, 0)})


def not_edges() -> InputError:
    return InputError(
        "this looks like a matrix, not like a list of edges; use effdom.Hypergraph.from_matrix "
        "if each row is a set, or effdom.Graph.from_matrix for an adjacency matrix"
    )
