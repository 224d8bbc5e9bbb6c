"""Builds the rule books that a job's members name, each once, under the job's amendments."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from perpend.evaluate.members import ReadingWarning
from perpend.faults import PackError
from perpend.packs import sources
from perpend.packs.calculations import find_calculation
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.selection import RuleSelection


@dataclass
class RuleLibrary:
    """A member's book has the job's amendments, then its own, and then those of the flags.

    One amendment seldom suits two codes. So one of the flags', or of the job's on a member of
    another pack, is left out of a pack that it does not suit, and those members' sheets say so.
    """

    base: RuleSelection
    """The pack, calculation and amendments of the job as a whole."""
    flags: tuple[sources.RuleChange, ...]
    build: Callable[[PackSource], RuleBook]
    left_out: dict[RuleBook, list[ReadingWarning]] = field(default_factory=dict)
    files: dict[Path, None] = field(default_factory=dict)
    _by_selection: dict[RuleSelection, RuleBook] = field(default_factory=dict)
    _by_source: dict[str, RuleBook] = field(default_factory=dict)
    _taken: dict[RuleBook, set[sources.RuleChange]] = field(default_factory=dict)
    _refusals: dict[tuple[RuleBook, sources.RuleChange], PackError] = field(default_factory=dict)

    def book(self, own: RuleSelection) -> RuleBook:
        """Gives the book for what a member names. The job supplies what the member leaves out."""
        if own not in self._by_selection:
            self._by_selection[own] = self._book(own)
        return self._by_selection[own]

    def selection(self, own: RuleSelection) -> RuleSelection:
        """Gives a member's pack and calculation, with no amendments."""
        chosen = RuleSelection(own.pack or self.base.pack, own.calculation)
        if not own.calculation and (
            self._is_the_jobs_pack(chosen) or chosen.offers(self.base.calculation)
        ):
            chosen = replace(chosen, calculation=self.base.calculation)
        return replace(
            chosen, calculation=find_calculation(chosen.offered(), chosen.calculation).name
        )

    def _is_the_jobs_pack(self, selection: RuleSelection) -> bool:
        return self.is_one_pack(selection.name, self.base.name)

    @staticmethod
    def is_one_pack(one: str | Path, other: str | Path) -> bool:
        return sources.pack_folder(one).samefile(sources.pack_folder(other))

    def _book(self, own: RuleSelection) -> RuleBook:
        bare = self.selection(own)
        required = {*own.changes, *(self.base.changes if self._is_the_jobs_pack(bare) else ())}
        folder = sources.pack_folder(bare.name)
        distinct = {
            _identity(c, folder): c
            for c in reversed((*self.base.changes, *own.changes, *self.flags))
        }
        wanted = [
            c
            for c in dict.fromkeys((*self.base.changes, *own.changes, *self.flags))
            if c in distinct.values()
        ]
        kept: list[sources.RuleChange] = wanted
        refusals: dict[sources.RuleChange, PackError] = {}
        try:
            book = self._built(bare, wanted)
        except PackError:
            kept = []
            for change in wanted:
                try:
                    self._built(bare, [*kept, change])
                    kept.append(change)
                except PackError as error:
                    if change in required:
                        raise
                    refusals[change] = error
            book = self._built(bare, kept)
        already_has = (change for change in self.flags if change not in wanted)
        self._taken.setdefault(book, set()).update(kept, already_has)
        self._refusals |= {(book, change): error for change, error in refusals.items()}
        self.left_out[book] = [
            _not_applied(change, book, error)
            for change, error in refusals.items()
            if not _ships(change)
        ]
        return book

    def _built(self, bare: RuleSelection, changes: list[sources.RuleChange]) -> RuleBook:
        selection = replace(bare, changes=tuple(changes))
        source = selection.source()
        if (key := repr(source)) not in self._by_source:
            self._by_source[key] = self.build(source)
            self.files |= dict.fromkeys(selection.paths())
        return self._by_source[key]

    def check_that_all_are_taken(self, books: list[RuleBook] | None = None) -> None:
        """Raises the fault of an amendment that was left out for any reason but its pack.

        That is one which suits none of the books, or which suits another calculation of the same
        pack. A broken table builds well enough in a calculation that does not read it.
        """
        for (book, change), error in self._refusals.items():
            among = self._taken if books is None or _ships(change) else books
            takers = {each.name for each in among if change in self._taken[each]}
            if not takers or (book.name in takers and (books is None or book in books)):
                raise error


def _identity(change: sources.RuleChange, pack_folder: Path) -> object:
    """Is the same for an amendment that is named twice, by its name and by its file."""
    table, path = change
    shipped = sources.shipped_amendment_paths(pack_folder)
    return table, (Path(path) if Path(path).is_file() else shipped.get(path, Path(path))).resolve()


def _ships(change: sources.RuleChange) -> bool:
    """Whether it is a built-in pack's own, and so is plainly not meant for any other."""
    folders = map(sources.pack_folder, sources.built_in_packs())
    return any(
        _identity(change, folder) == (None, path.resolve())
        for folder in folders
        for path in sources.shipped_amendment_paths(folder).values()
    )


def _not_applied(change: sources.RuleChange, book: RuleBook, error: PackError) -> ReadingWarning:
    name = sources.file_name(change[1])
    text = f"{name} is not applied, since it does not suit {book.name}'s {book.calculation}"
    return ReadingWarning("amendment_left_out", f"{text}: {error.faults[0].cause}.")
