"""Split graphs, from the degrees alone (Hammer and Simeone, 1981)."""

from typing import Any

import numpy as np

from ..structures.instance import as_graph


def is_split(graph: Any) -> bool:
    """Whether the vertices split into a clique and an independent set."""
    degrees = np.sort(as_graph(graph).adjacency.sizes)[::-1]
    clique = int((degrees >= np.arange(len(degrees))).sum())
    return int(degrees[:clique].sum()) == clique * (clique - 1) + int(degrees[clique:].sum())
