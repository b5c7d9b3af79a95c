"""`effdom classify`."""

import sys
from collections import Counter
from collections.abc import Iterable

import click

from .common import Exit, echo_json, format_option, json_option, read_instances


@click.command()
@click.argument("file")
@click.option(
    "--class",
    "names",
    metavar="NAME",
    multiple=True,
    help="Test only this class or expression; may be repeated. See `effdom list classes`.",
)
@click.option("--count", is_flag=True, help="Print only how many instances are in each class.")
@click.option("--check", is_flag=True, help="Pass each witness through the separate checker.")
@format_option
@json_option
def classify(
    file: str,
    names: tuple[str, ...],
    count: bool,
    check: bool,
    file_format: str | None,
    as_json: bool,
) -> None:
    """Say which classes each instance in FILE ("-" is standard input) is in, and why."""
    from .. import classes
    from ..classes.registry import class_names

    members: Counter[str] = Counter()
    total = 0
    for instance in read_instances(file, file_format):
        total += 1
        if count and not check:
            members.update(
                {
                    name: int(classes.is_member(instance, name))
                    for name in class_names(instance, names or None)
                }
            )
            continue
        found = classes.classify(instance, names or None)
        members.update({name: int(each.member) for name, each in found.items()})
        for each in found.values() if check else ():
            classes.check_witness(instance, each)
        if count:
            continue
        if as_json:
            answers = {name: each.member for name, each in found.items()}
            witnesses = {name: each.witness.to_json() for name, each in found.items()}
            echo_json(
                {"n": instance.n, "m": instance.m, "classes": answers, "witnesses": witnesses}
            )
        else:
            click.echo(f"{type(instance).__name__}, n = {instance.n}, m = {instance.m}")
            for name, each in found.items():
                click.echo(f"  {name:<{_width(found)}}{'yes' if each else 'no':<5}{each.witness}")
    if count and as_json:
        echo_json({"instances": total, "counts": members})
    elif count or total != 1:
        lines = (f"\n  {name:<{_width(members)}}{size:,}" for name, size in members.items())
        click.echo(f"{total:,} instance{'s' * (total != 1)}{''.join(lines)}", err=as_json)
    sys.exit(Exit.OK if total else Exit.UNDECIDED)


def _width(names: Iterable[str]) -> int:
    return max(17, *map(len, names)) + 2
