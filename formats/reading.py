"""Opening a file and choosing its reader."""

import os
import re
import unicodedata
from collections.abc import Callable, Generator
from contextlib import closing
from contextvars import ContextVar
from itertools import chain, islice

from ..errors import InputError, require_type, warn
from ..structures import Hypergraph, Instance
from ..structures.labels import Labels
from ..structures.other_kinds import OtherInstance
from .detection.by_marks import despite_ending, detect, is_graph_stream
from .graphs.graph6 import read_graph6
from .registry import FORMATS, Format, format_named, other_format
from .text import labels_and_numbers
from .text.byte_streams import FileError, endings, open_bytes, shown_name
from .text.encodings import Text
from .text.labels_and_numbers import counted

_WHOLE_FLOAT = re.compile(r"-?[0-9]{1,15}(?:\.0+|(?:\.[0-9]{1,20})?[eE]\+[01]?[0-9])")

# A command listens here for what a campaign reads: the format, the count so far, and the sizes of
# the last instance.
listener: ContextVar[Callable[[str, int, str], None] | None] = ContextVar("listener", default=None)


def report(format: str, count: int, sizes: str = "") -> None:
    if listen := listener.get():
        listen(format, count, sizes)


def read_and_report(
    path: str | os.PathLike[str], format: str | None
) -> Generator[Instance, None, None]:
    for count, (chosen, instance) in enumerate(read_with_format(path, format), start=1):
        report(chosen.name, count, sizes_in_words(instance))
        yield instance


def read_all(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None
) -> Generator[Instance, None, None]:
    """Each instance in a file, one at a time. The path "-" is standard input.

    The format, the compression and the encoding are detected unless they are named.
    """
    with closing(read_with_format(path, format, encoding)) as found:
        for _, instance in found:
            yield instance


def read_with_format(
    path: str | os.PathLike[str],
    format: str | None = None,
    encoding: str | None = None,
    prefer: str | None = None,
) -> Generator[tuple[Format, Instance], None, None]:
    """Each instance with the format that it was read as. `prefer` is a problem's `usually_on`."""
    require_type("encoding", encoding, str | None, 'a name such as "cp1252"')
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file but got a {type(path).__name__}")
    name = None if format is None else format_named(format).name
    ending = endings(path)[0]
    try:
        with open_bytes(path) as stream:
            text = Text(stream, encoding)
            if name in ("graph6", "sparse6") or (not name and is_graph_stream(text.head, ending)):
                graphs = read_graph6(text.lines())
                if (first := next(graphs, None)) is None:
                    warn(f"{shown_name(path)} holds no graphs")
                else:
                    is_sparse = re.search(r"(?m)^\s*(?:>>sparse6<<)?:", text.head)
                    code = FORMATS["sparse6" if is_sparse else "graph6"]
                    yield from ((code, graph) for graph in chain([first], graphs))
                return
            whole = text.whole()
        other = None if name else other_format(whole, ending, prefer)
        chosen = other or format_named(name or detect(whole, ending, prefer == "hypergraph"))
        try:
            instances = chosen.parse(whole)
        except InputError as error:
            hint = "" if name else despite_ending(whole, ending, chosen.name)
            raise InputError(f"{error}{hint}") from None
        for instance in instances:
            _warn_of_lookalikes(instance.vertices, "vertices", chosen.has_labels)
            if isinstance(instance, Hypergraph):
                _warn_of_lookalikes(instance.edges, "edges", chosen.has_labels)
            if text.guessed_code_page:
                _warn_of_code_page(instance)
            yield chosen, instance
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"{shown_name(path)}: {error}") from None


def read(
    path: str | os.PathLike[str], format: str | None = None, *, encoding: str | None = None
) -> Instance:
    """The one graph or hypergraph in a file."""
    return only_instance(read_all(path, format, encoding=encoding), path)


def only_instance(
    instances: Generator[Instance, None, None], path: str | os.PathLike[str]
) -> Instance:
    with closing(instances):
        found = list(islice(instances, 2))
    if len(found) != 1:
        how_many = "several instances; use effdom.read_all" if found else "no instance"
        raise InputError(f"{shown_name(path)}: the file holds {how_many}")
    return found[0]


def sizes_in_words(instance: Instance) -> str:
    if isinstance(instance, OtherInstance):
        return instance.sizes_in_words()
    noun = "hyperedge" if isinstance(instance, Hypergraph) else "edge"
    return f"{counted(instance.n, 'vertex')}, {counted(instance.m, noun)}"


def _warn_of_code_page(instance: Instance) -> None:
    names = instance.edges if isinstance(instance, Hypergraph) else ()
    for labels in (instance.vertices, names):
        for label in labels:
            if isinstance(label, str) and not label.isascii():
                warn(
                    f"the file is not UTF-8; read it as Windows-1252, which gives {label!r} "
                    "(set EFFDOM_ENCODING to name another code page, such as cp1251)"
                )
                return


def _warn_of_lookalikes(labels: Labels, noun: str, has_labels: bool) -> None:
    """Labels stay as typed, but 1 and 1.0, or two spellings of an accent, were meant as one."""
    if not has_labels and not any(isinstance(each, str) for each in islice(labels, 1)):
        return  # Numbered, unless it is a matrix with labels.
    seen: dict[object, str] = {}
    for word in labels:
        if isinstance(word, str) and (not word.isascii() or _WHOLE_FLOAT.fullmatch(word)):
            plain = unicodedata.normalize("NFKC", word)
            meant = (
                float(plain) if _WHOLE_FLOAT.fullmatch(plain) else labels_and_numbers.label(plain)
            )
            if (other := seen.setdefault(meant, word)) == word:
                place = labels.find(meant)
                other = word if place is None else labels[place]
            if other != word:
                warn(f"read {word!a} and {other!a} as two {noun}, though they look alike")
                return
