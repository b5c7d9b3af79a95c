"""Every member of a class with n vertices, up to isomorphism."""

from .canonical_forms import canonical_form
from .levels import DEFAULT_BUDGET, hypergraph_members, members

__all__ = ["DEFAULT_BUDGET", "canonical_form", "hypergraph_members", "members"]
