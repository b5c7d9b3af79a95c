"""Section 2: basic notions."""

from ...structures import Graph, line_graph, neighbourhood_hypergraph, square
from ..claims import Claim, Part, require
from ..families import Family
from ..referee import Referee
from .common import closed_neighbourhoods, within_two


def _square_is_line_graph(graph: Graph, _: Referee) -> None:
    by_distance = within_two(graph)
    require(closed_neighbourhoods(square(graph)) == by_distance, "G² does not join distance 2")
    lines = line_graph(neighbourhood_hypergraph(graph))
    require(closed_neighbourhoods(lines) == by_distance, "L(N(G)) differs from G²")


CLAIMS = (
    Claim("equation-1", "G² is the line graph of N(G)", (Part(Family(), _square_is_line_graph),)),
)
