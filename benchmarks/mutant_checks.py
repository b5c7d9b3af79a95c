"""Running claims, tests and the comparison of answers in a fork that has yet to import effdom."""

import json
import mmap
import os
import resource
import signal
import sys
import tempfile
import time
import traceback
from contextlib import contextmanager, suppress
from importlib import import_module

from mutant_rules import plant, watch

_LIBRARIES = (
    "numpy scipy.sparse.csgraph networkx highspy pysat.card pysat.solvers click.testing pytest "
    "hypothesis.strategies pulp"
)
_MEMORY = 8 << 30
# A mutant counts as stuck at ten times the sound code's CPU time, plus some for first imports.
_SLOWER, _SLACK_SECONDS, _WALL_PER_CPU = 10, 4, 20
_UNTIMED_SECONDS = 120
_SAMPLE = 20


def load_libraries():
    os.environ.update(EFFDOM_KERNELS="python", OPENBLAS_NUM_THREADS="1")
    for name in _LIBRARIES.split():
        import_module(name)


class Log:
    """Notes each check as it starts and ends, so that a crash or a time-out has a culprit."""

    def __init__(self, file, flags, baseline):
        self.file, self.flags, self.baseline = file, flags, baseline

    def wanted(self, names):
        """All of them for the sound code; for a mutant, those that reach it, in their order."""
        return list(names if self.baseline is None else self.baseline)

    def note(self, **entry):
        os.write(self.file.fileno(), json.dumps(entry).encode() + b"\n")

    @contextmanager
    def check(self, name):
        self.note(name=name)
        self.flags[:] = bytes(len(self.flags))
        if self.baseline is not None:
            _allow(_SLOWER * self.baseline[name]["seconds"] + _SLACK_SECONDS)
        start, entry = time.process_time(), {}
        yield entry
        reached = [k for k, flag in enumerate(self.flags[:]) if flag]
        self.note(name=name, seconds=time.process_time() - start, reached=reached, **entry)


def _allow(seconds):
    signal.setitimer(signal.ITIMER_PROF, seconds)
    signal.alarm(int(_WALL_PER_CPU * seconds))


def sampled_claims(log):
    """The first random instances that `effdom verify` gives each claim."""
    from effdom.verification import CLAIMS, verify

    for name in log.wanted(name for name, claim in CLAIMS.items() if claim.expected == "holds"):
        with log.check(name):
            verdict = verify(name, exhaustive=0, random=_SAMPLE, shrink=False)
            assert verdict.status != "refuted", verdict


def whole_claims(log, names=None):
    from effdom.verification import CLAIMS, verify

    for name in log.wanted(names or CLAIMS):
        with log.check(name):
            verdict = verify(name, shrink=False)
            assert verdict.as_expected, verdict


def same_answers(log):
    from mutant_answers import QUESTIONS, digest

    for name in log.wanted(QUESTIONS):
        with log.check(name) as entry:
            entry["answers"] = digest(name)
            assert log.baseline is None or entry["answers"] == log.baseline[name]["answers"]


def tests_in(path, log):
    import pytest
    from hypothesis import Phase, settings

    class Plugin:
        def pytest_collection(self):
            phases = [Phase.explicit, Phase.generate]
            settings.register_profile("unshrunk", settings.default, phases=phases)
            settings.load_profile("unshrunk")

        @pytest.hookimpl(trylast=True)
        def pytest_collection_modifyitems(self, items):
            # Numba's cache goes by the files, so it must never see a mutant.
            known = {
                item.nodeid.partition("::")[2]: item
                for item in items
                if "compiled" not in item.name and not item.get_closest_marker("slow")
            }
            items[:] = [known[name] for name in log.wanted(known)]

        @pytest.hookimpl(wrapper=True)
        def pytest_runtest_protocol(self, item):
            with log.check(item.nodeid.partition("::")[2]):
                return (yield)

        def pytest_runtest_logreport(self, report):
            if report.failed:
                log.note(error=report.longreprtext)
                os._exit(1)

        pytest_collectreport = pytest_runtest_logreport

    options = ["-q", "--tb=line", "--assert=plain", "-p", "no:cacheprovider"]
    status = pytest.main([str(path), *options], [Plugin()])
    assert status in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED), status


def measure(suite, mutants):
    """Each check's CPU time and the mutants whose line it runs, on the sound code."""
    checks, failure = _forked(suite, lambda flags: watch(mutants, flags), len(mutants), None)
    if failure:
        sys.exit(f"the unmutated code fails {failure['check']}:\n{failure['error']}")
    for check in checks.values():
        check["reached"] = [mutants[k].name for k in check["reached"]]
    return checks


def attack(suite, mutant, checks):
    """The first of `checks` that fails on the mutant and how, or None."""
    return _forked(suite, lambda _: plant(mutant), 1, checks)[1]


def _forked(suite, prepare, flag_count, baseline):
    assert "effdom" not in sys.modules
    # The flags are shared memory, so the contenders of a race set them too.
    with tempfile.TemporaryFile() as file, mmap.mmap(-1, flag_count) as flags:
        sys.stdout.flush()
        if not (child := os.fork()):
            _work(suite, prepare, Log(file, flags, baseline))
        try:
            os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(child, signal.SIGKILL)
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        file.seek(0)
        entries = [json.loads(line) for line in file]
    checks = {entry["name"]: entry for entry in entries if "name" in entry}
    if status == 0:
        return checks, None
    stuck = -status in (signal.SIGPROF, signal.SIGALRM)
    errors = [entry["error"] for entry in entries if "error" in entry]
    error = "time-out" if stuck else errors[0] if errors else f"exit status {status}"
    return checks, {"check": next(reversed(checks), "its start"), "error": error}


def _work(suite, prepare, log):
    status = 1
    try:
        os.setpgid(0, 0)
        for stream in (0, 1, 2):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        if log.baseline is not None:
            _allow(_UNTIMED_SECONDS)
        prepare(log.flags)
        suite(log)
        status = 0
    except BaseException:
        log.note(error=traceback.format_exc(-3))
    finally:
        os._exit(status)
