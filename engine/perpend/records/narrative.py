"""What a job says in words and pictures, as its file gives it and its record keeps it."""

import base64
import datetime
import hashlib
import re
from dataclasses import field
from typing import Literal

from perpend.frozen import frozen

ImageFormat = Literal["png", "jpg", "svg"]


@frozen
class Image:
    name: str
    """The file's own name, without its folder."""
    format: ImageFormat
    sha256: str
    base64: str

    @classmethod
    def of(cls, name: str, format_: ImageFormat, content: bytes) -> "Image":
        encoded = base64.b64encode(content).decode("ascii")
        return cls(name, format_, hashlib.sha256(content).hexdigest(), encoded)

    @property
    def content(self) -> bytes:
        return base64.b64decode(self.base64)

    @property
    def matches_its_hash(self) -> bool:
        try:
            return hashlib.sha256(self.content).hexdigest() == self.sha256
        except ValueError:
            return False


@frozen
class Section:
    title: str
    text: str = ""
    """Markdown as typed, in which `{name}` quotes a value of the job."""
    image: Image | None = None


def _rank(revision: str) -> tuple[str, tuple[int, str]] | None:
    """Gives a revision's series and its place in that: `AA` follows `Z`, and `P10` follows `P9`."""
    if numbered := re.fullmatch(r"(\D*)(\d{1,9})", revision := revision.strip().upper()):
        return f"{numbered[1]}0", (int(numbered[2]), "")
    return ("A", (len(revision), revision)) if re.fullmatch("[A-Z]{1,2}", revision) else None


@frozen
class Revision:
    revision: str
    date: str = ""
    by: str = ""
    checked: str = ""
    note: str = ""

    def is_dated_after(self, other: "Revision") -> bool:
        try:
            return datetime.date.fromisoformat(self.date) > datetime.date.fromisoformat(other.date)
        except ValueError:
            return False

    def plainly_follows(self, other: "Revision") -> bool:
        """Letters far apart may be stages, as T for tender before C for construction."""
        own, others = self.revision.strip().upper(), other.revision.strip().upper()
        are_letters = len(own) == len(others) == 1 and own.isalpha()
        is_a_leap = are_letters and ord(own) - ord(others) > 2  # I and O are often passed over
        return self.is_later_than(other) and (self.is_dated_after(other) or not is_a_leap)

    def is_later_than(self, other: "Revision") -> bool:
        """Goes by names of one series, or else by dates. If they disagree, neither is later."""
        own, others = _rank(self.revision), _rank(other.revision)
        if own and others and own[0] == others[0]:
            return own[1] > others[1] and not other.is_dated_after(self)
        return bool(self.revision) and self.is_dated_after(other)


@frozen
class Narrative:
    sections: tuple[Section, ...] = ()
    revisions: tuple[Revision, ...] = ()
    titles: dict[str, str] = field(default_factory=dict)
    """The title of each value that has one, by its name."""
    parts: dict[str, dict[str, str]] = field(default_factory=dict)
    """For each value that is built up, the formula of each part under its label."""

    @property
    def images(self) -> list[Image]:
        return [section.image for section in self.sections if section.image]


@frozen
class ChangesSince:
    """How a job differs from an earlier issue of it."""

    issue: str
    """Such as "revision A", or else the earlier file's name."""
    members: dict[str, str]
    """By id: "changed", "added" or "removed". A member that is the same is left out."""
