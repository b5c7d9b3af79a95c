"""Labels and exact numbers, from the words of a file and back."""

import re
from collections.abc import Hashable, Sequence
from fractions import Fraction

from ...errors import InputError
from ...problems.common.weights import Number, simplest
from .encodings import quoted

INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
# The lengths are bounded, since 1e999999999 would take minutes to expand.
NUMBER = re.compile(
    r"[+-]?(?:[0-9]{1,1000}(?:\.[0-9]{0,1000})?|\.[0-9]{1,1000})(?:[eE][+-]?0?[0-9]{1,3})?"
    r"|[+-]?[0-9]{1,1000}/[1-9][0-9]{0,999}"
)


def label(word: str) -> Hashable:
    """An integer if `word` is how Python prints one, else the text: 7, but "007" and "+7"."""
    return int(word) if INTEGER.fullmatch(word) else word


def is_count(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) <= 100


def weight(word: str, line: int) -> Number:
    if is_count(word):
        return int(word)
    word = word.replace("\N{MINUS SIGN}", "-")
    if not NUMBER.fullmatch(word):
        raise InputError(f"line {line}: the weight {quoted(word)} is not a finite number")
    return simplest(Fraction(word))


def decimal(number: Number) -> str | None:
    """The exact decimal spelling, or None for a number such as 1/3."""
    if isinstance(number, int):
        return str(number)
    places = number.denominator.bit_length()
    scaled, remainder = divmod(abs(number.numerator) * 10**places, number.denominator)
    if remainder:
        return None
    digits = str(scaled).rjust(places + 1, "0")
    return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def counted(count: int, noun: str) -> str:
    plural = f"{noun}s".replace("vertexs", "vertices")
    return f"{count:,} {noun if count == 1 else plural}"


def announces(promised: int, noun: str, found: int) -> str:
    return f"announces {counted(promised, noun)}, but {found:,} follow{'s' * (found == 1)}"


def are_consecutive(words: Sequence[str]) -> bool:
    """Whether the words count up from 0 or from 1."""
    start = int(bool(words) and words[0] == "1")
    return bool(words) and all(word == str(k) for k, word in enumerate(words, start))
