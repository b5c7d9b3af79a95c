"""Walking through XML with line numbers, within the nesting limit, and without entities."""

import re
from typing import ClassVar
from xml.parsers import expat

from ...errors import InputError
from ...structures.limits import require_within

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")


class XmlReader:
    """`start` and `end` get the tags below the root that lead to an element, and its attributes."""

    root: ClassVar[str]

    def __init__(self) -> None:
        self.open: list[tuple[str, dict[str, str]]] = []
        self.text: list[str] = []
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self.text.append
        self._parser.EntityDeclHandler = self._refuse_entity

    def start(self, path: list[str], attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def end(self, path: list[str], attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def parse(self, text: str) -> None:
        # The text is decoded already, so the declaration has nothing left to say.
        body = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text)
        try:
            self._parser.Parse(body, True)
        except expat.ExpatError as error:
            reason = f"the XML is cut off or damaged: {expat.ErrorString(error.code)}"
            raise InputError(f"line {error.lineno}: {reason}") from None

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.line}: {message}")

    def required(self, *keys: str) -> list[str]:
        tag, attributes = self.open[-1]
        for key in keys:
            if key not in attributes:
                raise self.error(f"<{tag}> needs the attribute {key!r}")
        return [attributes[key] for key in keys]

    def _refuse_entity(self, *_: object) -> None:
        raise self.error("the file declares an XML entity, and effdom does not expand them")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        if not self.open and tag != self.root:
            raise self.error(f"the XML file holds <{tag}>, not <{self.root}>")
        self.open.append((tag, attributes))
        depth = len(self.open)
        require_within("nesting", depth, f"line {self.line}: the XML nests {{}} levels deep")
        self.text.clear()
        self.start([tag for tag, _ in self.open[1:]], attributes)

    def _end(self, _: str) -> None:
        self.end([tag for tag, _ in self.open[1:]], self.open[-1][1])
        self.open.pop()
