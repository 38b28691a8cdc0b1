"""XML from users, streamed through expat within limits. A file that declares an entity is refused."""

from collections.abc import Iterable
from pathlib import Path
from xml.parsers import expat

from pace_app.base.errors import InputError
from pace_app.logs.source import LONGEST_LINE

DEEPEST = 100


class XmlReader:
    """A base for readers of XML, which override `start`, `text` and `end`.

    Elements' names come in lower case and without prefixes.
    """

    def __init__(self, path: Path, format_name: str) -> None:
        self._path, self._format_name = path, format_name
        self.open_elements: list[str] = []
        self._skipped_lines = 0
        self._parser = expat.ParserCreate("utf-8")  # the text has been decoded, whatever it declares
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = lambda _: self.end(self.open_elements.pop())
        self._parser.CharacterDataHandler = self.text
        self._parser.StartDoctypeDeclHandler = self._doctype

    def start(self, name: str, attributes: dict[str, str]) -> None:
        """Handle an element's opening tag."""

    def text(self, text: str) -> None:
        """Handle a piece of the innermost element's text."""

    def end(self, name: str) -> None:
        """Handle an element's closing tag."""

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._path}, line {self.line}: {cause}")

    def _doctype(self, name: str, system_id: str | None, public_id: str | None, has_declarations: int) -> None:
        if has_declarations:
            cause = "declares XML entities or defaults, which are never expanded"
            raise self.error(f"{cause}; expected plain {self._format_name}")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.open_elements.append(name := name.rpartition(":")[2].lower())
        if len(self.open_elements) > DEEPEST:
            raise self.error(f"is nested deeper than the limit of {DEEPEST} elements")
        self.start(name, attributes)

    def read(self, blocks: Iterable[str]) -> bool:
        """Parse the file's text. Return False if it is cut short."""
        fed = 0
        try:
            for block in blocks:
                if not fed:  # XML allows nothing before its declaration
                    self._skipped_lines = block[: max(block.find("<"), 0)].count("\n")
                    block = block.lstrip()
                data = block.encode()
                self._parser.Parse(data)
                if (fed := fed + len(data)) - self._parser.CurrentByteIndex > LONGEST_LINE:
                    raise self.error(f"has a tag or comment longer than the limit of {LONGEST_LINE:,} characters")
        except expat.ExpatError as error:
            raise self.error(f"is not well-formed XML ({expat.ErrorString(error.code)})") from error
        try:
            self._parser.Parse(b"", True)
        except expat.ExpatError:
            return False
        return True
