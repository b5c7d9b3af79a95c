"""Claims, reductions and solvers, tested on every small instance and on random ones."""

from .campaigns.verify import check_reduction, verify
from .claims.claim import Claim, Part, Telling, Violation, assume
from .claims.coverage import Coverage, Tight
from .claims.decorator import claim
from .claims.define_problem import define_problem
from .claims.define_reduction import define_reduction
from .claims.margins import at_least, at_most
from .claims.verdict import Counterexample, Verdict
from .crosschecks.comparison import Comparison, crosscheck
from .grading.folder import grade
from .grading.grades import Grade
from .instances.families import Family
from .instances.parameters import over
from .paper import CLAIMS

__all__ = [
    "CLAIMS",
    "Claim",
    "Comparison",
    "Counterexample",
    "Coverage",
    "Family",
    "Grade",
    "Part",
    "Telling",
    "Tight",
    "Verdict",
    "Violation",
    "assume",
    "at_least",
    "at_most",
    "check_reduction",
    "claim",
    "crosscheck",
    "define_problem",
    "define_reduction",
    "grade",
    "over",
    "verify",
]
