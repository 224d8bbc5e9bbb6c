"""Decides which rules each member is checked under, and builds each rule book once."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from perpend.evaluate.members import Member, ReadingWarning
from perpend.faults import Fault, InputError, PackError, listed
from perpend.files.given import GivenFile
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.cache import cached_build
from perpend.packs.dates import named_amendments
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.packs.requirements import Requirement, check_requirement
from perpend.packs.selection import RuleSelection
from perpend.packs.shipped import shipped_name
from perpend.packs.sources import RuleChange

NONE_NAMED = RuleSelection()


@frozen
class WantedRules:
    """The rules of one member as its file gives them, before the amendments of the flags."""

    pack: str | Path | None
    """None if neither the file nor a flag names one."""
    calculation: str | None
    changes: tuple[RuleChange, ...]
    required: frozenset[RuleChange]
    """The changes that were named for this pack, and so may not be left out."""
    as_of: str | None = None
    pinned_to: tuple[Requirement, ...] = ()

    @property
    def bare(self) -> RuleSelection:
        return RuleSelection(self.pack, self.calculation, as_of=self.as_of)


@dataclass
class RuleLibrary:
    """The rule books of one file's members.

    One amendment seldom suits two codes. So one of the flags', or of the job's on a member of
    another pack, is left out of a pack that it does not suit, and those members' sheets say so.
    """

    flags: RuleSelection = NONE_NAMED
    build: Callable[[PackSource], RuleBook] = cached_build
    loaded: RuleBook | None = None
    """The book that the flags name, if the caller has built it."""

    left_out: dict[RuleBook, list[ReadingWarning]] = field(default_factory=dict, init=False)
    _by_name: dict[tuple[RuleSelection, ...], RuleBook] = field(default_factory=dict, init=False)
    _by_source: dict[str, RuleBook] = field(default_factory=dict, init=False)
    _read: dict[RuleSelection, None] = field(default_factory=dict, init=False)
    _is_met: dict[Requirement, bool] = field(default_factory=dict, init=False)
    _filed_for: dict[WantedRules, RuleBook] = field(default_factory=dict, init=False)
    _taken: dict[RuleBook, set[RuleChange]] = field(default_factory=dict, init=False)
    _refusals: dict[tuple[RuleBook, RuleChange], PackError] = field(
        default_factory=dict, init=False
    )

    def wanted(self, job: RuleSelection, *within: RuleSelection) -> WantedRules:
        """Says which of flag, job, schedule, and member or row wins. `within` goes inwards.

        - The innermost pack wins, and so does the innermost calculation that this pack has. The
          flags supply what nothing names.
        - Amendments add up from the outside in, and those of the flags go over them all. A
          schedule's are for the rows of its own pack alone, and the others are warned of that.
        - The innermost day wins, but the flag's wins over them all, with a warning.

        A lone member file is the exception: see `for_a_lone_member`.
        """
        levels = [replace(job, calculation=job.calculation or self.flags.calculation), *within]
        pack, pack_of_each = self.flags.pack, []
        for level in levels:
            pack = level.pack or pack
            pack_of_each.append(pack or sources.DEFAULT_PACK)

        calculation, changes, required = None, list[RuleChange](), set[RuleChange]()
        as_of, pinned_to = None, list[Requirement]()
        for level, its_pack in zip(levels, pack_of_each, strict=True):
            is_for_this_pack = sources.is_one_pack(its_pack, pack_of_each[-1])
            if level.calculation and (
                is_for_this_pack or RuleSelection(pack).offers(level.calculation)
            ):
                calculation = level.calculation
            if is_for_this_pack:
                required.update(level.changes)
            if is_for_this_pack or level is levels[0]:
                changes += level.changes
            as_of = level.as_of or as_of
            pinned_to += (each for each in level.requires if each.pack or is_for_this_pack)
        as_of = self.flags.as_of or as_of
        return WantedRules(
            pack, calculation, tuple(changes), frozenset(required), as_of, tuple(pinned_to)
        )

    def for_a_lone_member(self, member: Member, folder: Path | None) -> tuple[RuleBook, Member]:
        """Gives a member file's rules. Here the flags win, and it carries a warning of that."""
        own_names = self.loaded.rules if self.loaded else ()
        said = {key: typed for key, typed in member.entries.items() if key not in own_names}
        chosen, used, notes = self.flags.with_member(said, folder, self.build, member.value_places)
        book = (
            self.loaded if self.loaded and chosen == self.flags else self.book(NONE_NAMED, chosen)
        )
        return book, member.with_rules_chosen(used, notes)

    def named_by(
        self, keys: Member, folder: Path | None, job: RuleSelection = NONE_NAMED
    ) -> tuple[RuleSelection, list[str]]:
        """Reads the `pack`, `calculation` and `amend` of a job or a part of one.

        Also gives those keys as they were typed.
        """
        return self._named_within(job.pack or self.flags.pack, keys, folder)

    def _named_within(
        self, usual_pack: str | Path | None, keys: Member, folder: Path | None
    ) -> tuple[RuleSelection, list[str]]:
        start = RuleSelection(usual_pack)
        has_the_key = any(
            str(k).casefold() == "pack" and typed for k, typed in keys.entries.items()
        )
        names_a_pack = has_the_key and not start.defines("pack", self.build)
        if names_a_pack:
            start = NONE_NAMED
        named, used, _ = start.with_member(keys.entries, folder, self.build, keys.value_places)
        return named if names_a_pack else replace(named, pack=None), used

    def conflict_with(self, job: RuleSelection) -> str | None:
        """Names the flag that contradicts a job file, if one does. Neither would plainly win."""
        if job.pack and self.flags.pack and not sources.is_one_pack(job.pack, self.flags.pack):
            return "pack"
        if job.calculation and self.flags.calculation not in (None, job.calculation):
            return "calculation"
        return None

    def flag_that_chose_none(self, books: Sequence[RuleBook]) -> str | None:
        """Names the flag, `pack` or `calculation`, that none of a file's rule books follows."""
        chosen = self.book(NONE_NAMED)
        if self.flags.pack and all(book.name != chosen.name for book in books):
            return "pack"
        if self.flags.calculation and all(book.calculation != chosen.calculation for book in books):
            return "calculation"
        return None

    def book(self, *named: RuleSelection) -> RuleBook:
        """Gives the book of a member, from what its job and each part within that name."""
        if named not in self._by_name:
            self._by_name[named] = self._book(named)
        return self._by_name[named]

    def _book(self, named: tuple[RuleSelection, ...]) -> RuleBook:
        wanted = self.wanted(*named)
        book = self._as_wanted(wanted, self.flags.changes)
        self._check_requirements(wanted, book)
        for each in (each for level in named for each in level.requires):
            self._is_met.setdefault(each, False)
        for change in (change for level in named for change in level.changes):
            if change not in wanted.changes:
                self._warn(book, _for_another_pack(change, book))
        days = [each.as_of for each in named if each.as_of]
        if days and days[-1] != wanted.as_of:
            text = f"The file's `as_of: {days[-1]}` is overridden by {wanted.as_of}."
            self._warn(book, ReadingWarning("rules_overridden", text))
        return book

    def _warn(self, book: RuleBook, *warnings: ReadingWarning) -> None:
        """Adds to a book's warnings, since several parts of a job may come to the same book."""
        self.left_out[book] = list(dict.fromkeys([*self.left_out.get(book, ()), *warnings]))

    def _check_requirements(self, wanted: WantedRules, book: RuleBook) -> None:
        for each in wanted.pinned_to:
            if each.pack in (None, book.name):
                check_requirement(each, book)
            self._is_met[each] = self._is_met.get(each) or each.pack in (None, book.name)

    def _as_wanted(self, wanted: WantedRules, over: Sequence[RuleChange]) -> RuleBook:
        if self.flags.rules_of:
            # A lone member's changes include those of the flags, which go over the filed rules.
            own = replace(wanted, changes=tuple(c for c in wanted.changes if c not in over))
            self._filed_for[own] = filed = filed_book_for(own, self._filed)
            return self.over_filed(filed, self._filed)
        changes = (*wanted.changes, *over)
        return self._amended(wanted.bare.source(), wanted.bare, changes, wanted.required)

    @cached_property
    def _filed(self) -> list[RuleBook]:
        from perpend.records.reading import read_saved_file
        from perpend.records.restoring import book_in

        assert self.flags.rules_of
        if self.flags.as_of:
            cause = "--rules-of and --as-of each say which rules to use"
            raise InputError(Fault(cause, "Give one of them."))
        file = GivenFile.at(self.flags.rules_of)
        records = read_saved_file(file).unaltered_records(file.name)
        return list(dict.fromkeys(map(book_in, records)))

    @property
    def changes_filed_rules(self) -> bool:
        self.check_that_no_pack_is_named()
        return bool(self.flags.changes)

    def check_that_no_pack_is_named(self) -> None:
        if self.flags.pack or self.flags.calculation or self.flags.as_of:
            cause = (
                "a saved file has its own rules, so it takes no --pack, --calculation or --as-of"
            )
            raise InputError(Fault(cause, "`perpend verify` compares those with a pack."))

    def over_filed(self, book: RuleBook, of_its_job: Sequence[RuleBook]) -> RuleBook:
        """Lays the amendments of the flags over the rules that a record holds."""
        home = RuleSelection(book.name if book.name in sources.built_in_packs() else None)
        # They may cite names of the pack's other calculations, whose files the record lacks.
        others = [f for each in of_its_job if each.name == book.name for f in each.source.files]
        if home.pack and home.offers(book.calculation):
            others += sources.read_source(book.name, (), book.calculation).others
        own = {file.name for file in book.source.files}
        elsewhere = tuple(file for file in dict.fromkeys(others) if file.name not in own)
        return self._amended(replace(book.source, others=elsewhere), home, self.flags.changes, ())

    def _amended(
        self,
        source: PackSource,
        home: RuleSelection,
        changes: Sequence[RuleChange],
        required: Collection[RuleChange],
    ) -> RuleBook:
        """Builds a book with each change that suits it. A shipped one is sought in `home`."""
        read: dict[RuleChange, Amendment] = {}
        refusals: dict[RuleChange, PackError] = {}
        for change in changes:
            try:
                read[change] = sources.read_change(change, sources.pack_folder(home.name))
            except PackError as error:
                if change in required:
                    raise
                refusals[change] = error

        kept = read
        try:
            book = self._built(source, read.values())
        except PackError:  # so find those that are at fault, one at a time
            kept = {}
            for change, amendment in read.items():
                try:
                    self._built(source, [*kept.values(), amendment])
                    kept[change] = amendment
                except PackError as error:
                    if change in required:
                        raise
                    refusals[change] = error
            book = self._built(source, kept.values())

        self._read[replace(home, changes=tuple(kept))] = None
        self._taken.setdefault(book, set()).update(kept)
        self._refusals |= {(book, change): error for change, error in refusals.items()}
        unsuited = (change for change in refusals if not _ships(change))
        self._warn(book, *(_not_applied(change, book, refusals[change]) for change in unsuited))
        return book

    def _built(self, source: PackSource, amendments: Iterable[Amendment]) -> RuleBook:
        """Builds a source with more amendments. One that it has already is not laid again."""
        laid = list(source.amendments)
        for amendment in amendments:
            if all(amendment.content != each.content for each in laid):
                laid.append(amendment)
        source = replace(source, amendments=tuple(laid))
        if (key := repr(source)) not in self._by_source:
            self._by_source[key] = self.build(source)
        return self._by_source[key]

    def paths(self) -> Iterator[Path]:
        """Gives the files that the rules were read from."""
        yield from filter(None, [self.flags.rules_of])
        for selection in self._read:
            yield from selection.paths()

    def check_that_all_are_taken(self, books: Sequence[RuleBook] | None = None) -> None:
        """Raises the fault of an amendment that was left out for any reason but its pack.

        That is one which suits none of the books, or which suits another calculation of the same
        pack. A broken table builds well enough in a calculation that does not read it.
        """
        self._check_that_no_amendment_strays()
        for each, is_met in self._is_met.items():
            if not is_met and books is not None:
                pack = f"names the pack {each.pack}" if each.pack else "is for the job's own pack"
                cause = f"`requires` {pack}, which no member uses"
                remedy = "Give each pack's name with its issue, as `{NAME: ISSUE}`, or remove it."
                raise InputError(Fault(cause, remedy, each.place))
        for (book, change), error in self._refusals.items():
            among = self._taken if books is None or _ships(change) else books
            takers = {each.name for each in among if change in self._taken.get(each, ())}
            if not takers or (book.name in takers and (books is None or book in books)):
                raise error

    def _check_that_no_amendment_strays(self) -> None:
        """Refuses filed rules that would give one member an amendment which only others name.

        One that nothing names came with the flags when they were filed, and so is for them all.
        """
        named = {wanted: _stems(file for _, file in wanted.changes) for wanted in self._filed_for}
        for wanted, book in self._filed_for.items():
            held = _stems(each.file.name for each in named_amendments(book.source))
            if stray := sorted((held - named[wanted]) & set().union(*named.values())):
                what = f"{book.calculation} without {listed(stray)}, which only some members name"
                cause = f"the file of --rules-of holds no rules for {what}"
                raise InputError(Fault(cause, "Check the others without --rules-of."))


def _ships(change: RuleChange) -> bool:
    """Whether it is a built-in pack's own, and so is plainly not meant for any other."""
    for pack in sources.built_in_packs():
        with suppress(PackError):
            return shipped_name(sources.read_change(change, sources.pack_folder(pack))) is not None
    return False


def _not_applied(change: RuleChange, book: RuleBook, error: PackError) -> ReadingWarning:
    name = sources.file_name(change[1])
    text = f"{name} is not applied, since it does not suit {book.name}'s {book.calculation}"
    return ReadingWarning("amendment_left_out", f"{text}: {error.faults[0].cause}.")


def _for_another_pack(change: RuleChange, book: RuleBook) -> ReadingWarning:
    name = sources.file_name(change[1])
    text = (
        f"A schedule's {name} is not applied to its rows under {book.name}, which is not that "
        "schedule's pack. If it should be, give the schedule that pack, or name it in those rows."
    )
    return ReadingWarning("amendment_left_out", text)


def _stems(files: Iterable[str]) -> set[str]:
    return {Path(sources.file_name(file)).stem for file in files}


def _holds_on(day: str | None, book: RuleBook) -> bool:
    """Whether it has just those of its pack's dated amendments that are in force on that day."""
    dated = book.source.issue.dated
    return not day or all(each.applied == (each.in_force <= day) for each in dated)


def filed_book_for(wanted: WantedRules, filed: Sequence[RuleBook]) -> RuleBook:
    """Finds the filed rules of a member's calculation, with the amendments that it names."""
    books = list(filed)
    if wanted.pack:
        name = sources.name_of(wanted.pack)
        books = [book for book in books if book.name == name]
    elif any(book.name == sources.DEFAULT_PACK for book in books):
        books = [book for book in books if book.name == sources.DEFAULT_PACK]
    books = [
        book
        for book in books
        if book.calculation == wanted.calculation or (book.is_default and not wanted.calculation)
    ]
    of_its_day = [book for book in books if book.source.issue.as_of == (wanted.as_of or "")]
    books = of_its_day or [book for book in books if _holds_on(wanted.as_of, book)]
    # The file on disk may have been edited since, which is the very reason to use the filed text.
    named = _stems(file for _, file in wanted.changes)
    required = _stems(file for _, file in wanted.required.intersection(wanted.changes))
    extras = {
        book: len(_stems(each.file.name for each in named_amendments(book.source)) - named)
        for book in books
        if required <= _stems(each.file.name for each in book.source.amendments)
    }
    nearest = [book for book, count in extras.items() if count == min(extras.values())]
    if len(nearest) == 1:
        return nearest[0]
    what = " with ".join([wanted.calculation or "the first calculation", *sorted(required)])
    what += f" as of {wanted.as_of}" if wanted.as_of else ""
    cause = (
        f"the file of --rules-of holds {'several sets of' if nearest else 'no'} rules for {what}"
    )
    held_there = listed(dict.fromkeys(f"{book.name}'s {book.calculation}" for book in filed))
    raise InputError(Fault(cause, f"It has {held_there}. Check this member without --rules-of."))
