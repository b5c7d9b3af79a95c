"""Turning labels into text, and estimating how much room text needs."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST_LABEL = 40

# Advance widths in ems, rounded up from DejaVu Sans. The other fonts in use are no wider.
_WIDTHS = {
    character: width
    for characters, width in (
        ("iljIJ.,:;'|/\\ ·", 0.32),
        ("ftr()[]!-²", 0.41),
        ('cksvxyz"_*?FLT', 0.58),
        ("ABCEKRSUVXYZ", 0.71),
        ("DGHNOQw&<>=+#^~ω≤≥→∪∈−", 0.84),
        ("mMW%@…∅", 1.0),
    )
    for character in characters
}


def text_width(text: str, size: float, bold: bool = False) -> float:
    ems = sum(_WIDTHS.get(each, 1.0 if ord(each) > 0x3FF else 0.64) for each in text)
    return ems * size * (1.13 if bold else 1)


def printable(text: str) -> str:
    """Control characters, which XML and TeX reject, are spelled as in Python."""
    return "".join(
        repr(each)[1:-1] if unicodedata.category(each) in ("Cc", "Cs", "Cn") else each
        for each in text
    )


def label_texts(labels: Iterable[object]) -> list[str]:
    """The labels as typed. If two would look alike, such as 1 and "1", all show their `repr`."""
    listed = list(labels)
    texts = [_plain(label) for label in listed]
    if len(set(texts)) < len(texts):
        texts = [repr(label) for label in listed]
    whole = [printable(text) for text in texts]
    short = [_shortened(text) for text in whole]
    return short if len(set(short)) == len(set(whole)) else whole


def _plain(label: object) -> str:
    if isinstance(label, frozenset):
        return f"{{{', '.join(sorted(map(_plain, label)))}}}"
    return f"({', '.join(map(_plain, label))})" if isinstance(label, tuple) else str(label)


def _shortened(text: str) -> str:
    half = _LONGEST_LABEL // 2
    return text if len(text) <= _LONGEST_LABEL else f"{text[:half]}…{text[1 - half :]}"


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [printable(line) for line in lines]


def capitalised(text: str) -> str:
    """A first word that is notation, such as v_i or α, stays as it is."""
    return text[0].upper() + text[1:] if re.match(r"(a|[a-z]{2,})[ -]", f"{text} ") else text
