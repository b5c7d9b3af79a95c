"""How every benchmark measures and reports: warm medians, as ratios to a peer in the same run."""

import os
import statistics
import time
import tracemalloc
from collections.abc import Callable


def median_seconds(action: Callable[[], object], repeats: int = 5, warm: bool = True) -> float:
    if warm:
        action()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def cpu_seconds() -> float:
    """Of this process and its ended children."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def report(
    what: str,
    ratio: float,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
    detail: str = "",
) -> None:
    """Print one ratio beside its target."""
    target, met = "", ""
    if at_most is not None:
        target, met = f"<= {at_most:g}", "met" if ratio <= at_most else "MISSED"
    elif at_least is not None:
        target, met = f">= {at_least:g}", "met" if ratio >= at_least else "MISSED"
    print(f"{what:<62} {ratio:>9.2f}  {target:<8} {met:<7} {detail}".rstrip(), flush=True)


def paired_seconds(
    first: Callable[[], object], second: Callable[[], object], repeats: int = 5
) -> tuple[float, float]:
    """Two warm medians, measured in turns so that a change in the machine's load hits both."""
    first(), second()
    times = [
        [median_seconds(each, 1, warm=False) for each in (first, second)] for _ in range(repeats)
    ]
    return statistics.median(t[0] for t in times), statistics.median(t[1] for t in times)


def peak_bytes(action: Callable[[], object]) -> int:
    """The most memory that `action` holds at once, NumPy's and Numba's arrays included."""
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
