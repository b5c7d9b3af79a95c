"""What `Displayable` values look like in Jupyter."""

from ..verification.verdict import Verdict
from .drawing import can_draw, draw
from .report import verdict_html


def bundle(thing: object) -> dict[str, str]:
    """Representations by MIME type. The notebook adds the `repr` itself."""
    if isinstance(thing, Verdict):
        return {"text/html": verdict_html(thing)}
    return {"image/svg+xml": draw(thing).svg()} if can_draw(thing) else {}
