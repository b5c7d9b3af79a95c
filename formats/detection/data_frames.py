"""What pandas and R add to a table by default: numbers for column names, and a column of rows."""

from ...errors import InputError, warn
from ..text.encodings import quoted
from ..text.labels_and_numbers import are_consecutive, is_count
from ..text.tables import SAMPLE, Row, Table


def refuse_numbered_rows(table: Table) -> None:
    """For a table that has no names to go by, but a blank above a column that counts its rows."""
    first, *below = table.sample
    width = len(below[0].cells) if below else 0
    index = ["".join(row.cells[:1]) for row in below]  # Filtering and sorting leave gaps in it.
    if width < 3 or not all(map(is_count, index)) or len(set(index)) < len(index):
        return
    is_blank = first.cells[:1] == [""] and len(first.cells) >= width
    # With spaces the blank cannot be seen. Only pandas's own names tell it from a line of sizes.
    is_short = first.cells == _numbers(width - 1) and index[0] == "0" and are_consecutive(index)
    if is_blank or (is_short and table.separator == " " and _is_rectangle(table, skipped=1)):
        raise InputError(
            f"line {first.line}: {quoted(first.raw)} looks like column names above numbered rows, "
            "but does not say what the columns mean; name them source and target (and weight), "
            "or write the table without its header and index"
        )


def warn_of_numbered_columns(table: Table, name: str) -> None:
    """The first line may be the `0,1` of pandas. It is as often an edge, so that needs a sign."""
    first, *below = table.sample
    if not below or table.remarks or not _is_rectangle(table):
        return
    if first.raw in (mark.join(_numbers(max(2, len(first.cells)))) for mark in ",;\t"):
        labels = {cell for row in below for cell in row.cells[: 2 if name == "edgelist" else None]}
        is_part = len(table.sample) >= SAMPLE  # Then they may still come.
        if not labels.isdisjoint(first.cells[:2]) or (is_part and all(map(is_count, labels))):
            return
        header = "the header that pandas writes"
    elif name == "hyperedges" and _are_series(first.cells, below):
        header = "a header"
    else:
        return
    warn(
        f"took line {first.line}, {quoted(first.raw)}, for an edge, which --format {name} "
        f"confirms; if it is {header}, delete it"
    )


def _are_series(names: list[str], below: list[Row]) -> bool:
    """Such as R's `V1,V2,V3`, above labels of another sort."""
    stem = "".join(names[:1]).rstrip("0123456789")
    if not stem or not all(name.startswith(stem) for name in names):
        return False
    stems = {cell.rstrip("0123456789") for row in below for cell in row.cells}
    return stem not in stems and are_consecutive([name.removeprefix(stem) for name in names])


def _numbers(count: int) -> list[str]:
    return list(map(str, range(count)))


def _is_rectangle(table: Table, skipped: int = 0) -> bool:
    """Short rows count if separators pad them."""
    rows = table.sample[skipped:]
    width = len(rows[0].cells)
    return all(width in (len(row.cells), row.raw.count(table.separator) + 1) for row in rows)
