"""What a page sends with each request. The server keeps nothing, so tabs stay apart."""

import base64
import json
from collections.abc import Iterator
from typing import Any, TypeVar

from starlette.responses import Response

from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.web.editing.page_edits import PageEdits
from perpend.web.guards import LARGEST_UPLOAD, too_large
from perpend.web.registry import PackRegistry

_Kind = TypeVar("_Kind")


def _malformed(what: str) -> InputError:
    return InputError(
        Fault(f"the request is not of the workbench's form: {what}", "Reload the page.")
    )


@frozen
class PageRequest:
    """The JSON body of a request from the page, which is checked as it is read."""

    registry: PackRegistry
    data: dict[str, Any]

    @classmethod
    def read(cls, registry: PackRegistry, body: bytes) -> "PageRequest":
        try:
            data = json.loads(body)
            json.dumps(data, ensure_ascii=False).encode("utf-8")  # refuses lone surrogates
        except (ValueError, RecursionError):
            data = None
        if not isinstance(data, dict):
            raise _malformed("it is not a JSON object")
        return cls(registry, data)

    def get(self, key: str, kind: type[_Kind]) -> _Kind:
        """Reads a key of the given type. One that is absent gives that type's empty value."""
        value = self.data.get(key, kind())
        if not isinstance(value, kind):
            raise _malformed(key)
        return value

    def texts(self, key: str) -> dict[str, str]:
        """Reads a key that maps names to text."""
        if not all(isinstance(text, str) for text in self.get(key, dict).values()):
            raise _malformed(key)
        return self.get(key, dict)

    @property
    def served(self) -> RuleBook:
        """The rules that are chosen on the page, without its edits."""
        return self.registry.book(self.get("rules", dict))

    def editing(self) -> PageEdits:
        edits = self.get("edits", dict)
        if not all(isinstance(fields, dict) for fields in edits.values()):
            raise _malformed("edits")
        texts = list(map(str, self.get("written", list)))
        opened, started_from = self.get("amendment", dict), self.texts("startedFrom")
        return PageEdits(self.served, opened, edits, texts, self._other_books, started_from)

    def _other_books(self) -> Iterator[RuleBook]:
        for each in self.registry.packs[self.served.name]["calculations"]:
            if each["name"] != self.served.calculation:
                yield self.registry.book(self.get("rules", dict) | {"calculation": each["name"]})

    def book(self) -> RuleBook:
        """Builds the chosen rules with the page's edits."""
        return self.editing().book()

    def book_to_keep(self) -> RuleBook:
        """Builds the rules for a download, which is refused if their edits have no reason."""
        editing = self.editing()
        if editing.needs_a_reason:
            remedy = "Say why, and on whose authority, on the Clauses or the Review tab."
            raise InputError(Fault("your amendment needs a reason", remedy))
        return editing.book()

    def member(self) -> Member:
        return Member(self.get("member", dict))

    def with_data(self, data: dict[str, Any]) -> "PageRequest":
        return PageRequest(self.registry, self.data | data)

    def upload(self) -> tuple[str, bytes]:
        """Gives the uploaded file's name and bytes. The name is only a label for messages."""
        return self.get("name", str)[:200] or "upload", _decoded(self.get("file", str))

    def uploads(self, key: str) -> dict[str, bytes]:
        """Gives the bytes of several files by their names, which are not yet known to be safe."""
        return {name: _decoded(text) for name, text in self.texts(key).items()}


def _decoded(text: str) -> bytes:
    try:
        content = base64.b64decode(text)
    except ValueError:
        raise _malformed("file") from None
    if len(content) > LARGEST_UPLOAD:
        raise too_large(LARGEST_UPLOAD)
    return content


def download(content: str | bytes) -> Response:
    """Answers with a file. The page names it, so no text of the user's goes into a header."""
    return Response(content, media_type="application/octet-stream")
