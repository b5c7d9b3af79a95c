"""Whole numbers between spaces, commas or lines, perhaps after a line `target T`."""

import re
from decimal import Decimal

from ...errors import InputError, warn
from ...structures.other_kinds.numbers import Numbers, digits
from ..text.encodings import numbered_lines, quoted

OPENING = re.compile(r"(?:\s*+#.*+\n)*+\s*+target[ \t]++[+-]?[0-9]++[ \t\r]*+(?:\n|\Z)")
_WHOLE = re.compile(r"[+-]?[0-9]{1,100000}")
_THOUSANDS = re.compile(r"[0-9],0[0-9]")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+,?")
_SPACED = re.compile(r"(?<![0-9])[1-9][0-9]{0,2}\s0[0-9]{2}(?![0-9])")


def read_numbers(text: str) -> Numbers:
    values, targets, rows = list[int](), list[int](), list[str]()
    for number, line, _ in numbered_lines(text):
        line = line.partition("#")[0]
        words = line.replace(",", " ").split()
        if _THOUSANDS.search(line):
            raise InputError(f"line {number}: a comma separates numbers; write 1000, not 1,000")
        is_target = words[:1] == ["target"]
        if is_target and (len(words) != 2 or targets):
            raise InputError(f"line {number}: there may be one line `target T`, with one number")
        rows += [line] * bool(words and not is_target)
        for word in words[is_target:]:
            if not _WHOLE.fullmatch(word):
                raise InputError(f"line {number}: expected a whole number, not {quoted(word)}")
            (targets if is_target else values).append(int(Decimal(word)))
    if not values and not targets:
        raise InputError("the file holds no numbers")
    if doubt := _doubt(rows):
        warn(
            f"{doubt}; read {len(values):,} numbers all the same, which one number a line confirms"
        )
    return Numbers(values, *targets)


def _doubt(rows: list[str]) -> str | None:
    """What suggests that the separators do not part the items."""
    pieces = [piece for row in rows for piece in row.split()]
    joined = [piece for piece in pieces if "," in piece.rstrip(",")]
    if len(pieces) > 1 and joined and all(map(_GROUPED.fullmatch, joined)):
        return f"the comma in {quoted(joined[0])} may mark thousands"
    if spaced := next(filter(None, map(_SPACED.search, rows)), None):
        return f"the space in {quoted(spaced[0])} may mark thousands"
    if len(rows) > 1 and all(len(row.replace(",", " ").split()) == 2 for row in rows):
        return "the lines may be two columns of a table, or have decimal commas"
    return None


def write_numbers(numbers: Numbers) -> str:
    target = [] if numbers.target is None else [f"target {digits(numbers.target)}"]
    return "\n".join([*target, *map(digits, numbers.values), ""])
