"""What the columns of an edge list mean: where its header is, and how its weights are spelled."""

import re
from dataclasses import dataclass, replace

from ...errors import InputError
from ...problems.common.weights import Number
from ..text.encodings import quoted
from ..text.labels_and_numbers import INTEGER, NUMBER, weight
from ..text.tables import Row, Table

_PAIRS = [
    pair.split()
    for pair in (
        "source target", "source destination", "source dest", "from to", "src dst", "src dest",
        "src tgt", "src trg", "start end", "tail head", "origin destination", "parent child",
    )
]  # fmt: skip
_ENDINGS = re.compile(r"(?:node|vertex)?(?:id|name|label)?$")
_WEIGHT_NAMES = ("weight", "weights", "edgeweight", "w", "value", "cost", "length", "distance")
_INDEX_NAMES = ("", "id", "index", "edge", "edgeid")
_LONGEST_TITLE = 10
_WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0*")
_ATTRIBUTES = re.compile(r"\{(?:\}|['\"].*\})")
_WEIGHT_ATTRIBUTE = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?([^,)}]+)""")
_THOUSANDS = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{mark} '\xa0\u202f][0-9]{{3}})+(?![0-9])")
    for mark in ".,"
}


@dataclass(frozen=True)
class Columns:
    """The first `skipped` rows are a title or the header. `names` is empty without a header."""

    skipped: int = 0
    source: int = 0
    target: int = 1
    weight: int | None = 2
    names: tuple[str, ...] = ()
    is_guess: bool = False

    def third_member(self) -> list[str]:
        """The column `item3` beside the ends `item1` and `item2`, if there is one."""
        second = _plain("".join(self.names[self.target : self.target + 1]))
        third = second[:-1] + {"2": "3", "b": "c"}.get(second[-1:], "?")
        weights = self.names[self.weight : self.weight + 1] if self.weight is not None else ()
        return [name for name in self.names if _plain(name) == third and name not in weights][:1]


def find_columns(table: Table) -> Columns:
    rows = table.sample
    for remark in table.remarks:
        words = re.split(r"[\s,;]+", remark)
        if len(words) <= 4 and end_columns(words) == (0, 1):
            has_other = len(words) > 2 and _plain(words[2]) not in _WEIGHT_NAMES
            return Columns(weight=None if has_other else 2, names=tuple(words))
    for place, row in enumerate(rows[:_LONGEST_TITLE]):
        below = [each for each in rows[place + 1 :] if each.raw != row.raw]
        ends = end_columns(row.cells) or _numbered_columns(row.cells, below)
        widths = {len(each.cells) for each in below}
        if ends is None or (table.separator == " " and widths and len(row.cells) > max(widths) + 1):
            continue
        labels = {cell for each in below for cell in each.cells}
        is_usual = table.separator != " " and _plain(row.cells[ends[0]]) == "source"
        if is_usual or labels.isdisjoint(row.cells[end] for end in ends):
            return _without_text_weights(_named(place + 1, row.cells, ends), below)
    if len(rows) > 1 and (ends := _beside_index_or_weight(rows)):
        return _named(1, rows[0].cells, ends)
    return _guessed(rows, table.separator)


def _without_text_weights(columns: Columns, below: list[Row]) -> Columns:
    """A column named `value` or `length` that holds words is just an attribute."""
    place = columns.weight
    if place is None or "weight" in columns.names[place].lower():
        return columns
    cells = [cell for row in below for cell in row.cells[place : place + 1] if cell]
    is_text = cells and not any(map(looks_like_weight, cells))
    return replace(columns, weight=None) if is_text else columns


def _beside_index_or_weight(rows: list[Row]) -> tuple[int, int] | None:
    """Names too short to tell alone: `id,u,v`, and the `,0,1` or `"",V1,V2` of pandas and R."""
    names, below = [_plain(cell) for cell in rows[0].cells], [row.cells for row in rows[1:]]
    if {"u", "v"} < set(names) and not {"id", "index", "edge", "edgeid", "weight"}.isdisjoint(
        names
    ):
        return names.index("u"), names.index("v")
    if rows[0].cells[:1] != [""] or len(names) < 3 or names[3:] not in ([], ["weight"]):
        return None
    is_indexed = all(len(row) == len(names) and INTEGER.fullmatch(row[0]) for row in below)
    is_matrix = all(cell in ("0", "1") for row in below for cell in row[1:3])
    return (1, 2) if is_indexed and not is_matrix else None


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [_ENDINGS.sub("", _plain(cell[:50])) for cell in cells]
    for source, target in _PAIRS:
        if source in names and target in names:
            return names.index(source), names.index(target)
    return None


def _numbered_columns(cells: list[str], below: list[Row]) -> tuple[int, int] | None:
    """A pair such as `node1, node2`, unless the labels below look the same."""
    names = [_plain(cell) for cell in cells[:_LONGEST_TITLE]]
    for place, name in enumerate(names):
        stem, partner = name[:-1], name[:-1] + {"1": "2", "a": "b"}.get(name[-1:], "?")
        if len(stem) > 1 and stem.isalpha() and partner in names:
            is_label = (_plain(cell).startswith(stem) for row in below for cell in row.cells)
            if below and not any(is_label):
                return place, names.index(partner)
    return None


def _named(skipped: int, cells: list[str], ends: tuple[int, int], guess: bool = False) -> Columns:
    names = [_plain(re.split(r"[(\[]", cell)[0]) for cell in cells]
    weights = (names.index(name) for name in _WEIGHT_NAMES if name in names)
    column = next((place for place in weights if place not in ends), None)
    return Columns(skipped, *ends, column, tuple(cells), guess)


def _guessed(rows: list[Row], separator: str) -> Columns:
    """Rows of words above rows of numbers are no edges, and nor is a title in one cell."""
    skipped = 0
    for column, pattern in ((0, INTEGER), (2, NUMBER)):
        fits = [
            bool(pattern.fullmatch("".join(row.cells[column : column + 1]).replace(",", ".")))
            for row in rows
        ]
        first = fits.index(True) if any(fits) else 0
        if 0 < first < _LONGEST_TITLE and all(fits[first:]):
            above = rows[first - 1].cells
            is_data = column == 2 and len(above) == 2 and first > 1
            is_data |= len(above) > 1 and bool(_WHOLE_FLOAT.fullmatch(above[0]))
            if not is_data and (column == 0 or not INTEGER.fullmatch("".join(above[:1]))):
                skipped = first
                break
    if not skipped:
        is_titled = separator != " " and len(rows) > 2 and len(rows[0].cells) == 1
        return Columns(int(is_titled and len({len(row.cells) for row in rows[1:]}) == 1))
    header = rows[skipped - 1].cells
    if len(header) != len(rows[skipped].cells) or len(header) < 2:
        return Columns(skipped)
    start = int(len(header) > 2 and _plain(header[0]) in _INDEX_NAMES)
    return _named(skipped, header, (start, start + 1), guess=True)


def is_attributes(cell: str) -> bool:
    """Whether this is the dictionary that networkx writes after each edge."""
    return bool(_ATTRIBUTES.fullmatch(cell))


def looks_like_weight(cell: str) -> bool:
    digits = re.sub(r"[.,](?=[0-9]{3}[.,])", "", cell)
    return bool(NUMBER.fullmatch(digits.replace(",", ".").replace("\N{MINUS SIGN}", "-")))


def column_weights(cells: list[str], lines: list[int], separator: str) -> list[Number | None]:
    """Exact weights, None for an empty cell. One decimal mark holds for the whole column."""
    words = [
        "".join(_WEIGHT_ATTRIBUTE.findall(cell)[:1]) if is_attributes(cell) else cell
        for cell in cells
    ]
    commas = [(word, line) for word, line in zip(words, lines, strict=True) if "," in word]
    unclear = all(word.count(",") == 1 and _THOUSANDS[","].fullmatch(word) for word, _ in commas)
    has_points = any("." in word and not _THOUSANDS["."].fullmatch(word) for word in words)
    if commas and unclear and not has_points and separator != ";":
        raise InputError(
            f"line {commas[0][1]}: the comma in the weight {quoted(commas[0][0])} could mark "
            "decimals or thousands; use a decimal point and no other mark"
        )
    is_decimal_comma = (
        bool(commas)
        and not (unclear and has_points)
        and all(word.count(",") == 1 and word.rfind(".") < word.rfind(",") for word, _ in commas)
    )
    thousands = _THOUSANDS["." if is_decimal_comma else ","]
    weights: list[Number | None] = []
    for word, line in zip(words, lines, strict=True):
        if grouped := thousands.match(word):
            word = re.sub(r"[^0-9+-]", "", grouped[0]) + word[grouped.end() :]
        weights.append(
            weight(word.replace(",", ".") if is_decimal_comma else word, line) if word else None
        )
    return weights
