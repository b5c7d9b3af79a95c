"""The paper's closing table, each cell tied to the solver or the gadgets behind it."""

from dataclasses import dataclass

from ...reductions import find_chain

HARD = "NP-complete"


@dataclass(frozen=True)
class Cell:
    """`behind` names a method, or for a hard case a chain of reductions from a hard problem."""

    problem: str
    instance_class: str
    complexity: str
    behind: str
    claim: str

    @property
    def from_three_sat(self) -> str | None:
        """For a hard case, the shortest chain of reductions that shows it."""
        target = f"{self.problem}:{self.instance_class}"
        return find_chain("3sat", target).name if self.complexity == HARD else None


TABLE = (
    Cell("ed", "chordal", HARD, "xc-to-chordal-ed", "theorem-3"),
    Cell("ed", "dually-chordal", "linear", "algorithm-2", "theorem-4"),
    Cell("ed", "alpha-acyclic", HARD, "xc-to-chordal-ed,ed-to-acyclic-ed", "corollary-10"),
    Cell("ed", "hypertree", "polynomial", "ed-hypertree", "corollary-11"),
    Cell("eed", "chordal", "linear", "eed-chordal", "remark-eed-chordal"),
    Cell("eed", "dually-chordal", "linear", "eed-dually-chordal", "corollary-7"),
    Cell("eed", "alpha-acyclic", "polynomial", "eed-alpha-acyclic", "corollary-13"),
    Cell("eed", "hypertree", HARD, "xc-to-chordal-ed,ed-to-hypertree-eed", "corollary-12"),
    Cell("mim", "chordal", "polynomial", "mim-chordal", "remark-mim"),
    Cell("mim", "dually-chordal", HARD, "mim-to-dually-chordal-mim", "proposition-2"),
    Cell("mim", "alpha-acyclic", "polynomial", "mim-alpha-acyclic", "theorem-7"),
    Cell("mim", "hypertree", HARD, "mis-to-hypertree-mim", "theorem-8"),
    Cell("xc", "alpha-acyclic", HARD, "xc-to-acyclic-xc", "theorem-9"),
    Cell("xc", "hypertree", "polynomial", "xc-hypertree", "theorem-9"),
)

# What the paper takes from the literature, and its table rests on.
CITED = (
    Cell("ed", "graph", HARD, "xc-to-bipartite-ed", "theorem-3"),
    Cell("eed", "graph", HARD, "1in3sat-to-eed", "1in3sat-to-eed"),
    Cell("mim", "graph", HARD, "mis-to-mim", "mis-to-mim"),
    Cell("x3c", "3-uniform", HARD, "xc-to-x3c", "xc-to-x3c"),
    Cell("ed", "2P3-free & chordal", HARD, *["xc-to-2p3-free-chordal-ed"] * 2),
)
