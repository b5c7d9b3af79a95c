"""Writing what was generated. A graph and its model must come out with the same labels."""

import json
import sys

from ..classes.registry import class_named
from ..errors import InputError
from ..formats import FORMATS, to_text, write, write_all
from ..formats.graphs.graph6 import from_graph6
from ..formats.text.atomic_writes import write_atomically
from ..formats.writing import _output, output_format
from ..structures import Graph
from .formulas import LENGTHS
from .intervals import Model
from .registry import MODELLED


def default_format(class_name: str, count: int) -> str:
    """For standard output: a format that loses nothing and that readers detect by its content."""
    if class_name in LENGTHS:
        return "cnf"
    if class_name not in MODELLED and class_named(class_name).kind != "graph":
        return "hif"
    return "pace" if count == 1 else "graph6"


def write_with_model(
    graph: Graph, model: Model, path: str, format: str | None, model_path: str | None
) -> str | None:
    """Returns the model's path: by default `path` and ".model.json". On standard output, a model
    without a path is a closing comment of the PACE text."""
    name = output_format(path, format, graph)
    if model_path is None and path != "-":
        model_path = f"{path}.model.json"
    if model_path is None and name != "pace":
        raise InputError(f"{name} has no place for the model; name a file for it with --model")
    if model_path == path:
        raise InputError("the graph and its model need different files")
    if not FORMATS[name].has_labels:
        (read_back,) = FORMATS[name].parse(to_text(graph, name))
        model = model._renamed(dict(zip(graph.vertices, read_back.vertices, strict=True)))
    text = json.dumps(model.to_json())
    write(graph, path, name)
    if model_path is None:
        sys.stdout.write(f"c {text}\n")
    else:
        write_atomically(model_path, f"{text}\n")
    return model_path


def with_edges(codes: list[bytes], m: int) -> list[bytes]:
    return [code for code in codes if sum((each - 63).bit_count() for each in code[1:]) == m]


def write_codes(codes: list[bytes], path: str, format: str | None) -> None:
    """Write graph6 codes: as they are, unless the format or the file's ending asks otherwise."""
    name = output_format(path, format or ("graph6" if path == "-" else None), Graph())
    if name != "graph6":
        write_all((from_graph6(code.decode()) for code in codes), path, name)
        return
    with _output(path) as file:
        file.writelines(code + b"\n" for code in codes)
