"""`effdom generate`."""

import click

from .common import echo_json, json_option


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
    planted: str | None,
    output: str,
    to: str | None,
    model_path: str | None,
    as_json: bool,
) -> None:
    """Make a random member of CLASS with N vertices.

    CLASS is graph, hypergraph, a name from `effdom list classes`, interval-bigraph or
    interval-filament. The last two come with a model, which goes to OUT.model.json, or into a
    closing comment on standard output.
    """
    from .. import generators
    from ..formats import write_all
    from ..formats.stored import instance_to_json
    from ..generators.registry import MODELLED
    from ..generators.saving import default_format, write_with_model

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
