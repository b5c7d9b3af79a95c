"""`effdom reduce`."""

import click

from .common import echo_json, format_option, json_option, read_instance
from .problem_options import k_option


@click.command()
@click.argument("names", metavar="NAME[,NAME]...")
@click.argument("file")
@click.option("-o", "--output", metavar="TARGET", required=True, help="The file for the target.")
@click.option("--to", metavar="NAME", help="TARGET's format, if its ending should not pick.")
@click.option("--bundle", "bundle_path", metavar="PATH", help="[default: TARGET.bundle.json]")
@click.option("--weighted", is_flag=True, help="Use FILE's weights for ed, eed, mim and xc too.")
@k_option
@format_option
@json_option
def reduce(
    names: str,
    file: str,
    output: str,
    to: str | None,
    bundle_path: str | None,
    weighted: bool,
    k: int | None,
    file_format: str | None,
    as_json: bool,
) -> None:
    """Apply a chain of reductions to FILE, for an outside solver.

    The target's vertices and hyperedges are numbered. `effdom lift` uses the bundle to map an
    answer back. See `effdom list reductions`.
    """
    from ..reductions import chain
    from ..reductions.bundles import write_bundle

    if output == "-":
        raise click.UsageError("TARGET must be a file")
    reduction, bundle_path = chain(names), bundle_path or f"{output}.bundle.json"
    instance = read_instance(file, file_format, reduction.source)
    step = reduction.apply(reduction.source.asked(instance, weighted or None, k))
    write_bundle(step, output, bundle_path, to)
    target = step.target
    facts = {
        "reduction": reduction.name,
        "problem": target.name,
        "weighted": target.weights is not None,
        "n": target.instance.n,
        "m": target.instance.m,
        "target": output,
        "bundle": bundle_path,
    }
    if target.takes_threshold:
        facts["k"] = target.k
    if as_json:
        echo_json(facts)
        return
    click.echo(
        "wrote {target}: {problem} on n = {n}, m = {m}".format(**facts)
        + ", weighted" * bool(target.weights)
        + f"; solve it with --k {target.k}" * (target.k is not None)
    )
    click.echo(f"wrote {bundle_path}, for `effdom lift`")
