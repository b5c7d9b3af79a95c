"""Pictures are legible, and show what is true."""

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from matplotlib.path import Path
from pictures import assert_legible, chosen, elements, nodes, numbers, texts

from effdom import (
    EfficientDomination,
    EfficientEdgeDomination,
    ExactCover,
    Graph,
    Hypergraph,
    InputError,
    MaxWeightIndependentSet,
    Result,
    Status,
    draw,
    solve,
)
from effdom.problems import PAPER_PROBLEMS, PROBLEMS, DualWeights
from effdom.reductions import PAPER_REDUCTIONS, REDUCTIONS, ed_to_mwis, eed_to_ed, xc_to_acyclic_xc
from effdom.views.canvas.palette import COLOURS, colours_apart, tint
from helpers import graphs, hypergraphs, instances, problems

DOUBLE_STAR = Graph([(0, 4), (1, 4), (2, 5), (3, 5), (4, 5)])
COVER = Hypergraph({"A": [1, 2], "B": [2, 3], "C": [3, 4], "D": [1, 2, 3]})
few = settings(max_examples=15)


def centre(shape):
    x, y, width, height = numbers(shape, "x", "y", "width", "height")
    return x + width / 2, y + height / 2


def corners(element):
    return [tuple(map(float, point.split(","))) for point in element.get("points").split()]


@settings(max_examples=40)
@given(graphs(9))
def test_a_graph_shows_exactly_its_edges_and_none_runs_through_a_vertex(graph):
    picture = draw(graph, bare=True)
    assert_legible(picture)
    places = {int(label): centre(shape) for label, shape in nodes(picture)}
    assert sorted(places) == list(range(graph.n))

    def near(point, reach):
        return [v for v, (x, y) in places.items() if abs(complex(x, y) - complex(*point)) < reach]

    drawn = []
    for line in map(corners, elements(picture, "polyline")):
        ends = {*near(line[0], 1), *near(line[-1], 1)}
        drawn.append(tuple(sorted(ends)))
        assert {v for point in Path(line).interpolated(20).vertices for v in near(point, 9)} == ends
    assert sorted(drawn) == list(graph.edges)


@settings(max_examples=40)
@given(hypergraphs())
@example(Hypergraph([[k, (k + 1) % 7, (k + 3) % 7] for k in range(7)], range(7)))  # Fano's plane.
@example(Hypergraph([[0, 1, 2, 3, 4], [1, 2, 3, 4], [0, 1], [0, 2], [0, 3], [0, 4]], range(5)))
def test_a_region_holds_its_own_vertices_and_no_other(hypergraph):
    picture = draw(hypergraph, hyperedges="regions", bare=True)
    assert_legible(picture)
    held = [
        [int(v) for v, shape in nodes(picture) if Path(corners(r)).contains_point(centre(shape))]
        for r in elements(picture, "polygon")
    ]
    assert sorted(held) == sorted(filter(None, hypergraph.members.lists()))


@few
@given(hypergraphs())
def test_an_incidence_diagram_has_a_node_for_everything(hypergraph):
    picture = draw(hypergraph, hyperedges="incidence", bare=True)
    assert_legible(picture)
    assert len(nodes(picture)) == hypergraph.n + hypergraph.m
    assert len(elements(picture, "polyline")) == len(hypergraph.members.indices)


@pytest.mark.parametrize("kind", PAPER_PROBLEMS.values())
@few
@given(data=st.data())
def test_every_problem_and_result_is_legible(kind, data):
    problem = data.draw(problems(kind, instances(4)))
    result = solve(problem, "search")
    for picture in draw(problem), draw(result), draw(solve(problem), certificate=True):
        assert_legible(picture)
    if problem.item == "vertex":
        assert chosen(draw(result)) == [str(v) for v in result.solution or ()]


def test_a_solution_colours_each_neighbourhood():
    picture = draw(solve(EfficientDomination(nx.path_graph(6))))
    fills = [shape.get("fill") for _, shape in nodes(picture)]
    assert fills[0] == fills[2] == tint(fills[1]) != fills[3] == fills[5] == tint(fills[4])


def test_groups_that_touch_differ_when_colours_repeat():
    count = len(COLOURS) + 1
    colours = colours_apart([[]] * (count - 1) + [[0]])
    assert colours[:-1] == list(COLOURS)
    assert colours[-1] != colours[0]


def test_a_wrong_solution_shows_its_faults():
    picture = draw(EfficientDomination(nx.path_graph(5)), {0, 2})
    assert picture.title.endswith("not a solution")
    assert (texts(picture).count("twice"), texts(picture).count("missed")) == (1, 1)
    assert "missed" in texts(draw(EfficientEdgeDomination(nx.path_graph(5)), [(1, 0)]))
    assert "conflict" in texts(draw(MaxWeightIndependentSet(nx.path_graph(2)), [0, 1]))


def test_a_dual_certificate_is_drawn_and_a_false_one_is_called_out():
    problem = EfficientDomination(DOUBLE_STAR)
    picture = draw(solve(problem, "poly"))
    assert texts(picture).count("y = 2") == 2
    assert "sums to 4, but a solution would need 6" in picture.caption
    forged = Result(Status.INFEASIBLE, certificate=DualWeights([0] * 6), certified=True)
    assert draw(problem, forged).caption.startswith("The evidence fails")


def test_a_clique_cover_is_listed():
    result = solve(MaxWeightIndependentSet([("a", "b"), ("b", "c")], [2, 3, 2]), "poly")
    weights = [
        t.split()[-1]
        for t in texts(draw(result, certificate=True))
        if t[:4] in ("C1 =", "C2 =", "C3 =")
    ]
    assert sum(map(int, weights)) == result.value == 4


@pytest.mark.parametrize("reduction", PAPER_REDUCTIONS.values(), ids=list(PAPER_REDUCTIONS))
def test_every_reduction_draws_with_the_solution_on_both_sides(reduction):
    assert_legible(draw(reduction))
    takes_hypergraphs = reduction.source_kind != "graph"
    for instance in [nx.path_graph(4), Graph(), nx.empty_graph(2)] + [COVER] * takes_hypergraphs:
        step = reduction.apply(reduction.source(instance))
        result = solve(step.source)
        picture = draw(step, result)
        assert_legible(picture)
        if result.solution is not None and step.target.item == "vertex":
            assert len(chosen(picture)) >= len(step.push(result.solution))


def test_a_step_colours_by_origin_and_dashes_the_gadget():
    step = xc_to_acyclic_xc.apply(ExactCover(COVER))
    shapes = nodes(draw(step, hyperedges="incidence"))
    fills = [[shape.get("fill") for label, shape in shapes if label == name] for name in "ABCD"]
    assert all(source == target for source, target in fills)
    assert len({source for source, _ in fills}) == 4
    assert {label for label, shape in shapes if shape.get("stroke-dasharray")} == set("uvgk")


def test_a_step_takes_the_answer_of_either_side():
    step = (eed_to_ed >> ed_to_mwis).apply(EfficientEdgeDomination(nx.path_graph(4)))
    assert draw(step, solve(step.source)).svg() == draw(step, solve(step.target)).svg()
    assert chosen(draw(step, [(1, 2)])) == ["(1, 2)"] * 2
    step = ed_to_mwis.apply(EfficientDomination(nx.cycle_graph(4)))
    assert "stands for none" in draw(step, solve(step.target)).caption
    with pytest.raises(InputError, match="neither"):
        draw(step, solve(ExactCover(COVER)))


def test_the_map_names_every_reduction():
    picture = draw(REDUCTIONS)
    assert_legible(picture)
    assert set(REDUCTIONS) <= set(texts(picture))


def test_a_large_instance_is_summarised():
    problem = EfficientDomination(nx.path_graph(3000))
    for picture in draw(problem.instance), draw(solve(problem)), draw(ed_to_mwis.apply(problem)):
        assert "Too large to draw" in " ".join(texts(picture))
        assert len(picture.svg()) < 10_000
    assert not nodes(draw(COVER, limit=3))
    assert len(nodes(draw(nx.path_graph(160), limit=160))) == 160


def test_the_hamming_code_splits_the_cube_legibly():
    cube = nx.relabel_nodes(nx.hypercube_graph(7), lambda bits: "".join(map(str, bits)))
    picture = draw(solve(EfficientDomination(cube), "sat"))
    assert_legible(picture)
    assert len(chosen(picture)) == 16


def test_given_positions_are_kept_with_y_upwards():
    places = dict(nodes(draw([("a", "b")], positions={"a": (0, 0), "b": (0, 5)})))
    assert centre(places["a"])[0] == centre(places["b"])[0]
    assert centre(places["a"])[1] > centre(places["b"])[1]
    assert_legible(draw(nx.path_graph(4), positions=dict.fromkeys(range(4), (0, 0))))


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([42], {}, "cannot make a graph"),
        ([DOUBLE_STAR, {0}], {}, "a problem or a step"),
        ([Result(Status.INFEASIBLE)], {}, "does not know its problem"),
        ([COVER], {"hyperedges": "blobs"}, "hyperedges must be"),
        ([DOUBLE_STAR], {"positions": {0: (0, 0)}}, "vertex 4"),
        (
            [Hypergraph([[0, 2], [1]])],
            {"hyperedges": "regions", "positions": {v: (v, 0) for v in range(3)}},
            "outside its edge",
        ),
    ],
)
def test_bad_arguments(arguments, options, message):
    with pytest.raises(InputError, match=message):
        draw(*arguments, **options)


def test_a_gadgets_own_part_takes_the_one_colour_that_it_touches():
    step = REDUCTIONS["xc-to-chordal-bipartite-ed"].apply(ExactCover(COVER))
    strokes = {label: shape.get("stroke") for label, shape in nodes(draw(step))}
    assert strokes["a_A,1"] == strokes["q_A,2"] == strokes["p_A"] != strokes["p_B"]
    assert strokes["q_B,2"] == strokes["p_B"]
    step = REDUCTIONS["mim-to-dually-chordal-mim"].apply(PROBLEMS["mim"](DOUBLE_STAR))
    assert dict(nodes(draw(step)))["u"].get("stroke") not in COLOURS
