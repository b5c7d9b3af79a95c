"""How commands are told a problem and its threshold."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ..problems import Problem

k_option = click.option(
    "--k",
    type=int,
    metavar="K",
    help="The threshold, or the target of subset-sum. Without a threshold, the optimum is found.",
)


def problem_named(name: str) -> type[Problem]:
    """A built-in problem, or a user's own as FILE.py:NAME."""
    from ..problems import PROBLEMS

    if name in PROBLEMS:
        return PROBLEMS[name]
    from ..verification.user_code.arguments import problem_class

    return problem_class(name)
