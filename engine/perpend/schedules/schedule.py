"""An open schedule: its grid, its header, and what has been found out about its rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import dropwhile

from perpend.evaluate.members import SHEET_KEYS, ReadingWarning, resolve
from perpend.evaluate.totals import loads_of_a_strip
from perpend.faults import as_a_sentence
from perpend.files.cells import Grid, Remark, Row, cell_text
from perpend.packs.model import RuleBook
from perpend.packs.values import fold_word
from perpend.schedules.header.headings import Heading, HeadingReader
from perpend.schedules.header.layout import HeaderLayout
from perpend.schedules.notices import Notices
from perpend.schedules.options import ReadOptions
from perpend.schedules.rows.cells import is_blank


@dataclass
class Schedule:
    """The rows of one file that one rule book checks. `opening.open_schedule` fills it in."""

    reader: HeadingReader
    grid: Grid
    layout: HeaderLayout
    settings: dict[str, str]
    """Inputs for every row that does not give them."""
    notices: Notices = field(default_factory=Notices)
    load_case_column: int | None = None
    """Which of the `kept` columns names each row's load case, if rows that share an id are one."""
    not_read: dict[str, str] = field(default_factory=dict)
    """Titles and notes that hold an amount, by their places. They bear on every member."""
    notes_on_cells: dict[str, Remark] = field(default_factory=dict)
    """Notes that hold an amount and bear on one member, by their places."""
    warnings: list[ReadingWarning] = field(default_factory=list)
    """The warnings that bear on every member."""
    passed_over: set[int] = field(default_factory=set)
    """The rows that hold no member."""
    ditto_ids: dict[int, str] = field(default_factory=dict)
    """For each row whose id is a ditto mark, the id above it."""
    under_other_rules: frozenset[int] = frozenset()
    """The rows that name other rules, and so belong to another `Schedule` of the same file."""
    refused_rows: dict[int, str] = field(default_factory=dict)
    """The rows that name rules which cannot be used, and why."""

    @property
    def book(self) -> RuleBook:
        return self.reader.book

    @property
    def options(self) -> ReadOptions:
        return self.reader.options

    @cached_property
    def id_index(self) -> int | None:
        return next((h.index for h in self.layout.headings if h.role == "id"), None)

    @cached_property
    def kept(self) -> list[Heading]:
        """The columns that results repeat: inputs and others, then what was set for all rows."""
        own = [heading for heading in self.layout.headings if heading.role in ("input", "other")]
        absent = [name for name in self.settings if all(name != h.name for h in own)]
        return own + [
            Heading(-1, name, "input", name, self.book.inputs[name].unit) for name in absent
        ]

    @cached_property
    def is_a_results_file(self) -> bool:
        """Whether Perpend wrote it. Its results are then no inputs, and its kN are per length."""
        results = {h.name for h in self.layout.headings if h.role == "result"}
        return {"verdict", "governing"} <= results

    def is_kept(self, heading: str) -> bool:
        """Whether the user has said, with `keep`, that this is not meant to be read."""
        return fold_word(heading) in map(fold_word, self.options.keep)

    @cached_property
    def unread_headings(self) -> dict[int, str]:
        """The columns whose numbers are shown as not read, each by a heading of its own."""
        found: dict[int, str] = {}
        roles = ("other", "margin") if self.is_a_results_file else ("other", "margin", "result")
        load_cases = None if self.load_case_column is None else self.kept[self.load_case_column]
        for h in self.layout.headings:
            if h.role in roles and h is not load_cases and not resolve(h.text, SHEET_KEYS):
                column = f"column {self.grid.letters(h.index)}"
                label = f"{h.text} ({column})" if h.text in found.values() else h.text or column
                if not self.is_kept(h.text or column):
                    found[h.index] = label
        return found

    @property
    def may_leave_numbers_unread(self) -> bool:
        return bool(self.unread_headings or self.not_read or self.notes_on_cells)

    def may_hold_totals(self, heading: Heading) -> bool:
        """Whether the column is a strip's load that the schedule heads with a whole unit."""
        is_a_load = heading.role == "input" and heading.name in loads_of_a_strip(self.book)
        return is_a_load and heading.has_a_whole_unit and not self.is_a_results_file

    def warn_on_every_sheet(self, name: str, text: str) -> None:
        self.notices.warn(text)
        self.warnings.append(ReadingWarning(name, as_a_sentence(text)))

    def rows_under_the_header(self) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] < self.layout.first_row, self.grid.rows())

    def rows(self, under_any_rules: bool = False) -> Iterator[Row]:
        """Makes a pass of the file, and gives the members' rows."""
        skipped = self.passed_over if under_any_rules else self.passed_over | self.under_other_rules
        rows = self.rows_under_the_header()
        return (row for row in rows if row[0] not in skipped) if skipped else rows

    def rows_without(self, name: str) -> Iterator[int]:
        """Gives the numbers of the rows whose own cells do not give an input."""
        own = [  # a list has a column for each of its cells, such as loads.1.P
            heading.index
            for heading in self.layout.headings
            if heading.role == "input" and heading.name.partition(".")[0] == name
        ]
        for number, cells in self.rows():
            if all(at >= len(cells) or is_blank(cell_text(cells[at], True).strip()) for at in own):
                yield number
