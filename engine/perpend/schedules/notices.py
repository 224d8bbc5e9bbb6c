"""What the user should know of how a schedule was read, each thing said once."""

from collections.abc import Iterator
from dataclasses import dataclass, field

_MOST_LISTED = 200


@dataclass
class Notices:
    said: dict[tuple[str, str], dict[str, None]] = field(default_factory=dict)
    """By kind and text, the items that follow the text."""

    def note(self, text: str) -> None:
        self.said.setdefault(("note", text), {})

    def warn(self, text: str) -> None:
        self.said.setdefault(("warning", text), {})

    def item(self, lead: str, item: str, kind: str = "note") -> None:
        items = self.said.setdefault((kind, lead), {})
        items[item if len(items) < _MOST_LISTED or item in items else "and more"] = None

    def __iter__(self) -> Iterator[tuple[str, str]]:
        """Each one's kind and text, with the warnings last."""
        for (kind, text), items in sorted(self.said.items(), key=lambda pair: pair[0][0]):
            joint = "; " if any("," in item for item in items) else ", "
            yield kind, f"{text}: {joint.join(items)}" if items else text
