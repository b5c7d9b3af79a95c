"""Whole numbers between spaces, commas or lines, perhaps after a line `target T`."""

import re
from decimal import Decimal

from ...errors import InputError
from ...structures.other_kinds.numbers import Numbers, digits
from ..text.encodings import numbered_lines, quoted

OPENING = re.compile(r"(?:\s*+#.*+\n)*+\s*+target[ \t]++[+-]?[0-9]++[ \t\r]*+(?:\n|\Z)")
_WHOLE = re.compile(r"[+-]?[0-9]{1,100000}")
_THOUSANDS = re.compile(r"[0-9],0[0-9]")


def read_numbers(text: str) -> Numbers:
    values, targets = list[int](), list[int]()
    for number, line, _ in numbered_lines(text):
        line = line.partition("#")[0]
        words = line.replace(",", " ").split()
        if _THOUSANDS.search(line):
            raise InputError(f"line {number}: a comma separates numbers; write 1000, not 1,000")
        is_target = words[:1] == ["target"]
        if is_target and (len(words) != 2 or targets):
            raise InputError(f"line {number}: there may be one line `target T`, with one number")
        for word in words[is_target:]:
            if not _WHOLE.fullmatch(word):
                raise InputError(f"line {number}: expected a whole number, not {quoted(word)}")
            (targets if is_target else values).append(int(Decimal(word)))
    if not values and not targets:
        raise InputError("the file holds no numbers")
    return Numbers(values, *targets)


def write_numbers(numbers: Numbers) -> str:
    target = [] if numbers.target is None else [f"target {digits(numbers.target)}"]
    return "\n".join([*target, *map(digits, numbers.values), ""])
