"""Telling apart the formats that are only rows of words. In doubt the user is asked."""

import re
from itertools import islice

from ...errors import InputError, warn
from ..graphs import adjacency_lists, tgf
from ..graphs.edge_list_columns import end_columns, find_columns, is_attributes, looks_like_weight
from ..graphs.edge_lists import KONECT, SNAP
from ..hypergraphs import set_lists, sized_sets
from ..hypergraphs.incidences import incidence_header
from ..text.labels_and_numbers import are_consecutive
from ..text.tables import SAMPLE, Row, Table
from .choices import fits, likelier, only
from .data_frames import refuse_numbered_rows, warn_of_numbered_columns
from .doubts import doubt, refuse_marks, refuse_ragged, refuse_split_names
from .matrices import matrix_format
from .other_notations import lists_later_neighbours, stray_syntax
from .size_lines import Cells, are_counts, headed_formats, looks_like_partitioning, opens_with_sizes

# With this many lines, a header that counts them exactly is no accident.
_MANY_LINES = 20
_UNIVERSE = re.compile(r"(?i)[UVX]|universe|items|elements|vertices|nodes")
_REMARKS = {
    set_lists.REMARK: "hyperedges",
    sized_sets.REMARK: "sized-hyperedges",
    adjacency_lists.REMARK: "adjlist",
}


def format_by_shape(text: str, named: str | None, wants_sets: bool) -> str:
    """`named` is the format that the file's ending speaks of, which its shape may overrule."""
    table = Table(text)
    if declared := _declared_format(table, named, wants_sets):
        return declared
    columns = find_columns(table)
    if columns.names and (not columns.is_guess or columns.weight is not None):
        return "edgelist"
    if not table.sample:
        if named in ("edgelist", "numbered-adjlist"):
            return named
        raise InputError("the file holds nothing but comments")
    if table.has_names and named != "edgelist":
        return _named_rows(table, named, wants_sets)
    if not (columns.names and named == "edgelist"):
        refuse_numbered_rows(table)
    rows = table.sample[
        columns.skipped or (named != "edgelist" and set_lists.has_title(table.sample)) :
    ]
    cells, line = [row.cells for row in rows], table.sample[0].line
    headed = [] if columns.skipped else headed_formats(table, cells)
    if headed and len(set(map(len, cells))) > 1:
        named = None  # No plain list of edges has rows of two lengths.
    if named == "edgelist" and "sized-edgelist" in headed:
        return _sized_or_plain(cells, line)
    if headed in ([], ["hmetis"]) and named != "edgelist" and looks_like_partitioning(cells):
        return "orlib-spp"  # Its reader says what is amiss.
    if headed and named != "edgelist":
        return _headed(headed, table, cells, wants_sets)
    return _unheaded(table, rows, named, wants_sets)


def _declared_format(table: Table, named: str | None, wants_sets: bool) -> str | None:
    """What a comment, a header, a matrix or a specific ending shows."""
    for remark in table.remarks:
        if remark in _REMARKS:
            return _REMARKS[remark]
        if KONECT.fullmatch(remark) or SNAP.search(remark):
            return named if named in ("adjlist", "hyperedges") else "edgelist"
    if adjacency_lists.looks_multiline(table):
        return "multiline-adjlist"
    if adjacency_lists.is_from_networkx(table):
        return "adjlist"
    if (header := incidence_header(table)) and not end_columns(header.names):
        return "incidences"
    if not named and table.sample and _is_tgf(table):
        return "tgf"
    if matrix := matrix_format(table, named, wants_sets):
        return matrix
    has_attributes = any(is_attributes(cell) for row in table.sample[:1] for cell in row.cells[2:])
    return named if named in ("adjlist", "hyperedges") and not has_attributes else None


def _is_tgf(table: Table) -> bool:
    """A lone `#` is a comment, unless the lines above it declare the vertices of those below."""
    mark = tgf.MARK.search(table.text, table.sample[0].end - 1, 1 << 20)
    if not mark or not fits("tgf", table.text):
        return False
    above = [row.cells for row in table.sample if row.end <= mark.end() and row.cells]
    ids = [row[0] for row in above]
    is_edges = any(len(row) > 1 and row[1] != row[0] and row[1] in ids for row in above)
    return not is_edges and (len(above) < len(table.sample) or are_consecutive(ids))


def _named_rows(table: Table, named: str | None, wants_sets: bool) -> str:
    """For lines such as `1: 2 3`."""
    names = {row.name for row in table.sample}
    is_closed = all(cell in names for row in table.sample for cell in row.cells)
    if not is_closed and not (len(table.sample) == SAMPLE and are_counts(names)):
        first, *rest = table.sample
        is_all = set(first.cells).issuperset(cell for row in rest for cell in row.cells)
        if rest and is_all and _UNIVERSE.fullmatch(first.name or ""):
            warn(
                f"took {first.name} on line {first.line} for a set like the others; if it lists "
                "the items, delete the names and give --format dlx"
            )
        elif stray := stray_syntax(table.sample):
            warn(f"{stray}; --format hyperedges confirms that it is one")
        elif not wants_sets and lists_later_neighbours(table.sample):
            likelier("hyperedges", "adjlist", because="names of lines recur as members")
        return "hyperedges"
    if are_counts(names) and (named == "numbered-adjlist" or not wants_sets):
        blocks = adjacency_lists.adjacency_blocks(table)
        arcs = [{(row[0], v) for row in block for v in row[1:]} for block in blocks]
        if all(u != v and (v, u) in each for each in arcs for u, v in each):
            return "numbered-adjlist"
    return only(["hyperedges", "adjlist"], table.sample[0].line)


def _headed(headed: list[str], table: Table, rows: Cells, wants_sets: bool) -> str:
    """For a file that at least one format with a line of sizes reads whole."""
    line, plain = table.sample[0].line, _plain_formats(rows)
    if headed == ["sized-edgelist", "sized-hyperedges"]:
        ascends = all(sorted(row, key=lambda cell: (len(cell), cell)) == row for row in rows[1:])
        return likelier(*headed[:: -1 if wants_sets or ascends else 1])
    if headed == ["sized-hyperedges"]:
        members = (int(cell) for row in rows[1:] for cell in row if are_counts([cell]))
        if len(rows[0]) == 1 and len(rows) < 6 and max(members, default=0) > int(rows[0][0]):
            return likelier("hyperedges", headed[0])
        is_sure = len(rows[0]) == 2 and len(rows) > _MANY_LINES
        return headed[0] if is_sure else likelier(headed[0], "hyperedges")
    if "edgelist" not in plain or len(set(map(len, rows))) > 1:
        is_marked = len(rows[0]) > 2 or table.text.lstrip().startswith("%")
        # hMETIS is loose enough for a short list of sets to fit it by chance.
        if headed == ["hmetis"] and "edgelist" not in plain and not is_marked:
            return only(headed if len(rows) > _MANY_LINES else headed + plain, line)
        could_be_sets = all(len(set(row)) == len(row) for row in rows) and len(rows) < 5
        if headed in (["orlib-spp"], ["orlib-scp"]) and could_be_sets:
            return likelier(headed[0], "hyperedges")
        return only(headed, line)
    if (headed, plain) == (["sized-edgelist"], ["edgelist"]):
        return _sized_or_plain(rows, line)
    return only(headed + plain, line)


def _unheaded(table: Table, rows: list[Row], named: str | None, wants_sets: bool) -> str:
    """For a file in which every line must be data."""
    cells, line = [row.cells for row in rows], table.sample[0].line
    refuse_split_names(rows)
    plain = ["edgelist"] if named == "edgelist" else _plain_formats(cells)
    if named != "edgelist" and opens_with_sizes(cells):
        if plain != ["edgelist"]:
            raise InputError(
                f"line {line}: this looks like a line of sizes, but the lines below do not match "
                "it; --format metis, hmetis, sized-hyperedges or orlib-scp shows why, and "
                "--format hyperedges reads every line as an edge"
            )
        if len(cells) > 5 and int(cells[0][1]) > max(len(cells), int(cells[0][0])):
            warn(f"took line {line} for an edge; if it gives the sizes, the file is cut off")
    if "edgelist" in plain[:-1] and _is_weighted(table, cells, named):
        warn("took the third column for edge weights; --format hyperedges reads each line as a set")
        warn_of_numbered_columns(table, "edgelist")
        return "edgelist"
    if "hyperedges" in plain:
        refuse_marks(rows)
    if "edgelist" in plain[:-1]:
        refuse_ragged(rows, plain[1:])
    name = only(plain, line)
    warn_of_numbered_columns(table, name)
    doubt(name, table, rows, named, wants_sets)
    return name


def _sized_or_plain(rows: Cells, line: int) -> str:
    """For a first row that counts the others exactly, but could be an edge too."""
    is_worded = len(rows) > 1 and not any(are_counts(row[:1]) for row in rows[1:])
    is_dense = len(rows[0]) == 2 and int(rows[0][1]) > int(rows[0][0])
    if len(rows[0]) == 2 and (len(rows) > _MANY_LINES or is_dense or is_worded):
        warn(f"took line {line} for the sizes `N M`; --format edgelist reads it as an edge")
        return "sized-edgelist"
    return only(["sized-edgelist", "edgelist"], line)


def _is_weighted(table: Table, rows: Cells, named: str | None) -> bool:
    """Whether rows of three whole numbers are far likelier to be weighted edges than sets."""
    if any(len(row) != 3 or not are_counts(row) for row in rows):
        return False
    firsts, seconds, thirds = map(set, zip(*rows, strict=True))
    if not firsts.isdisjoint(seconds) and thirds.isdisjoint(firsts | seconds):
        return True
    # Sets tend to be listed in order, and to share pairs.
    is_unsorted = any(int(row[2]) < int(row[1]) for row in rows)
    if named in ("csv", "tsv") and is_unsorted and len({(u, v) for u, v, _ in rows}) == len(rows):
        return True
    # No set repeats a member, but the line that does may come after the sample.
    later = (row.cells for row in islice(table.rows(), SAMPLE, None))
    return any(len(row) == 3 and row[2] in row[:2] for row in later)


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
    if not all(looks_like_weight(cell) and not re.match("0[0-9]", cell) for cell in thirds):
        return False
    ends = [cell for row in rows for cell in row[:2]]
    if not any(map(looks_like_weight, ends)):
        return True
    if _has_fractions(thirds) and not _has_fractions(ends):
        return True
    is_signed = are_counts(ends) and not are_counts(thirds)
    return is_signed or any(row[2] in row[:2] for row in rows)
