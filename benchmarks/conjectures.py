"""Whether a default run refutes known false statements and lets true ones hold, and how fast.

    python benchmarks/conjectures.py [NAME]... [--form class|bare] [--jobs J] [--seed S]

Each statement runs on its class, and from a bare premise on all graphs. The target is a minute for
each false one on its class, at its smallest size where that is known. Empty the user's cache folder
first to include the enumeration, and take geng off PATH to time it without nauty.
"""

import argparse
import sys
import time

from conjectures_stated import FALSE, FURTHER, TRUE, Statement

import effdom


def as_claim(statement: Statement, form: str):
    tests = [each for each in (statement.bare if form == "bare" else None, statement.also) if each]

    def premise(graph, oracles):
        return all(test(*(graph, oracles)[: test.__code__.co_argcount]) for test in tests)

    on = statement.on if form == "class" else "graph"
    return effdom.claim(on, premise=premise if tests else None, id=statement.name)(statement.check)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", help="statements, or false, true or further")
    parser.add_argument("--form", choices=["class", "bare"])
    parser.add_argument("--jobs", type=int, help="default: every core")
    parser.add_argument("--seed", type=int, default=0)
    options, misses = parser.parse_args(), 0
    print(f"{'statement':24} {'form':6} {'wall s':>6} {'CPU s':>6} {'tested':>7}  outcome")
    for group, statements in {"false": FALSE, "true": TRUE, "further": FURTHER}.items():
        for statement in statements:
            if options.names and not {group, statement.name} & set(options.names):
                continue
            for form in [options.form] if options.form else ["class", "bare"]:
                if form == "bare" and statement.bare is None:
                    continue
                wall, cpu = time.perf_counter(), time.process_time()
                claim = as_claim(statement, form)
                verdict = effdom.verify(claim, jobs=options.jobs, seed=options.seed)
                wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
                found = verdict.counterexample
                said = f"{verdict.status}: {verdict.coverage}"
                right = verdict.status == ("holds" if group == "true" else "refuted")
                if found is not None:
                    said = f"refuted at n = {found.instance.n}, found at {found.first_found.n}"
                    right &= statement.smallest in (None, found.instance.n)
                misses += not right and form == "class" and group != "further"
                row = (
                    f"{statement.name:24} {form:6} {wall:6.1f} {cpu:6.1f} {verdict.premise_met:7,}"
                )
                print(f"{row}  {'' if right else 'MISSED, '}{said}", flush=True)
    print("CPU seconds are those of this process, so they are the whole only with --jobs 1.")
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main())
