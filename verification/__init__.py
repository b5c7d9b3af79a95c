"""Claims, reductions and solvers, tested on every small instance and on random ones."""

from .claims import Claim, Part, Telling, Violation, assume
from .comparison import Comparison, crosscheck
from .families import Family
from .own_claims import claim
from .own_reductions import define_reduction
from .paper import CLAIMS
from .runner import check_reduction, verify
from .verdict import Counterexample, Verdict

__all__ = [
    "CLAIMS",
    "Claim",
    "Comparison",
    "Counterexample",
    "Family",
    "Part",
    "Telling",
    "Verdict",
    "Violation",
    "assume",
    "check_reduction",
    "claim",
    "crosscheck",
    "define_reduction",
    "verify",
]
