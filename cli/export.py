"""`effdom export`."""

import sys
from pathlib import Path

import click

from ..errors import InputError
from .common import Exit, echo_json, format_option, json_option, problem_argument, read_instance
from .problem_options import k_option, problem_named
from .solve import timeout_option, weighted_option


@click.command()
@problem_argument
@click.argument("file")
@click.option("-o", "output", metavar="OUT", required=True, help='The formula; "-" prints it.')
@click.option("--to", metavar="NAME", help="cnf, wcnf, lp or mps; by default OUT's ending.")
@click.option("--bundle", metavar="OUT.json", help="Also write what `effdom lift` needs.")
@weighted_option
@k_option
@click.option(
    "--proof",
    metavar="OUT.drat",
    help='Prove the "no" or the optimum. Write the DRAT proof here, and the CNF it refutes to OUT.',
)
@timeout_option
@format_option
@json_option
def export(
    problem_name: str,
    file: str,
    output: str,
    to: str | None,
    bundle: str | None,
    weighted: bool,
    k: int | None,
    proof: str | None,
    timeout: float | None,
    file_format: str | None,
    as_json: bool,
) -> None:
    """Write PROBLEM on FILE for an outside SAT, MaxSAT or ILP solver, or a proof checker.

    Variable i is the i-th vertex or edge. Exits with 3 if the time for a proof ran out.
    """
    from .. import dispatch, oracles
    from ..formats.text.atomic_writes import write_atomically
    from ..problems.results.json_results import json_label, json_number
    from ..reductions.bundles import write_export_bundle

    to = to or Path(output).suffix.lower().lstrip(".")
    if not to:
        raise InputError("name the format with --to: cnf, wcnf, lp or mps")
    if proof and to != "cnf":
        raise InputError(f"a proof refutes a cnf formula, not {to}")
    if bundle and (proof or to not in ("cnf", "wcnf")):
        raise InputError("a bundle maps back a model of a cnf or wcnf formula, without --proof")
    if output == "-" and as_json:
        raise InputError("--json needs standard output; give -o a file")
    paths = [Path(each).resolve() for each in (file, output, proof, bundle) if each and each != "-"]
    if len(set(paths)) < len(paths) or "-" in (proof, bundle):
        raise InputError(
            "the instance, the formula and the proof or bundle each need a file of their own"
        )
    kind = problem_named(problem_name)
    problem = kind.asked(read_instance(file, file_format, kind), weighted or None, k)
    facts = {"problem": problem.name, "format": to, "output": output, "proof": proof}
    facts["bundle"] = bundle
    if proof:
        try:
            result, text, steps = dispatch.exported_proof(problem, timeout)
        except TimeoutError:
            click.echo("the time ran out; nothing was written", err=True)
            sys.exit(Exit.UNDECIDED)
        write_atomically(proof, steps)
        if not as_json:
            claim = "there is no solution" if result.value is None else f"{result.value} is optimal"
            click.echo(f"{proof} refutes {output}, so {claim}", err=output == "-")
    else:
        result, text = None, oracles.export(problem, to)
    if bundle:
        write_export_bundle(problem, bundle)
    if output == "-":
        click.echo(text, nl=False)
    else:
        write_atomically(output, text)
    if as_json:
        answer = {"status": result.status, "value": json_number(result.value)} if result else {}
        echo_json({**facts, **answer, "variables": list(map(json_label, problem.items))})
