"""Telling apart the formats that are only rows of words. In doubt the user is asked."""

from collections.abc import Iterable
from itertools import islice

from ...errors import InputError, own_warnings, warn
from ..graphs.edge_list_columns import find_columns, is_attributes, looks_like_weight
from ..graphs.edge_lists import KONECT, SNAP
from ..graphs.metis import CODES
from ..hypergraphs.set_lists import ADJACENCY_REMARK, HYPEREDGES_REMARK, has_title, lists_incidences
from ..registry import FORMATS
from ..text.labels_and_numbers import is_count
from ..text.tables import SAMPLE, Table

Cells = list[list[str]]

# With this many lines, a header that counts them exactly is no accident.
_MANY_LINES = 20


def format_by_shape(text: str, named: str | None) -> str:
    """`named` is the kind of edge list that the file's ending speaks of, if any."""
    table = Table(text)
    if HYPEREDGES_REMARK in table.remarks or lists_incidences(table):
        return "hyperedges"
    if ADJACENCY_REMARK in table.remarks:
        return "adjlist"
    columns = find_columns(table)
    if any(KONECT.fullmatch(remark) or SNAP.search(remark) for remark in table.remarks):
        return "edgelist"
    if columns.names and (not columns.is_guess or columns.weight is not None):
        return "edgelist"
    if named == "edgelist":
        cells = [row.cells for row in table.sample]
        if not cells or "sized-edgelist" not in _headed_formats(table, cells):
            return "edgelist"
        return _sized_or_plain(cells, table.sample[0].line)
    if not table.sample:
        raise InputError("the file holds nothing but comments")
    line = table.sample[0].line
    if table.has_names:
        names = {row.name for row in table.sample}
        is_closed = all(cell in names for row in table.sample for cell in row.cells)
        could_be_graph = is_closed or (len(table.sample) == SAMPLE and _are_counts(names))
        return _only(["hyperedges", *["adjlist"] * could_be_graph], line)
    rows = [row.cells for row in table.sample[columns.skipped or has_title(table.sample) :]]
    headed = _headed_formats(table, rows) if not columns.skipped else []
    if not headed and _is_matrix([row.cells for row in table.sample]):
        raise InputError(
            f"line {line}: the file looks like a dense matrix, which effdom does not read; "
            "in Python, use effdom.Graph(scipy.sparse.csr_array(matrix))"
        )
    plain = _plain_formats(rows)
    if headed and "edgelist" not in plain:
        # Only hMETIS is loose enough for a short list of sets to fit it by chance.
        is_marked = len(rows[0]) > 2 or text.lstrip().startswith("%")
        is_sure = headed != ["hmetis"] or is_marked or len(rows) > _MANY_LINES
        return _only(headed if is_sure else headed + plain, line)
    if headed and len({len(row) for row in rows}) > 1:
        return _only(headed, line)
    if not headed and _opens_with_sizes(rows):
        if plain != ["edgelist"]:
            raise InputError(
                f"line {line}: this looks like a METIS or hMETIS header, but the lines below do "
                "not match it; --format metis or hmetis shows why, and --format hyperedges "
                "reads every line as an edge"
            )
        if len(rows) > 5 and int(rows[0][1]) > max(len(rows), int(rows[0][0])):
            warn(f"took line {line} for an edge; if it gives the sizes, the file is cut off")
    if (headed, plain) == (["sized-edgelist"], ["edgelist"]):
        return _sized_or_plain(rows, line)
    if not headed and "edgelist" in plain[:-1] and _is_weighted(table, rows, named):
        warn("took the third column for edge weights; --format hyperedges reads each line as a set")
        return "edgelist"
    return _only(headed + plain, line)


def _sized_or_plain(rows: Cells, line: int) -> str:
    """For a first row that counts the others exactly, but could be an edge too."""
    if len(rows[0]) == 2 and (len(rows) > _MANY_LINES or int(rows[0][1]) > int(rows[0][0])):
        warn(f"took line {line} for the sizes `N M`; --format edgelist reads it as an edge")
        return "sized-edgelist"
    return _only(["sized-edgelist", "edgelist"], line)


def _is_weighted(table: Table, rows: Cells, named: str | None) -> bool:
    """Whether rows of three whole numbers are far likelier to be weighted edges than sets."""
    if any(len(row) != 3 or not _are_counts(row) for row in rows):
        return False
    firsts, seconds, thirds = map(set, zip(*rows, strict=True))
    if not firsts.isdisjoint(seconds) and thirds.isdisjoint(firsts | seconds):
        return True
    # Sets tend to be listed in order, and to share pairs.
    is_unsorted = any(int(row[2]) < int(row[1]) for row in rows)
    if named and is_unsorted and len({(u, v) for u, v, _ in rows}) == len(rows):
        return True
    # No set repeats a member, but the line that does may come after the sample.
    later = (row.cells for row in islice(table.rows(), SAMPLE, None))
    return any(len(row) == 3 and row[2] in row[:2] for row in later)


def _only(names: list[str], line: int) -> str:
    if not names:
        raise InputError(f"line {line}: cannot tell the format; name it with --format")
    if len(names) > 1:
        readings = " or as ".join(f"{name} ({FORMATS[name].summary})" for name in names)
        raise InputError(f"line {line}: the file could be read as {readings}; choose with --format")
    return names[0]


def _are_counts(words: Iterable[str | None]) -> bool:
    return all(word is not None and is_count(word) for word in words)


def _headed_formats(table: Table, rows: Cells) -> list[str]:
    """The formats that open with their sizes and read the whole file without a fault."""
    if not 1 <= len(rows[0]) <= 4 or not _are_counts(rows[0]):
        return []
    if len(rows[0]) == 2 and len(rows) == SAMPLE:  # Spare a long edge list the trial readings.
        firsts = (int(row[0]) for row in rows[1:] if row and is_count(row[0]))
        if max(firsts, default=0) > max(map(int, rows[0])):
            return []
        if max(map(int, rows[0])) * 2 + SAMPLE < table.text.count("\n"):
            return []
    # Most METIS files also pass for hMETIS, but their symmetry is no accident.
    either = ["metis"] if _fits("metis", table.text) else ["hmetis"] * _fits("hmetis", table.text)
    return either + ["sized-edgelist"] * _fits("sized-edgelist", table.text)


def _fits(name: str, text: str) -> bool:
    with own_warnings("ignore"):
        try:
            return any(
                each.m or each.vertex_weights or name == "metis"
                for each in FORMATS[name].parse(text)
            )
        except InputError:
            return False


def _opens_with_sizes(rows: Cells) -> bool:
    """Whether the first row may be the header of a file that is cut off or damaged."""
    if len(rows) < 2 or not all(map(_are_counts, rows)):
        return False
    first = list(map(int, rows[0]))
    largest = max((int(cell) for row in rows[1:] for cell in row), default=0)
    if len(first) == 2 or first[2:] == [0]:
        return max(first) >= largest and min(first[:2]) > 0
    is_code = len(first) in (3, 4) and first[2] in CODES and max(first[:2]) >= len(rows) - 1
    return is_code and first != sorted(first) and len(set(map(len, rows))) > 1


def _is_matrix(rows: Cells) -> bool:
    body = [row[1:] for row in rows[1:]]
    # A spreadsheet's matrix has an empty corner, and often blanks for its zeros.
    if len(body) > 1 and len(rows[0]) > 2 and not rows[0][0]:
        is_ticked = all(cell in ("", "0", "1", "x", "X") for row in body for cell in row)
        if is_ticked or rows[0][1:] == [cell for row in rows[1:] for cell in row[:1]]:
            return True
    if len(body) < 2 or len(set(map(len, body))) > 1 or len(body[0]) < 2:
        return False
    is_square = len(body) == len(body[0])
    if is_square and all(row[k] in ("0", "0.0") for k, row in enumerate(body)):
        return True
    is_binary = all(cell in ("0", "1") for row in body for cell in row)
    return is_binary and (len(body[0]) > 2 or all(row[0] in ("0", "1") for row in rows))


def _plain_formats(rows: Cells) -> list[str]:
    """The formats in which every row is data that the rows may well be meant as."""
    widths = [len(row) for row in rows]
    if max(widths) <= 1:
        return []
    if set(widths) == {2}:
        return ["edgelist"]
    if min(widths) > 2 and len(set(widths)) == 1:
        if len(rows) > 1 and {row[0] for row in rows} in ({"e"}, {"a"}):
            return []  # DIMACS without its header.
        if _has_weight_column(rows):
            return ["edgelist"]
    names = ["hyperedges"]
    ends = {cell for row in rows for cell in row[:2]}
    thirds = {cell for row in rows for cell in row[2:3]}
    usual = max(set(widths), key=widths.count)
    is_table = widths.count(usual) >= 0.8 * len(rows) or set(widths[:-1]) == {usual}
    could_be_third = all(map(looks_like_weight, thirds)) or ends.isdisjoint(thirds)
    has_weights = any(is_attributes(c) or ("." in c and looks_like_weight(c)) for c in thirds)
    if max(widths) == 2 or has_weights or (is_table and usual <= 2 + could_be_third):
        names.insert(0, "edgelist")
    firsts = {row[0] for row in rows if row}
    labels = {cell for row in rows for cell in row}
    if len(firsts) == len(rows) and (firsts == labels or len(rows) == SAMPLE):
        names.append("adjlist")
    if len(rows) > 1 and len(labels) == len(rows[0]) and labels == set(rows[0]):
        names.append("dlx")
    return names


def _has_fractions(cells: list[str]) -> bool:
    return any(looks_like_weight(cell) and not cell.lstrip("-").isdigit() for cell in cells)


def _has_weight_column(rows: Cells) -> bool:
    """Whether the third column holds numbers that cannot be vertices like those before it."""
    thirds = [row[2] for row in rows]
    if all(map(is_attributes, thirds)):
        return True
    if not all(map(looks_like_weight, thirds)):
        return False
    ends = [cell for row in rows for cell in row[:2]]
    if not any(map(looks_like_weight, ends)):
        return True
    if _has_fractions(thirds) and not _has_fractions(ends):
        return True
    is_signed = _are_counts(ends) and not _are_counts(thirds)
    return is_signed or any(row[2] in row[:2] for row in rows)
