"""`effdom convert`."""

import click

from .common import echo_json, format_option, json_option, read_instances


@click.command()
@click.argument("file")
@click.option("-o", "--output", metavar="OUT", required=True, help='The file to write, or "-".')
@click.option("--to", metavar="NAME", help="The format to write, if OUT's ending should not pick.")
@click.option(
    "--drop",
    multiple=True,
    type=click.Choice(["labels", "weights", "isolated", "secondary"]),
    help="Allow the loss of what the new format cannot hold. May be repeated.",
)
@format_option
@click.option("--encoding", metavar="NAME", help="FILE's code page, such as cp1251.")
@json_option
def convert(
    file: str,
    output: str,
    to: str | None,
    drop: tuple[str, ...],
    file_format: str | None,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Write FILE in another format.

    OUT's ending names the format, and .gz, .xz or .bz2 after it compresses. Weights, isolated
    vertices and secondary items are never lost without --drop. See `effdom list formats`.
    """
    from ..formats import write_all

    if as_json and output == "-":
        raise click.UsageError("--json and `-o -` would both write to standard output")
    if output == "-" and to is None:
        raise click.UsageError("with `-o -`, name the format with --to")
    count = write_all(read_instances(file, file_format, encoding=encoding), output, to, drop=drop)
    if as_json:
        echo_json({"output": output, "instances": count})
