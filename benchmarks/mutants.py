"""Seeded one-line mutations, each run against the claims and tests that execute its line.

A mutant meets a sample of each claim's instances, then the tests, and then the whole claims unless
mutants_harmless.tsv says why it changes no answer. A survivor must have its reason there and give
the sound code's answers (mutant_answers.py), or the run fails. Kernels run as plain Python, and
results are kept until the code changes. Needs Linux.
"""

import argparse
import hashlib
import json
import os
import sys
from collections import Counter
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import mutant_checks as checks
from mutant_rules import mutants_in, pick

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent

# All that depends on where files lie. An area has a count of mutants, and patterns for its files.
AREAS = {
    "reductions": (25, "reductions/**/*.py"),
    "solvers": (25, "solvers/**/*.py"),
    "recognisers": (25, "classes/**/*.py"),
    "derived": (10, "structures/**/derived.py"),
    "portfolio": (25, "oracles/portfolio/**/*.py oracles/engines/components.py"),
}
LEFT_OUT = "reductions/bundles.py classes/witnesses/*.py oracles/portfolio/exact_cover_search.py"
TESTS = (
    "tests/oracles/portfolio/test_*.py tests/reductions/**/test_*.py tests/structures/test_*.py "
    "tests/classes/**/test_*.py tests/solvers/test_*.py tests/oracles/test_oracles.py "
    "tests/gadgets/test_*.py"
)
HARMLESS = HERE / "mutants_harmless.tsv"

SAMPLES, CLAIMS, ANSWERS = "sampled claims", "claims", "answers"
FATES = ["killed by verify", "killed by tests", "harmless", "UNEXPLAINED"]


def files(patterns):
    found = (path for pattern in patterns.split() for path in sorted(ROOT.glob(pattern)))
    return list(dict.fromkeys(found))


def chosen_mutants(seed):
    mutants, left_out = [], files(LEFT_OUT)
    for area, (count, patterns) in AREAS.items():
        paths = [path for path in files(patterns) if path not in left_out]
        picked = pick(mutants_in(area, paths), count, seed)
        if len(picked) < count:
            sys.exit(f"too little code for {count} mutants of the {area}; see AREAS")
        mutants += picked
    return mutants


def fingerprint(paths, *words):
    return hashlib.sha256(
        b"".join([repr(words).encode(), *map(Path.read_bytes, paths)])
    ).hexdigest()


class Trials:
    """Runs suites of checks, and keeps each outcome for as long as the files behind it stand."""

    def __init__(self, mutants, cache):
        self.mutants, self.cache = mutants, cache
        self.tests = {path.relative_to(ROOT).as_posix(): path for path in files(TESTS)}
        self.suites = {
            SAMPLES: checks.sampled_claims,
            CLAIMS: checks.whole_claims,
            ANSWERS: checks.same_answers,
            **{name: partial(checks.tests_in, path) for name, path in self.tests.items()},
        }
        packages = [path.parent.name for path in files("*/__init__.py")]
        shared = files(" ".join(["*.py", *(f"{name}/**/*.py" for name in packages)]))
        shared += [path for path in files("tests/**/*.py") if not path.name.startswith("test_")]
        shared += [HERE / "mutant_checks.py", HERE / "mutant_rules.py"]
        code = fingerprint(shared, [mutant.name for mutant in mutants])
        own = {ANSWERS: [HERE / "mutant_answers.py"], **{k: [v] for k, v in self.tests.items()}}
        self.keys = {name: fingerprint(own.get(name, []), code, name) for name in self.suites}
        kept = json.loads(cache.read_text()) if cache.exists() else {}
        self.known = {key: kept.get(key, {}) for key in [*self.keys.values(), "killers"]}

    def _once(self, suite, subject, find):
        known = self.known[self.keys[suite]]
        if subject not in known:
            known[subject] = find()
            self.cache.parent.mkdir(parents=True, exist_ok=True)
            draft = self.cache.with_suffix(f".{os.getpid()}")
            draft.write_text(json.dumps(self.known))
            draft.replace(self.cache)
        return known[subject]

    def reaching(self, suite, mutant):
        """The checks that execute the mutant's line: its last killer, then the cheapest first."""
        sound = self._once(suite, "", partial(checks.measure, self.suites[suite], self.mutants))
        killer = self.known["killers"].get(mutant.name)
        names = [name for name, check in sound.items() if mutant.name in check["reached"]]
        names.sort(key=lambda name: (name != killer, sound[name]["seconds"]))
        return {name: sound[name] for name in names}

    def failure(self, suite, mutant):
        if not (wanted := self.reaching(suite, mutant)):
            return None
        attack = partial(checks.attack, self.suites[suite], mutant, wanted)
        if not (found := self._once(suite, mutant.name, attack)):
            return None
        self.known["killers"][mutant.name] = found["check"]
        return found["check"] + " (time-out)" * (found["error"] == "time-out")

    def claim_failure(self, mutant):
        """Whole claims are costly, so each is measured only once its sample reaches a survivor."""
        for name in self.reaching(SAMPLES, mutant):
            suite = partial(checks.whole_claims, names=[name])
            sound = self._once(CLAIMS, name, partial(checks.measure, suite, self.mutants))
            attack = partial(checks.attack, suite, mutant, sound)
            if self._once(CLAIMS, f"{mutant.name} {name}", attack):
                self.known["killers"][mutant.name] = name
                return name
        return None

    def test_failure(self, mutant):
        """The file that is named for the mutant's subject goes first."""
        subject = (
            mutant.area if mutant.area == "portfolio" else mutant.path.relative_to(ROOT).parts[0]
        )
        suites = sorted(self.tests, key=lambda name: subject not in name)
        return next(filter(None, (self.failure(suite, mutant) for suite in suites)), None)


def fate_of(mutant, trials, reasons, whole):
    if check := trials.failure(SAMPLES, mutant):
        return "killed by verify", check
    if whole and (check := trials.failure(CLAIMS, mutant)):
        return "killed by verify", check
    if check := trials.test_failure(mutant):
        return "killed by tests", check
    if not whole and mutant.name not in reasons and (check := trials.claim_failure(mutant)):
        return "killed by verify", check
    if question := trials.failure(ANSWERS, mutant):
        return "UNEXPLAINED", f"it changes the answers of {question}"
    if mutant.name not in reasons:
        return "UNEXPLAINED", f"add a test, or a reason to {HARMLESS.name}"
    compared = "same answers" if trials.reaching(ANSWERS, mutant) else "by argument alone"
    return "harmless", f"{reasons[mutant.name]} ({compared})"


def main():
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help=f"names of mutants, or of {', '.join(AREAS)}")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cache", type=Path, default=home / "effdom" / "mutants.json")
    parser.add_argument(
        "--whole-claims",
        action="store_true",
        help="run the whole claims on all that their samples miss, for verify's exact count (slow)",
    )
    options = parser.parse_args()
    if Path(find_spec("effdom").origin).resolve().parent != ROOT:
        sys.exit("effdom must be installed from this checkout: pip install -e .")
    mutants = chosen_mutants(options.seed)
    if unknown := set(options.only) - {*AREAS, *(mutant.name for mutant in mutants)}:
        parser.error(f"no such area or mutant: {', '.join(sorted(unknown))}")
    rows = (line.split("\t") for line in HARMLESS.read_text(encoding="utf-8").splitlines()[1:])
    reasons = {name: reason for name, _, reason in rows}
    checks.load_libraries()
    trials, counts = Trials(mutants, options.cache), Counter()
    for mutant in mutants:
        if options.only and not {mutant.area, mutant.name} & set(options.only):
            continue
        fate, why = fate_of(mutant, trials, reasons, options.whole_claims)
        counts.update([(mutant.area, fate), ("all", fate)])
        place = f"{mutant.path.relative_to(ROOT)}:{mutant.node.lineno}:{mutant.node.col_offset + 1}"
        print(f"{mutant.name} {place} {fate}: {why}")
        if not fate.startswith("killed"):
            print(f"    {mutant.description}")
    print(f"\n{'':12}", *(f"{fate:>17}" for fate in FATES))
    for area in [*AREAS, "all"]:
        print(f"{area:12}", *(f"{counts[area, fate]:17}" for fate in FATES))
    if not options.whole_claims:
        print("The count for verify is a lower bound; --whole-claims gives the exact one.")
    print(f"{sum(os.times()[:4]):.0f} CPU seconds")
    return 1 if counts["all", "UNEXPLAINED"] else 0


if __name__ == "__main__":
    sys.exit(main())
