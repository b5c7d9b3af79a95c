"""Lets the values of every layer show themselves in a notebook."""

from collections.abc import Callable

# From a value to its representations by MIME type. The top of the package supplies one.
renderers: list[Callable[[object], dict[str, str]]] = []


class Displayable:
    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return {kind: shown for render in renderers for kind, shown in render(self).items()}
