"""What the user should know of how a schedule was read, each thing said once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

_MOST_LISTED = 200


@dataclass
class Notices:
    said: dict[tuple[str, str], dict[str, None]] = field(default_factory=dict)
    """By kind and text, the items that follow the text."""
    on_paper: dict[str, str] = field(default_factory=dict)
    """For a text that speaks of options or of this run, what a filed job says instead."""

    def note(self, text: str, on_paper: str | None = None) -> None:
        self._items("note", text, on_paper)

    def warn(self, text: str, on_paper: str | None = None) -> None:
        self._items("warning", text, on_paper)

    def item(self, lead: str, item: str, kind: str = "note", on_paper: str | None = None) -> None:
        items = self._items(kind, lead, on_paper)
        items[item if len(items) < _MOST_LISTED or item in items else "and more"] = None

    def _items(self, kind: str, text: str, on_paper: str | None) -> dict[str, None]:
        if on_paper is not None:
            self.on_paper[text] = on_paper
        return self.said.setdefault((kind, text), {})

    def _worded(self, instead: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        for (kind, lead), items in sorted(self.said.items(), key=lambda pair: pair[0][0]):
            joint = "; " if any("," in item for item in items) else ", "
            if text := instead.get(lead, lead):
                yield kind, f"{text}: {joint.join(items)}" if items else text

    def __iter__(self) -> Iterator[tuple[str, str]]:
        """Gives each notice's kind and text, with the warnings last."""
        return self._worded({})

    def for_a_job(self) -> list[str]:
        return [text for _, text in self._worded(self.on_paper)]
