"""Lets the values of every layer show themselves in a notebook without importing `views`."""

from importlib import import_module


class Displayable:
    """A mixin for Jupyter. `effdom.views` is loaded only when a notebook asks."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        bundle: dict[str, str] = import_module(".views.notebook", __package__).bundle(self)
        return bundle
