"""What stands in for an instance that is too large to draw."""

import numpy as np

from ...formats.text.labels_and_numbers import counted
from ...structures import Graph, Instance
from ...structures.other_kinds import OtherInstance
from ...structures.rows import Array
from ..canvas.palette import BLUE, LINE, MUTED, tint
from ..canvas.scene import Box, Line, Mark, Scene, Text, beside, paragraph, stacked

_WIDTH, _HEIGHT, _MOST_BARS = 240, 70, 24


def summary(instance: Instance) -> Scene:
    if isinstance(instance, OtherInstance):
        return paragraph(f"Too large to draw: {instance.sizes_in_words()}", 420)
    if isinstance(instance, Graph):
        charts = [_histogram(instance.adjacency.sizes, "vertices by degree")]
    else:
        charts = [
            _histogram(instance.incident.sizes, "vertices by degree"),
            _histogram(instance.members.sizes, "edges by size"),
        ]
    size = f"{counted(instance.n, 'vertex')} and {counted(instance.m, 'edge')}"
    return stacked([paragraph(f"Too large to draw: {size}", 420), beside(charts, 30)], 14)


def _histogram(values: Array, name: str) -> Scene:
    if not len(values):
        return Scene()
    least, most = int(values.min()), int(values.max())
    counts = np.bincount((values - least) // ((most - least) // _MOST_BARS + 1))
    step = _WIDTH / len(counts)
    marks: list[Mark] = []
    for k in np.flatnonzero(counts).tolist():
        height = max(1.5, _HEIGHT * counts[k] / counts.max())
        width = min(step - 2, 40)
        marks.append(Box((k + 0.5) * step, -height / 2, width, height, fill=tint(BLUE, 0.7)))
    ticks = {step / 2: least, _WIDTH - step / 2: most}
    marks += [Text(x, 11, f"{value:,}", 10.5, MUTED) for x, value in ticks.items()]
    return Scene.around(
        [
            *marks,
            Line(((0, 0), (_WIDTH, 0)), stroke=LINE),
            Text(-6, -_HEIGHT + 4, f"{counts.max():,}", 10.5, MUTED, align=1),
            Text(_WIDTH / 2, 28, name, 11, MUTED),
        ]
    )
