"""Text without a header of its own, cut into rows of cells as a person or a spreadsheet meant them.

The `csv` module wants the separator named, and knows neither runs of spaces nor comments.
"""

import re
from collections.abc import Collection, Hashable, Iterator
from itertools import islice, takewhile
from typing import NamedTuple

from ...errors import InputError, warn
from .encodings import line_number, numbered_lines, quoted
from .labels_and_numbers import NUMBER

COMMENTS = "#%"
SAMPLE = 1000

_LONGEST_CELL = 100  # In lines; past it, a quotation mark was never closed.
_QUOTED = r'"(?:[^"]|"")*+"|“[^“”]*+”'
_ATTRIBUTES = r"\{'[^']*+': .*\}$"  # networkx's dictionary may hold any other.
_GROUPED = rf"{_ATTRIBUTES}|" + r"'[^']*+'|\([^()]*+\)|\{[^{}]*+\}"
_OPAQUE = re.compile(rf"{_QUOTED}|{_ATTRIBUTES}|\([^()]*+\)|\{{[^{{}}]*+\}}|\s#\s.*")
_WORD = re.compile(rf"(?:{_QUOTED}|{_GROUPED})(?!\S)|\S+")
_SPECIAL = re.compile("[\"'“({#%]")
_NUMBERS_AND_COMMENT = re.compile(r"^([-0-9.,;\s]++)(?<=\s)#\s.*")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*+)[\])}][,;]?")
_NAMED = re.compile(r"([^\s:=,;\"]++)\s*+[:=](?:\s+|$|(?=[\[({]))(.*)")
_NUMBERED = re.compile(r"([0-9]++):([0-9,;\s]*+)")
_HASHED = re.compile(r"^[#%][^\W\d].*", re.MULTILINE)
_QUOTED_WORDS = re.compile(r'(?:"\w*+"[\s,;]*+)++')
_ARROWS = ("-", "--", "->", "<->", "–", "→")
# How R, pandas, Python, databases and spreadsheets spell an empty cell.
_MISSING = ("NA", "NaN", "nan", "<NA>", "None", "NULL", "null", "\\N", "N/A", "#N/A")


class Row(NamedTuple):
    line: int
    cells: list[str]
    raw: str
    end: int
    name: str | None = None


class Table:
    """`sample` is the first rows, and `remarks` the comments above them."""

    def __init__(self, text: str, separator: str | None = None) -> None:
        self.text = text
        opening = takewhile(_is_remark, (line for _, line, _ in numbered_lines(text)))
        self.remarks = [line.lstrip(COMMENTS).strip() for line in opening]
        data = (line for _, line, _ in numbered_lines(text) if not _is_remark(line))
        lines = list(islice(data, SAMPLE))
        self._name = _NUMBERED if all(map(_NUMBERED.fullmatch, lines)) else _NAMED
        self.has_names = bool(lines) and all(map(self._name.fullmatch, lines))
        lines = [self._named(line)[1] for line in lines]
        self._bracketed = all(map(_BRACKETED.fullmatch, lines))
        self.separator = separator or _separator([self._bare(line) for line in lines])
        between = re.escape(self.separator)
        self._cell = re.compile(
            rf"[^\S{between}]*+((?:{_QUOTED}|{_GROUPED})(?= *(?:{between}|\Z))|[^{between}]*) *"
        )
        second = re.compile(rf"#?\w[^\s{between}]*+[\s{between}]++#\w")
        opening_lines = islice(numbered_lines(text), SAMPLE)
        self.has_hashtags = any(second.match(line) for _, line, _ in opening_lines)
        self.sample = list(islice(self.rows(), SAMPLE))

    def rows(self) -> Iterator[Row]:
        lines, width = numbered_lines(self.text), None
        for number, line, end in lines:
            if _is_remark(line) and not self._is_tagged_row(line, width):
                continue
            name, rest = self._named(line)
            if self.separator == "\t" and not self.has_names:  # An empty first cell still counts.
                rest = self.text[self.text.rfind("\n", 0, end - 1) + 1 : end].rstrip()
            cells = self._cells(self._bare(rest))
            for _ in range(_LONGEST_CELL if cells is None and self.separator != " " else 0):
                _, more, end = next(lines, (0, "", end))
                rest += f"\n{more}"
                if (cells := self._cells(rest)) is not None:
                    break
            if cells is None:
                raise InputError(f"line {number}: unpaired quotation mark in {quoted(line)}")
            if cells or name or line.strip(f'{self.separator}" '):
                width = width or len(cells)
                yield Row(number, cells, line, end, name)

    def _is_tagged_row(self, line: str, width: int | None) -> bool:
        """Whether a line such as `#python,#numpy` is data, not a comment."""
        if self.has_hashtags and line[0] == "#":
            return line[1:2].isalnum()
        is_word = line[0] in COMMENTS and line[1:2].isalpha()
        if is_word and line.endswith("}"):  # networkx wrote it.
            cells = self._cells(line) or []
            return len(cells) == 3 and cells[2].startswith("{")
        return is_word and self.separator != " " and len(self._cells(line) or ()) == width

    def warn_of_lost_rows(self) -> None:
        """A comment such as `#x red` may be data, if `red` is a label and `x` is not."""
        if not self.sample or self.has_hashtags or not ("#" in self.text or "%" in self.text):
            return
        cells = {cell for row in self.sample for cell in row.cells if not cell.isdigit()}
        labels = {cell for cell in cells if not NUMBER.fullmatch(cell)}
        for match in _HASHED.finditer(self.text) if labels else ():
            first, *rest = self._cells(match[0].strip()) or [""]
            words = {cell for cell in rest if not NUMBER.fullmatch(cell)}
            is_lost = words and words <= labels and labels.isdisjoint([first, first[1:]])
            if is_lost and not self._is_tagged_row(match[0].strip(), len(self.sample[0].cells)):
                warn(
                    f"took line {line_number(self.text, match.start())}, {quoted(match[0])}, for a "
                    "comment; if it is data, quote its first label"
                )
                return

    def warn_of_missing_values(self, labels: Collection[Hashable]) -> None:
        """`NA` is a fair name among names, but not among numbers, or bare among quoted words."""
        bare = [word for word in _MISSING if word in labels and f'"{word}"' not in self.text]
        if not bare:
            return
        others = (str(each) for each in labels if each not in bare)
        if _QUOTED_WORDS.fullmatch(self.sample[0].raw) or all(map(NUMBER.fullmatch, others)):
            warn(
                f"took {quoted(bare[0])} for a vertex; if it marks a missing value, delete it, "
                "and else put it in double quotes"
            )

    def _named(self, line: str) -> tuple[str | None, str]:
        match = (self._name.fullmatch(line) or _NAMED.fullmatch(line)) if self.has_names else None
        return (match[1], match[2].strip()) if match else (None, line)

    def _bare(self, line: str) -> str:
        match = _BRACKETED.fullmatch(line) if self._bracketed or line == "{}" else None
        return match[1] if match else line

    def _cells(self, line: str) -> list[str] | None:
        """None if a quotation is left open."""
        is_plain = not _SPECIAL.search(line)
        if self.separator == " ":
            cells = line.rstrip(",;").split() if is_plain else _words(line)
            if len(cells) > 2 and cells[1] in _ARROWS:
                del cells[1]
        elif is_plain:
            cells = [cell.strip() for cell in line.split(self.separator)]
        else:
            cells, offset = [], 0
            line = _NUMBERS_AND_COMMENT.sub(r"\1", line)
            while offset <= len(line) and (match := self._cell.match(line, offset)):
                cells.append(match[1].strip())
                offset = match.end() + 1
        if not is_plain:
            if any(cell[:1] == '"' and not re.fullmatch(_QUOTED, cell) for cell in cells):
                return None
            cells = list(map(_unquoted, cells))
        while cells and not cells[-1]:
            cells.pop()
        return cells


def spelled_cell(label: object) -> str:
    """A label as a cell that any separator leaves whole."""
    text = str(label)
    is_plain = re.fullmatch(r"-[0-9]+|\w[\w.+#-]*", text) and text not in ("source", *_MISSING)
    return text if is_plain else '"' + text.replace('"', '""') + '"'


def _is_remark(line: str) -> bool:
    return line[0] in COMMENTS or line.startswith("//") or line.strip('"')[:-1] == "sep="


def _words(line: str) -> list[str]:
    """The words of a line, up to a comment."""
    words = _WORD.findall(line.rstrip(",;"))
    for place, word in enumerate(words):
        if word in ("#", "%") or (place > 1 and word[0] == "#"):
            return words[:place]
    return words


def _unquoted(cell: str) -> str:
    if len(cell) > 1 and cell[0] + cell[-1] in ('""', "''", "“”"):
        return (cell[1:-1].replace('""', '"') if cell[0] == '"' else cell[1:-1]).strip()
    return cell


def _separator(lines: list[str]) -> str:
    """The mark that most lines have, outside quotation marks; else " " for any white space."""
    probes = [_OPAQUE.sub("x", line).rstrip(",; \t").replace(",\t", ",") for line in lines]
    probes = [probe for probe in probes if re.search(r"[\s,;]", probe)]
    if all(NUMBER.fullmatch(word) for probe in probes for word in probe.split()):
        return " "
    # In `a b 1,5` the comma belongs to the weight.
    probes = [re.sub(r"^(\S++ ++\S++ ++-?[0-9]++),([0-9]+)$", r"\1.\2", probe) for probe in probes]
    shares = {mark: sum(mark in probe for probe in probes) for mark in "\t;,"}
    best = max(shares, key=shares.__getitem__)
    return best if 2 * shares[best] >= len(probes) else " "
