"""Reading a picture back from its SVG, as the tests of the views do."""

from itertools import combinations
from xml.etree import ElementTree

from effdom.views.canvas.palette import INK
from effdom.views.canvas.text import text_width

AWKWARD = ["<script>", "a&b", "$x_1", "100%", "$y$", "a\\b", "{#}", "~^", "--", "it's", '"q"']


def elements(picture, tag):
    root = ElementTree.fromstring(picture.svg())
    return list(root.iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def texts(picture):
    return [each.text or "" for each in elements(picture, "text")]


def numbers(element, *names):
    return [float(element.get(name)) for name in names]


def nodes(picture):
    """Each node's label with its shape, in order of drawing."""
    shapes = [each for each in elements(picture, "rect") if each.get("height") == "26"]
    labels = [each for each in elements(picture, "text") if each.get("font-size") == "12"]
    found = []
    for shape in shapes:
        x, y, width = numbers(shape, "x", "y", "width")
        for label in labels:
            across, down = numbers(label, "x", "y")
            if x < across < x + width and y < down < y + 26:
                found.append((label.text, shape))
    return found


def chosen(picture):
    return [label for label, shape in nodes(picture) if shape.get("stroke") == INK]


def assert_legible(picture):
    """Every text lies on the paper and touches no other."""
    width, height = numbers(elements(picture, "svg")[0], "width", "height")
    boxes = []
    for each in elements(picture, "text"):
        x, y, size = numbers(each, "x", "y", "font-size")
        room = text_width(each.text or "", size, each.get("font-weight") == "bold")
        left = x - room * {"start": 0, "middle": 0.5, "end": 1}[each.get("text-anchor")]
        boxes.append((left, y - 0.8 * size, left + room, y + 0.2 * size, each.text))
        assert 0 <= left <= left + room <= width
        assert size <= y <= height
    for a, b in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], (a, b)
