"""What a job's package holds beside its members' records."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any, NotRequired, TypedDict

from perpend.evaluate.links import Link
from perpend.frozen import frozen
from perpend.records.model import RulesText
from perpend.records.narrative import ChangesSince, Narrative

JOB_FILE = "job.json"


@frozen
class JobContents:
    """What a job's package says, apart from its members' sheets."""

    name: str
    unusable: tuple[tuple[str, str], ...] = ()
    """The id of each member that could not be checked, and why."""
    notices: tuple[str, ...] = ()
    title_block: Mapping[str, str] = field(default_factory=dict)
    values: tuple[Link, ...] = ()
    narrative: Narrative = field(default_factory=Narrative)
    is_brief: bool = False
    """The sheets are printed without their working."""
    since: ChangesSince | None = None


def member_file(key: str) -> str:
    """Names the attachment that holds a member's record."""
    return f"member-{key}.json"


class JobHeading(TypedDict):
    name: str
    sheet: NotRequired[dict[str, str]]
    values: NotRequired[list[dict[str, Any]]]
    notices: NotRequired[list[str]]
    narrative: NotRequired[dict[str, Any]]
    brief: NotRequired[bool]
    since: NotRequired[dict[str, Any] | None]


class JobRecord(JobHeading):
    """The content of `job.json`. It holds the rules once, for all the members."""

    format: int
    engine: NotRequired[str]
    unusable: list[tuple[str, str]]
    members: list[str]
    """For each member, its place and the start of its checksum, as in `3-9f2c01ab`."""
    rules: RulesText
    other_rules: NotRequired[list[RulesText]]
    checksum: NotRequired[str]
    records: NotRequired[list[dict[str, Any]]]
    """A page holds the records here. A PDF has each attached."""


TEMPLATE_MARK = "perpend-template"
"""The label by which an HTML or PDF sheet tells `verify` that an office's templates made it."""


LAYOUT_MARK = "perpend-layout"
