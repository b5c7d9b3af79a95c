"""The short models that a user would write for CP-SAT, HiGHS, RC2 and xcover.

Each peer imports its library and returns a function from a problem to its answer: the optimum,
or whether there is a solution.
"""

import os
from itertools import combinations


def textbook_rows(problem):
    """(items, least, most) for each constraint, straight from the definition."""
    instance = problem.instance
    if problem.name == "xc":
        stars = zip(instance.incident.lists(), problem.is_primary.tolist(), strict=True)
        return [(star, int(primary), 1) for star, primary in stars]
    if problem.name == "mwis":
        return [(edge, 0, 1) for edge in instance.members.lists()]
    if problem.item == "edge":
        stars = instance.incident.lists()
        rows = [sorted({*stars[u], *stars[v]}) for u, v in instance.members.lists()]
    else:
        rows = [[v, *row] for v, row in enumerate(instance.adjacency.lists())]
    least, most = {"partition": (1, 1), "packing": (0, 1), "cover": (1, None)}[problem.kind]
    return [(row, least, most) for row in rows]


def textbook_clauses(problem):
    from pysat.card import CardEnc

    top = problem.item_count
    for row, least, most in textbook_rows(problem):
        literals = [item + 1 for item in row]
        if least:
            yield literals
        if most and len(row) <= 12:
            yield from ([-a, -b] for a, b in combinations(literals, 2))
        elif most:
            counter = CardEnc.atmost(literals, 1, top_id=top)
            top = counter.nv
            yield from counter.clauses


def weights_of(problem):
    return problem.item_weights.scaled.tolist()


def cp_sat():
    from ortools.sat.python import cp_model

    def solve(problem):
        model = cp_model.CpModel()
        x = [model.new_bool_var("") for _ in range(problem.item_count)]
        for row, least, most in textbook_rows(problem):
            exclusive = model.add_exactly_one if least else model.add_at_most_one
            (exclusive if most else model.add_bool_or)([x[item] for item in row])
        if problem.sense:
            total = cp_model.LinearExpr.weighted_sum(x, weights_of(problem))
            (model.maximize if problem.sense == "max" else model.minimize)(total)
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = max(8, os.cpu_count())  # Its full portfolio needs eight.
        solved = solver.solve(model) == cp_model.OPTIMAL
        return round(solver.objective_value) if problem.sense and solved else solved

    return solve


def highs():
    import highspy

    def solve(problem):
        model, count = highspy.Highs(), problem.item_count
        model.setOptionValue("output_flag", False)
        model.setOptionValue("mip_rel_gap", 0.0)
        sign = {"min": 1, "max": -1, None: 0}[problem.sense]
        model.addVars(count, [0] * count, [1] * count)
        model.changeColsCost(count, range(count), [sign * w for w in weights_of(problem)])
        model.changeColsIntegrality(count, range(count), [1] * count)
        for row, least, most in textbook_rows(problem):
            model.addRow(least, most or highspy.kHighsInf, len(row), row, [1] * len(row))
        model.run()
        solved = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return sign * round(model.getObjectiveValue()) if sign and solved else solved

    return solve


def rc2():
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    def solve(problem):
        formula, weights = WCNF(), weights_of(problem)
        formula.nv = problem.item_count
        formula.extend(textbook_clauses(problem))
        for item, weight in enumerate(weights if problem.sense else (), start=1):
            formula.append([item if problem.sense == "max" else -item], weight=weight)
        kind = RC2Stratified if len(set(weights)) > 1 else RC2
        with kind(formula, adapt=True, exhaust=True, minz=True) as solver:
            solved = solver.compute() is not None
            if not (problem.sense and solved):
                return solved
            return sum(weights) - solver.cost if problem.sense == "max" else solver.cost

    return solve


def xcover_covers(problem):
    from xcover import covers

    rows = textbook_rows(problem)
    options = [[] for _ in range(problem.item_count)]
    for place, (row, _, _) in enumerate(rows):
        for item in row:
            options[item].append(place)
    primary = [place for place, (_, least, _) in enumerate(rows) if least]
    secondary = [place for place, (_, least, _) in enumerate(rows) if not least]
    return covers(options, primary=primary, secondary=secondary)


def xcover():
    return lambda problem: next(xcover_covers(problem), None) is not None


PEERS = {"CP-SAT": cp_sat, "HiGHS": highs, "RC2": rc2, "xcover": xcover}
