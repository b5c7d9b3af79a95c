"""What `Displayable` values look like in Jupyter."""

from ...problems import Result
from ...verification import Comparison, Counterexample, Verdict
from ..drawing import draw
from .markup import set_apart
from .report import counterexample_html, verdict_html


def bundle(thing: object) -> dict[str, str]:
    """Representations by MIME type. The notebook adds the `repr` itself."""
    match thing:
        case Verdict():
            return {"text/html": set_apart(verdict_html(thing))}
        case Comparison():
            return {"text/html": set_apart(verdict_html(thing.verdict))}
        case Counterexample():
            return {"text/html": set_apart(counterexample_html(thing))}
        case Result(problem=None):
            return {}
    return {"image/svg+xml": draw(thing).svg()}
