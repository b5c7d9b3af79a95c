"""Long lists from nauty's geng, where it is installed and has a switch for every condition.

Its graphs are labelled canonically afterwards, so a list is the same with it and without it.
"""

import shutil
import subprocess
from math import inf

import numpy as np

from ...errors import InputError
from ...processes.programs import running
from ...structures.rows import Array
from ..conditions import Conditions
from .canonical_forms import canonical_codes
from .masks import batches, code_length, no_codes

_GIRTH = {3: [], 4: ["-t"], 5: ["-t", "-f"]}
_HOLES = {inf: [], 4: ["-T"]}
_FORBIDDEN = {"claw": "-F", "K1,3": "-F", "K4": "-k"}


def _switches(asked: Conditions, n: int) -> list[str] | None:
    if asked.planar or asked.girth not in _GIRTH or asked.shortest_hole not in _HOLES:
        return None
    if not _FORBIDDEN.keys() >= set(asked.forbidden):
        return None
    return [
        *(f"-d{asked.least}", f"-D{min(asked.most, n - 1)}"),
        *["-c"] * asked.connected,
        *["-b"] * asked.bipartite,
        *_GIRTH[asked.girth],
        *_HOLES[asked.shortest_hole],
        *(_FORBIDDEN[name] for name in asked.forbidden),
    ]


def from_geng(asked: Conditions, n: int) -> Array | None:
    """The canonical codes, untested by recognisers; None if geng is missing, unfit or fails."""
    program, switches = shutil.which("nauty-geng") or shutil.which("geng"), _switches(asked, n)
    if program is None or switches is None:
        return None
    try:
        streams = {
            "stdin": subprocess.DEVNULL,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
        }
        with running([program, *switches, str(n)], **streams) as process:
            text, remarks = process.communicate()
    except InputError:
        return None
    width = code_length(n) + 1
    # Its closing remark states the count, which shows that the list is geng's and is whole.
    whole = len(text) % width == 0 and f">Z {len(text) // width} graphs".encode() in remarks
    if process.returncode or not whole:
        return None
    codes = np.frombuffer(text, f"S{width}").astype(f"S{width - 1}")
    return np.unique(np.concatenate([no_codes(n), *map(canonical_codes, batches(codes, n))]))
