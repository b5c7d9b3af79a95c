"""Enumeration without geng and without stored lists, in CPU seconds and as a ratio to geng.

The first row compiles the kernels. `--quick` leaves out the longest lists.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time

from effdom.generators import members
from effdom.generators.conditions import conditions_of
from effdom.structures.kernel import forced

ROWS = [
    ("graph", 8, ""),
    ("tree", 15, "-c 15 14:14"),
    ("cubic & connected", 16, "-c -d3 -D3"),
    ("triangle-free & connected", 10, "-ct"),
    ("planar & connected", 9, None),
    ("triangle-free", 11, "-t"),
    ("graph", 9, ""),
    ("cubic & connected", 18, "-c -d3 -D3"),
]


def geng_seconds(geng, n, switches):
    words = switches.split() if ":" in switches else [*switches.split(), str(n)]
    before = os.times().children_user
    listed = subprocess.run([geng, "-q", *words], capture_output=True, check=True).stdout
    return listed.count(b"\n"), max(os.times().children_user - before, 0.01)


def main():
    geng = shutil.which("nauty-geng") or shutil.which("geng")
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"EFFDOM_CACHE": os.path.join(folder, "kernels"), "PATH": folder}
        start = time.process_time()
        conditions_of("planar & claw-free"), conditions_of("cubic")  # These need no compiling.
        with forced("compiled"):
            members("planar & claw-free", 6), members("cubic", 6)
        print(f"{'compiling, once':<40}{time.process_time() - start:>7.2f} s")
        for k, (expression, n, switches) in enumerate(ROWS[: 5 if "--quick" in sys.argv else None]):
            os.environ["EFFDOM_CACHE"] = os.path.join(folder, str(k))
            start = time.process_time()
            count = len(members(expression, n))
            seconds = time.process_time() - start
            line = f"{expression:<28}{n:>3}{count:>9,}{seconds:>7.2f} s"
            if geng and switches is not None:
                theirs, their_seconds = geng_seconds(geng, n, switches)
                line += f"{seconds / their_seconds:>7.1f} x geng" + " DISAGREES" * (theirs != count)
            print(line, flush=True)


if __name__ == "__main__":
    main()
