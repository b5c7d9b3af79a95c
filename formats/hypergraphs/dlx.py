"""Knuth's DLX: a line of items, secondary ones after a bar, then one option a line."""

import re
from collections import Counter
from collections.abc import Iterator

from ...errors import InputError, warn
from ...structures import Hypergraph
from ..building import worded_hypergraph
from ..text.encodings import numbered_lines, quoted

ITEM = re.compile(r"(?!//)[^\s|:\\]+")
_COMMENT = re.compile(r"(?:^|\s)//.*")
_MULTIPLICITY = re.compile(r"[0-9]+(?::[0-9]+)?\|\S+")


def read_dlx(text: str) -> Hypergraph:
    lines = _logical_lines(text)
    number, line = next(lines, (1, ""))
    if not line:
        raise InputError("line 1: expected a line that names the items")
    for word in line.split():
        if _MULTIPLICITY.fullmatch(word):
            raise InputError(
                f"line {number}: {quoted(word)} gives an item a multiplicity, "
                "but exact cover uses each item once"
            )
    if line.count("|") > 1:
        raise InputError(f"line {number}: the line of items has more than one bar")
    items = line.replace("|", " ").split()
    _require_distinct(items, number)
    known, options = set(items), []
    for option_number, option in lines:
        words = option.split()
        for word in words:
            if word not in known:
                is_coloured = word.partition(":")[0] in known
                fault = (
                    "gives an item a colour, but exact cover has no colours"
                    if is_coloured
                    else f"is not among the items on line {number}"
                )
                raise InputError(f"line {option_number}: {quoted(word)} {fault}")
        _require_distinct(words, option_number)
        options.append(words)
    return worded_hypergraph(options, vertices=items, secondary=line.partition("|")[2].split())


def _logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines without comments; one that ends in a backslash is joined to the next."""
    parts: list[str] = []
    first, is_items = 0, True
    for number, raw, _ in numbered_lines(text):
        line = _COMMENT.sub("", raw).rstrip()
        if not line or (line[0] == "|" and not parts):
            continue
        if is_items and len(comment := raw[len(line) :].split()) == 1:
            warn(f"took {quoted(comment[0])} on line {number} for a comment, and not for an item")
        first = first if parts else number
        parts.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            yield first, " ".join(parts)
            parts, is_items = [], False
    if parts:
        raise InputError(f"line {first}: the file ends after a backslash; is it cut off?")


def _require_distinct(words: list[str], line: int) -> None:
    if len(set(words)) < len(words):
        raise InputError(
            f"line {line}: item {quoted(Counter(words).most_common(1)[0][0])} is repeated"
        )


def write_dlx(hypergraph: Hypergraph) -> str:
    primary = [str(item) for item in hypergraph.vertices if item not in hypergraph.secondary]
    if not primary:
        raise InputError("dlx needs at least one primary item; write hif instead")
    bar = ["|", *map(str, hypergraph.secondary)] if hypergraph.secondary else []
    lines = [primary + bar, *(map(str, option) for option in hypergraph.to_dict().values())]
    return "| items, then one option a line\n" + "".join(" ".join(line) + "\n" for line in lines)
