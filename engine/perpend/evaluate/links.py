"""Says where a member of a job got an input from, so that its record and its sheet can too."""

from dataclasses import asdict
from typing import Any

from perpend.frozen import frozen
from perpend.language.printing import word_text
from perpend.language.tree import Value


@frozen
class LinkSource:
    """One thing that a formula reads: a value of the job, or a value of another member."""

    written: str
    """As the formula has it, such as `span`, `W2.Gk_base` or `max(W2.N)`."""
    member: str
    """The other member's id. It is empty for a value of the job."""
    value: Value
    unit: str

    @property
    def name(self) -> str:
        """The name that is read, without its member or any `max` or `min`."""
        return self.written.rstrip(")").rpartition(".")[2]


@frozen
class Link:
    """A formula of a job file, worked out. It gives a member's input or a value of the job."""

    path: tuple[str, ...]
    """Where it stands: `("Gk",)`, or `("load_cases", "Wind", "Gk")`, or likewise in `options`."""
    formula: str
    """It is empty for a value of the job that was typed as a plain amount or word."""
    working: str
    """The formula with numbers in place of its names. It is empty if that would say nothing new."""
    value: Value
    unit: str
    sources: tuple[LinkSource, ...]

    @property
    def name(self) -> str:
        return self.path[-1]

    @property
    def input(self) -> str:
        """Its `name`, or for a cell such as `loads.1.P` the name of the list."""
        return self.name.partition(".")[0]

    @property
    def members(self) -> list[str]:
        """The ids of the members that it reads, each once."""
        return list(dict.fromkeys(source.member for source in self.sources if source.member))

    def as_typed(self) -> str:
        """Writes its value as a member file would have it, with every digit."""
        if isinstance(self.value, float):
            return f"{self.value:.15g} {self.unit}".strip()
        return word_text(self.value)

    def as_data(self) -> dict[str, Any]:
        sources = [asdict(source) for source in self.sources]
        return asdict(self) | {"path": list(self.path), "sources": sources}
