"""3-SAT → 3-colouring. A triangle names the colours false, true and neutral.

A variable's two literals form a triangle with neutral, so one is true and the other false. An OR
gate is a triangle with two corners tied to its inputs. If both inputs are false, the third corner
is false too; otherwise it can be true. A clause's last output is tied to false and to neutral.
"""

from ...problems import ThreeColouring, ThreeSat
from ...structures.rows import Array
from ..construction import Construction
from ..size import M, N, SizeBound
from .building import GraphBuilder, positions, true_literals, true_variables, unweighted

# A gate's colours, by those of its inputs. False is 0, true is 1 and neutral is 2.
_GATE = {(0, 0): (1, 2, 0), (1, 0): (0, 2, 1), (1, 1): (0, 2, 1), (0, 1): (2, 0, 1)}


def _construct(source: ThreeSat) -> Construction:
    formula, built = source.instance, GraphBuilder()
    vertex = built.add_literals(formula, in_rows=False)
    false, true, neutral = palette = built.add("palette", "FTN")
    built.join_all(*palette)
    for v in range(1, formula.n + 1):
        built.join_all(vertex[v], vertex[-v], neutral)
    gated = [f"{k}.{j}" for k, c in enumerate(formula.numbered, 1) for j in range(1, len(c))]
    inputs = iter(built.add("gate inputs", (f"{side}{name}" for name in gated for side in "ab")))
    outputs = iter(built.add("gate outputs", (f"or{name}" for name in gated)))
    gates = []
    for clause in formula.numbered:
        if not clause:
            built.join(built.add("empty clause", ["empty"])[0], *palette)
            continue
        last = vertex[clause[0]]
        for literal in clause[1:]:
            a, b, output = next(inputs), next(inputs), next(outputs)
            built.join_all(a, b, output)
            built.join(a, last)
            built.join(b, vertex[literal])
            gates.append((last, vertex[literal], (a, b, output)))
            last = output
        built.join(last, false, neutral)

    def push(chosen: Array) -> Array:
        literals = true_literals(formula, chosen)
        colour = {place: int(literal in literals) for literal, place in vertex.items()}
        colour |= {false: 0, true: 1, neutral: 2}
        for first, second, corners in gates:
            colour.update(zip(corners, _GATE[colour[first], colour[second]], strict=True))
        return positions(3 * place + own for place, own in colour.items())

    def lift(chosen: Array) -> Array:
        colour = chosen % 3
        return true_variables(formula, chosen[colour == colour[true]] // 3)

    return Construction(ThreeColouring(built.graph()), tuple(built.blocks), lift, push)


three_sat_to_three_colouring = unweighted(
    name="3sat-to-3-colouring",
    summary="a palette, a triangle for each variable, and OR gates for each clause",
    citation="after Garey, Johnson and Stockmeyer 1976",
    source=ThreeSat,
    target=ThreeColouring,
    target_kind="graph",
    size=SizeBound(2 * N + 6 * M + 3, 3 * N + 12 * M + 3),
    construct=_construct,
)
