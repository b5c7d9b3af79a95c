"""`effdom generate`."""

import click
from click.core import ParameterSource

from .common import echo_json, json_option

_MOST_LISTED = 20_000_000


@click.command()
@click.argument("class_name", metavar="CLASS")
@click.argument("n", type=click.IntRange(min=0))
@click.option("--seed", default=0, show_default=True, help="The same seed gives the same output.")
@click.option(
    "--count",
    type=click.IntRange(min=1),
    default=1,
    help="Make this many, from consecutive seeds. Several need graph6, sparse6 or --json.",
)
@click.option("--all", "every", is_flag=True, help="Print every member, up to isomorphism.")
@click.option(
    "--edges", type=click.IntRange(min=0), metavar="M", help="With --all: only those with M edges."
)
@click.option("--planted", metavar="PROBLEM", help="Hide a solution of ed, eed or xc in it.")
@click.option("-o", "--output", metavar="OUT", default="-", help="The file to write.")
@click.option("--to", metavar="NAME", help="The format to write, if OUT's ending should not pick.")
@click.option("--model", "model_path", metavar="PATH", help="Where to write the model.")
@json_option
def generate(
    class_name: str,
    n: int,
    seed: int,
    count: int,
    every: bool,
    edges: int | None,
    planted: str | None,
    output: str,
    to: str | None,
    model_path: str | None,
    as_json: bool,
) -> None:
    """Make a random member of CLASS with N vertices, or all of them.

    CLASS is graph, hypergraph, a name from `effdom list classes`, several such names joined by &
    as in "cubic & connected", interval-bigraph or
    interval-filament. The last two come with a model, which goes to OUT.model.json, or into a
    closing comment on standard output.
    """
    from .. import generators
    from ..formats import write_all
    from ..formats.stored import instance_to_json
    from ..generators.registry import MODELLED
    from ..generators.saving import default_format, write_with_model

    if every:
        source = click.get_current_context().get_parameter_source
        if planted or model_path or {source("seed"), source("count")} != {ParameterSource.DEFAULT}:
            raise click.UsageError("--all does not go with --seed, --count, --planted or --model")
        _write_members(class_name, n, edges, output, to, as_json)
        return
    if edges is not None:
        raise click.UsageError("--edges goes with --all")
    seeds = range(seed, seed + count)
    modelled = class_name in MODELLED or model_path is not None
    if as_json and output == "-":
        if to or model_path:
            raise click.UsageError("--json prints everything itself; add -o to write files")
        for each in seeds:
            if modelled:
                graph, model = generators.generate_with_model(
                    class_name, n, seed=each, planted=planted
                )
                made = {**instance_to_json(graph), "model": model.to_json()}
            else:
                made = instance_to_json(
                    generators.generate(class_name, n, seed=each, planted=planted)
                )
            echo_json({"class": class_name, "seed": each, **made})
        return
    if output == "-":
        to = to or default_format(class_name, count)
    if modelled:
        if count > 1:
            raise click.UsageError("several graphs with their models need --json and no -o")
        graph, model = generators.generate_with_model(class_name, n, seed=seed, planted=planted)
        model_path = write_with_model(graph, model, output, to, model_path)
    else:
        write_all(
            (generators.generate(class_name, n, seed=s, planted=planted) for s in seeds), output, to
        )
    if as_json:
        echo_json({"output": output, "instances": count, "model": model_path})


def _write_members(
    class_name: str, n: int, edges: int | None, output: str, to: str | None, as_json: bool
) -> None:
    from ..classes.registry import class_named
    from ..errors import InputError
    from ..formats.graphs.graph6 import from_graph6
    from ..formats.stored import instance_to_json
    from ..generators.enumeration import hypergraph_members, members
    from ..generators.saving import with_edges, write_codes

    chosen, printed = class_named(class_name), as_json and output == "-"
    if printed and to:
        raise click.UsageError("--json prints everything itself; add -o to write files")
    if chosen.kind != "graph":
        if edges is None or not printed:
            raise click.UsageError("--all lists hypergraphs with --edges M and --json, and no -o")
        for each in hypergraph_members(chosen.name, n, edges):
            echo_json({"class": class_name, **instance_to_json(each)})
        return
    if (codes := members(chosen.name, n, _MOST_LISTED)) is None:
        raise InputError(
            f"{chosen} is out of reach at {n} vertices: --all lists up to {_MOST_LISTED:,} graphs "
            "with up to 62 vertices; narrow the class or lower N"
        )
    codes = codes if edges is None else with_edges(codes, edges)
    if printed:
        for code in codes:
            echo_json({"class": class_name, **instance_to_json(from_graph6(code.decode()))})
        return
    write_codes(codes, output, to)
    if as_json:
        echo_json({"output": output, "instances": len(codes), "model": None})
