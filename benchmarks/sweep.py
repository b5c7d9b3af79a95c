"""Checking Algorithm 2 on every connected graph with 10 vertices, against geng writing them."""

import json
import shutil
import subprocess
import sys

from timing import paired_seconds, report

GENG = shutil.which("geng") or shutil.which("nauty-geng")
VERIFY = ["verify", "algorithm-2", "--input", "-", "--oracle", "search", "--json"]


def write():
    subprocess.run([GENG, "-cq", "10"], stdout=subprocess.DEVNULL, check=True)


def check():
    with subprocess.Popen([GENG, "-cq", "10"], stdout=subprocess.PIPE) as geng:
        printed = subprocess.check_output(
            [sys.executable, "-m", "effdom", *VERIFY], stdin=geng.stdout, stderr=subprocess.DEVNULL
        )
    verdict = json.loads(printed)
    assert (verdict["status"], verdict["checked"]) == ("holds", 11_716_571)


if __name__ == "__main__":
    if GENG is None:
        print("the sweep is skipped: it needs geng, from the package nauty")
    else:
        ours, theirs = paired_seconds(check, write, 3)
        detail = f"{ours:.1f} s, geng {theirs:.1f} s"
        report("sweep of 11,716,571 graphs / geng", ours / theirs, at_most=20, detail=detail)
