"""Writing instances: choosing the format, and saving the file in one step."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from itertools import chain, islice
from typing import Any, BinaryIO

from ..errors import InputError, require_type
from ..structures import Formula, Graph, Instance, as_instance
from ..structures.instance import as_any_instance
from .lossy_writes import fitted
from .registry import FORMATS, OTHER_FORMATS, format_named, format_of_ending
from .text.atomic_writes import atomic_file
from .text.byte_streams import COMPRESSORS, endings

Path = str | os.PathLike[str]


def to_text(instance: Any, format: str, *, drop: str | Iterable[str] = ()) -> str:
    """The text that `write` would save.

    >>> print(to_text([(0, 1), (1, 2)], "pace"), end="")
    p ds 3 2
    1 2
    2 3
    """
    chosen = format_named(format)
    if chosen.name in OTHER_FORMATS:
        instance = Formula.of(instance) if chosen.kind == "formula" else instance
        if getattr(instance, "kind", None) != chosen.kind:
            raise InputError(f"{chosen.name} holds {chosen.summary}, not {instance!r}")
        return chosen.writer(instance)
    return chosen.writer(fitted(as_instance(instance), chosen, _listed(drop)))


def write(
    instance: Any, path: Path, format: str | None = None, *, drop: str | Iterable[str] = ()
) -> None:
    """Save a graph or hypergraph, in the format and compression that the path's ending names.

    Numbered formats number vertices and hyperedges from 1, in order (graph6 and sparse6 from 0).
    What the format cannot hold is an error unless `drop` names it: "weights", "isolated" or
    "secondary". Labels that it cannot hold are replaced with a warning, or "labels" silences it.
    The path "-" is standard output.
    """
    write_all([instance], path, format, drop=drop)


def write_all(
    instances: Iterable[Any],
    path: Path,
    format: str | None = None,
    *,
    drop: str | Iterable[str] = (),
) -> int:
    """Like `write` for a stream, which graph6 and a few others can hold. Returns its length."""
    require_type("instances", instances, Iterable, "a list of instances")
    require_type("path", path, str | os.PathLike, "the path of a file")
    is_cnf = str(format or endings(path)[0]).lstrip(".") == "cnf"
    stream, losses = map(Formula.of if is_cnf else as_any_instance, instances), _listed(drop)
    first = list(islice(stream, 1))
    name = output_format(path, format, first[0] if first else Graph())
    is_lines = name in ("graph6", "sparse6")
    if not is_lines and (not first or (not format_named(name).several and list(islice(stream, 1)))):
        how_many = "are several; write graph6 or sparse6" if first else "is none"
        raise InputError(f"{name} holds one instance, but there {how_many}")
    count = 0
    with _output(path) as file:
        for instance in chain(first, stream):
            file.write(
                b"\n" * (count > 0 and not is_lines) + to_text(instance, name, drop=losses).encode()
            )
            count += 1
    return count


def output_format(path: Path, format: str | None, instance: Instance) -> str:
    """The name of the format in which `write` saves `instance`."""
    if format is not None:
        return format_named(format).name
    ending = endings(path)[0]
    for other in OTHER_FORMATS.values():
        if ending in other.endings or (
            ending == ".txt" and other.kind == getattr(instance, "kind", 0)
        ):
            return other.name
    if ending == ".txt":
        return "edgelist" if isinstance(instance, Graph) else "hyperedges"
    if named := format_of_ending(ending):
        return named
    known = " ".join(each.endings[0] for each in FORMATS.values() if each.endings)
    raise InputError(
        f"cannot tell a format from the name {os.fspath(path)!r}; name one, or end it in {known}"
    )


def _listed(drop: str | Iterable[str]) -> list[str]:
    require_type("drop", drop, Iterable, 'a list such as ["weights"]')
    return [drop] if isinstance(drop, str) else list(drop)


@contextmanager
def _output(path: Path) -> Iterator[BinaryIO]:
    if path == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    with atomic_file(path) as file:
        if compression := endings(path)[1]:
            with _compressing(file, COMPRESSORS[compression]) as packed:
                yield packed
        else:
            yield file


def _compressing(file: BinaryIO, module: str) -> Any:
    if module == "gzip":  # Else it records the time and the draft's name.
        return import_module(module).GzipFile("", "wb", fileobj=file, mtime=0)
    return import_module(module).open(file, "wb")
