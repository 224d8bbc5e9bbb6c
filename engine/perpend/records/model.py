"""The shape of a record, which outlives the program that wrote it.

These are the keys of the JSON itself, and not a copy in classes, so a checksum is of what was
written. They are checked where a record is read. A key that some release did not write is optional.
"""

from collections.abc import Mapping
from typing import Any, NotRequired, Required, TypedDict

from perpend.packs.fingerprint import digest

FORMAT = 1


_NO_FLOAT = {str, int, bool, type(None)}


def _with_whole_numbers(data: Any) -> Any:
    """Makes 13.0 into 13, as JavaScript does, so that a record that it saves still verifies."""
    # Most values need no change, and skipping the call for those saves time.
    if isinstance(data, dict):
        return {k: v if type(v) in _NO_FLOAT else _with_whole_numbers(v) for k, v in data.items()}
    if isinstance(data, float):
        return int(data) if data.is_integer() else data
    if isinstance(data, (list, tuple)):
        return [v if type(v) in _NO_FLOAT else _with_whole_numbers(v) for v in data]
    return data


def checksum_of(record: Mapping[str, Any]) -> str:
    """Hashes everything in the record but its own checksum."""
    return digest(_with_whole_numbers({k: v for k, v in record.items() if k != "checksum"}))


class AmendmentText(TypedDict):
    amendment: str
    reason: str
    file: str
    text: str
    tables: dict[str, str]


class RulesText(TypedDict):
    """All the text that a rule book is built from, with the fingerprint of its meaning."""

    pack: str
    calculation: NotRequired[str]
    passed_over: NotRequired[list[str]]
    version: NotRequired[str]
    digest: NotRequired[str]
    is_altered: NotRequired[bool]
    as_of: NotRequired[str]
    dated: NotRequired[list[dict[str, Any]]]
    title: str
    amendments: list[AmendmentText]
    sha256: str
    files: dict[str, str]


class ValueEntry(TypedDict):
    value: Any
    unit: NotRequired[str]
    reason: NotRequired[str]


class StepEntry(ValueEntry):
    """What a replay reads of a step. Its other keys are wording, which the checksum covers."""

    name: str
    origin: str
    arguments: NotRequired[list[Any]]


class CheckEntry(TypedDict):
    name: str
    title: str
    clause: str
    passes: bool
    ratio: float | None
    advice: str


class WarningEntry(TypedDict):
    name: str
    text: str


class NoteEntry(WarningEntry):
    warning: bool
    clause: str


class Tried(TypedDict):
    """How one option or one load case came out."""

    name: str | None
    verdict: str | None
    governing: str | None
    utilisation: NotRequired[float | None]
    values: NotRequired[dict[str, ValueEntry]]


class GivenEntries(TypedDict, total=False):
    """What was given for a member, from which a replay starts."""

    sheet: dict[str, str]
    inputs: Required[dict[str, str]]
    not_read: dict[str, str]
    reading_warnings: list[WarningEntry]
    load_case_inputs: dict[str, dict[str, str | None]]
    option_inputs: dict[str, dict[str, str | None]]
    links: list[dict[str, Any]]
    origins: dict[str, dict[str, Any]]
    doubts: list[dict[str, Any]]
    predates_doubts: bool


class Record(GivenEntries):
    """One member's derivation."""

    format: int
    engine: str
    id: str | None
    verdict: str | None
    governing: str | None
    only: list[str] | None
    values: dict[str, ValueEntry]
    assumed: list[str]
    checks: list[CheckEntry]
    notes: list[NoteEntry]
    relies_on: list[dict[str, Any]]
    not_checked: list[str]
    steps: list[StepEntry]
    rules: RulesText
    load_case: NotRequired[str | None]
    load_cases: NotRequired[list[Tried]]
    option: NotRequired[str]
    options: NotRequired[list[Tried]]
    checksum: NotRequired[str]
    row: NotRequired[dict[str, Any]]
    """A record from a job's JSON results has its row of results here, and no working."""
