"""Claims, and the runner that tests them on every small instance and on random ones."""

from .claims import Claim, Part, Violation
from .families import Family
from .paper import CLAIMS
from .runner import verify
from .verdict import Verdict

__all__ = ["CLAIMS", "Claim", "Family", "Part", "Verdict", "Violation", "verify"]
