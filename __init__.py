"""Efficient domination made executable: problems, reductions, solvers, oracles and their checks."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .display import renderers as _renderers
from .version import __version__ as __version__

if TYPE_CHECKING:
    from .classes import classify
    from .dispatch import count, sample, solutions, solve
    from .errors import (
        CheckError,
        EffdomError,
        EffdomWarning,
        InputError,
        NotInClassError,
        SolverError,
    )
    from .formats import read, read_all, write
    from .generators import generate
    from .problems import (
        X3C,
        Clique,
        DominatingSet,
        EfficientDomination,
        EfficientEdgeDomination,
        EfficientOpenDomination,
        ExactCover,
        IndependentDomination,
        IndependentSet,
        MaxInducedMatching,
        MaxWeightIndependentSet,
        MinWeightDominatingSet,
        OneInThreeSat,
        Result,
        Sat,
        SetCover,
        Status,
        SubsetSum,
        ThreeColouring,
        ThreeSat,
        TotalDomination,
        VertexCover,
        check,
    )
    from .structures import Formula, Graph, Hypergraph, Numbers
    from .verification import (
        at_least,
        at_most,
        check_reduction,
        claim,
        crosscheck,
        define_problem,
        define_reduction,
        grade,
        over,
        verify,
    )
    from .views import draw

__all__ = [
    "X3C",
    "CheckError",
    "Clique",
    "DominatingSet",
    "EffdomError",
    "EffdomWarning",
    "EfficientDomination",
    "EfficientEdgeDomination",
    "EfficientOpenDomination",
    "ExactCover",
    "Formula",
    "Graph",
    "Hypergraph",
    "IndependentDomination",
    "IndependentSet",
    "InputError",
    "MaxInducedMatching",
    "MaxWeightIndependentSet",
    "MinWeightDominatingSet",
    "NotInClassError",
    "Numbers",
    "OneInThreeSat",
    "Result",
    "Sat",
    "SetCover",
    "SolverError",
    "Status",
    "SubsetSum",
    "ThreeColouring",
    "ThreeSat",
    "TotalDomination",
    "VertexCover",
    "at_least",
    "at_most",
    "check",
    "check_reduction",
    "claim",
    "classify",
    "count",
    "crosscheck",
    "define_problem",
    "define_reduction",
    "draw",
    "generate",
    "grade",
    "over",
    "read",
    "read_all",
    "sample",
    "solutions",
    "solve",
    "verify",
    "write",
]

# Names load on first use, lowest layer first, so that `effdom --help` need not wait for NumPy.
_HOMES = (
    "errors",
    "structures",
    "problems",
    "classes",
    "formats",
    "dispatch",
    "generators",
    "verification",
    "views",
)
_SUBPACKAGES = (*_HOMES, "gadgets", "oracles", "reductions", "solvers")
_renderers.append(lambda value: import_module("effdom.views.pages.notebook").bundle(value))

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _SUBPACKAGES:
            return import_module(f".{name}", __name__)
        for home in _HOMES if name in __all__ else ():
            module = import_module(f".{home}", __name__)
            if callable(getattr(module, name, None)):  # Not a submodule of the same name.
                globals()[name] = getattr(module, name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
