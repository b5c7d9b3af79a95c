"""Graphs in JSON: node-link data as networkx and D3 write it, adjacency data, and Cytoscape's.

networkx's readers invent the nodes that an edge names wrongly, and must be told the keys.
"""

import json
from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import Any

from ...errors import InputError, warn
from ...structures import Graph
from ..text.json_values import exact_number, json_values, json_weight
from ..text.labels_and_numbers import decimal
from .listings import Element, Listing

Record = dict[str, Any]


def read_node_link(text: str) -> Iterator[Graph]:
    return map(_graph, json_values(text, parse_float=exact_number))


def _graph(data: Any) -> Graph:
    if not isinstance(data, dict):
        raise InputError('node-link data is a JSON object with the keys "nodes" and "edges"')
    parts = data["elements"] if isinstance(data.get("elements"), dict) else data
    nodes = _records(parts.get("nodes"), "nodes", bare="id")
    key = next((key for key in ("id", "key", "name") if all(key in each for each in nodes)), None)
    # For Cytoscape, networkx writes the id of a node as text, but not the ends of an edge.
    name = _label if parts is data else lambda value: str(_label(value))
    ids = [name(node[key]) if key else k for k, node in enumerate(nodes)]
    listing = Listing()
    for k, node in enumerate(nodes):
        listing.nodes.append(Element([ids[k]], f"nodes[{k}]", _weight(node, f"nodes[{k}]")))
    is_directed = data.get("directed") is True
    sections = [each for each in ("links", "adjacency", "edges") if each in parts]
    filled = [each for each in sections if isinstance(parts[each], list) and parts[each]]
    section = [*filled, *sections, "edges"][0]
    if any(parts[each] != parts[section] for each in filled):
        raise InputError(f'both "{filled[0]}" and "{filled[-1]}" list edges; keep one of them')
    if section == "adjacency":
        edges = _adjacent(parts[section], ids, is_directed)
    else:
        edges = _records(parts.get(section), section)
    ends = []
    for k, edge in enumerate(edges):
        pair = [edge.get("source", edge.get("from")), edge.get("target", edge.get("to"))]
        if None in pair:
            raise InputError(f'{section}[{k}] needs "source" and "target"')
        ends.append(list(map(name, pair)))
    # D3 and old networkx point to a node by its place in the list.
    used = {end for pair in ends for end in pair}
    if not used <= set(ids) and used <= set(range(len(ids))):
        spelled = {str(each): k for k, each in enumerate(ids)}
        places = [spelled.get(str(end)) for end in used]
        if None not in places and places != list(used):
            warn(
                "took the ends of the edges for places in the list of nodes, since they are "
                "numbers and the ids are text; if they are ids, put them in quotes"
            )
        ends = [[ids[end] for end in pair] for pair in ends]  # type: ignore[call-overload]
    for k, (edge, joined) in enumerate(zip(edges, ends, strict=True)):
        where = f"{section}[{k}]"
        listing.edges.append(Element(joined, where, _weight(edge, where), is_directed))
    return listing.graph(is_typed=parts is data)


def _records(found: Any, section: str, bare: str | None = None) -> list[Record]:
    if not isinstance(found, list):
        raise InputError(f'node-link data needs a list "{section}"')
    records = []
    for k, each in enumerate(found):
        if isinstance(each, dict):
            is_wrapped = isinstance(each.get("data"), dict) and not {"id", "source"} & each.keys()
            records.append(each["data"] if is_wrapped else each)
        elif bare:
            records.append({bare: each})
        elif isinstance(each, list) and len(each) == 2:
            records.append({"source": each[0], "target": each[1]})
        else:
            raise InputError(f'{section}[{k}] needs "source" and "target"')
    return records


def _adjacent(lists: Any, ids: list[Hashable], is_directed: bool) -> list[Record]:
    if not isinstance(lists, list) or len(lists) != len(ids):
        raise InputError('"adjacency" needs one list for each node')
    edges, seen = [], set()
    for source, listed in zip(ids, lists, strict=True):
        for each in _records(listed, "adjacency", bare="id"):
            target = _label(each.get("id"))
            if is_directed or (target, source) not in seen:
                edges.append({**each, "source": source, "target": target})
                seen.add((source, target))
    return edges


def _label(value: Any) -> Hashable:
    """JSON has lists in place of tuples. The nesting limit bounds the recursion."""
    if isinstance(value, dict):
        return _label(value.get("id"))
    if isinstance(value, list):
        return tuple(map(_label, value))
    found: Hashable = float(value) if isinstance(value, Fraction) else value
    return found


def _weight(record: Record, where: str) -> Any:
    given = record.get("weight")
    if (found := json_weight(given)) is None and given is not None:
        raise InputError(f'{where}: "weight" must be a finite number')
    return found


def write_node_link(graph: Graph) -> str:
    ids = list(map(json.dumps, graph.vertices))
    nodes = [f'"id": {each}' for each in ids]
    edges = [f'"source": {ids[u]}, "target": {ids[v]}' for u, v in graph.members.lists()]
    return (
        '{"directed": false, "multigraph": false, "graph": {},\n'
        f'"nodes": [{_spelled(nodes, graph.vertex_weights)}],\n'
        f'"edges": [{_spelled(edges, graph.edge_weights)}]}}\n'
    )


def _spelled(records: list[str], weights: tuple[Any, ...] | None) -> str:
    """As text, since `json.dumps` would round a long decimal."""
    if weights is not None:
        records = [
            f'{each}, "weight": {decimal(w)}' for each, w in zip(records, weights, strict=True)
        ]
    return ",".join(f"\n  {{{each}}}" for each in records)
