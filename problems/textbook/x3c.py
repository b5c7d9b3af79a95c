"""Exact cover by 3-sets."""

from typing import Any

import numpy as np

from ...errors import InputError
from ...structures.hypergraph import Hypergraph
from ...structures.instance import as_set_system
from ..exact_cover import ExactCover


class X3C(ExactCover):
    """Exact cover in which every edge has three vertices."""

    name, title, only_on = "x3c", "exact cover by 3-sets", "3-uniform"

    @classmethod
    def instance_from(cls, data: Any) -> Hypergraph:
        sets = as_set_system(data)
        for edge in np.flatnonzero(sets.members.sizes != 3)[:1]:
            name = sets.edges[edge]
            raise InputError(f"x3c needs sets of three, but {name!r} is {sets.edge(name)}")
        return sets
