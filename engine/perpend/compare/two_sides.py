"""Opens one file under an old set of rules and a new one."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from perpend.evaluate.members import Member
from perpend.faults import InputError
from perpend.frozen import frozen
from perpend.jobs.model import Job
from perpend.jobs.rules import NONE_NAMED, RuleLibrary, WantedRules
from perpend.packs import sources
from perpend.packs.dates import named_amendments
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection


def are_different_codes(old: RuleBook, new: RuleBook) -> bool:
    """Guesses whether two packs are different codes, and not two versions of one.

    A copy of a pack under another name is the same code, and shares most of its rules.
    """
    own, other = (book.rules.keys() - book.inputs.keys() for book in (old, new))
    are_shipped = {old.name, new.name} <= {*sources.built_in_packs()}
    return old.name != new.name and (
        are_shipped or 2 * len(own & other) < min(len(own), len(other))
    )


def _with_inputs_of(book: RuleBook, other: RuleBook) -> RuleBook:
    """Adds the other book's inputs, to read members for both. The result cannot be evaluated."""
    extra = {name: rule for name, rule in other.inputs.items() if name not in book.inputs}
    strip = book.strip or other.strip
    if strip and other.strip:
        strip = replace(strip, names=strip.names | (other.strip.names & extra.keys()))
    return replace(
        book, inputs={**book.inputs, **extra}, rules={**book.rules, **extra}, strip=strip
    )


@frozen
class Against:
    """What makes the old rules differ from the file's own: another pack, or another day."""

    pack: str | None = None
    day: str | None = None


@dataclass
class TwoSetsOfRules(RuleLibrary):
    """The old rules are the file's own, and the new are those with the amendments of the flags.

    With `against`, that is the old pack and the flags' is the new, whatever the file names. Each
    book that this gives is for reading the file alone, and has the inputs of both sides.
    """

    against: str | None = None
    old_day: str | None = None
    """With this, the new rules are those of the flags' day or today, whatever the file names."""
    sides: dict[RuleBook, tuple[RuleBook, RuleBook]] = field(default_factory=dict, init=False)
    remarks: dict[str, None] = field(default_factory=dict, init=False)

    def for_a_lone_member(self, member: Member, folder: Path | None) -> tuple[RuleBook, Member]:
        if self.against:
            own, used = self.named_by(member, folder)
            own, notes = (
                replace(own, calculation=self.flags.calculation or own.calculation),
                list[str](),
            )
        else:  # the flags' amendments go over the member's here, and not in place of them
            flags = replace(self.flags, changes=())
            own, used, notes = flags.with_member(
                member.entries, folder, self.build, member.value_places
            )
        if own.changes and not (self.against or self.old_day or self.flags.changes):
            # With nothing else to compare, the change is the member's own amendments.
            book = self._reading_both(self._unamended(own), self._as_wanted(self.wanted(own), ()))
        else:
            book = self.book(NONE_NAMED, own)
        return book, member.with_rules_chosen(used, notes)

    def named_by(
        self, keys: Member, folder: Path | None, job: RuleSelection = NONE_NAMED
    ) -> tuple[RuleSelection, list[str]]:
        try:
            return super().named_by(keys, folder, job)
        except InputError:  # a file that names no pack may have been written for the old one
            if not self.against or job.pack:
                raise
            return self._named_within(self.against, keys, folder)

    def conflict_with(self, job: RuleSelection) -> str | None:
        return super().conflict_with(replace(job, pack=None) if self.against else job)

    def _book(self, named: tuple[RuleSelection, ...]) -> RuleBook:
        old = new = wanted = self.wanted(*named)
        if self.against and self._is_reassessed(wanted, named[0]):
            old = self._moved(wanted, named, self.against)
            new = self._moved(wanted, named, self.flags.pack or wanted.bare.name)
        old = replace(old, as_of=self.old_day or wanted.as_of)
        new = replace(new, as_of=self.flags.as_of if self.old_day else wanted.as_of)
        old_book = self._as_wanted(old, ())
        if not (self.against or self.old_day):
            self._check_requirements(wanted, old_book)
        return self._reading_both(old_book, self._as_wanted(new, self.flags.changes))

    def _is_reassessed(self, wanted: WantedRules, job: RuleSelection) -> bool:
        """A member of a third pack, which may only supply loads, stays under that on both sides."""
        packs = (self.against, self.flags.pack, self.wanted(job).bare.name)
        return any(pack and sources.is_one_pack(pack, wanted.bare.name) for pack in packs)

    def _moved(
        self, wanted: WantedRules, named: tuple[RuleSelection, ...], pack: str | Path
    ) -> WantedRules:
        """Puts a member under a pack, with those of its amendments that can go with it."""
        is_named = any(each.pack for each in named)
        own = wanted.bare
        if not is_named and wanted.calculation and not own.offers(wanted.calculation):
            own = replace(own, pack=self.against)
        if is_named and sources.is_one_pack(pack, own.name):
            return wanted
        target = self._counterpart(own, pack)
        if target is None:
            self._remark_that_it_lacks(pack, own.calculation)
            return replace(wanted, pack=own.pack, required=frozenset())
        changes = wanted.changes
        if is_named and changes and are_different_codes(*map(self._unamended, (own, target))):
            changes = ()
        return WantedRules(pack, target.calculation, changes, frozenset())

    def _remark_that_it_lacks(self, pack: object, calculation: str | None) -> None:
        name = sources.file_name(str(pack))
        self.remarks[f"{name} has no {calculation}, so those members keep their own rules"] = None

    def _counterpart(self, own: RuleSelection, pack: str | Path) -> RuleSelection | None:
        """Finds the same calculation in a pack. A first calculation answers to another's first."""
        if RuleSelection(pack).offers(own.calculation):
            return RuleSelection(pack, own.calculation)
        is_the_first = own.calculation in (None, own.offered()[0].name)
        return RuleSelection(pack) if is_the_first else None

    def _unamended(self, rules: RuleSelection) -> RuleBook:
        return self._built(replace(rules, changes=()).source(), ())

    @property
    def changes_filed_rules(self) -> bool:
        if self.flags.calculation and not self.against:
            self.check_that_no_pack_is_named()
        return True

    def over_filed(self, book: RuleBook, of_its_job: Sequence[RuleBook]) -> RuleBook:
        old = self._filed_under(self.against, self.old_day, book, ()) or book
        day = self.flags.as_of or (self.old_day and date.today().isoformat())
        pack, others = self.flags.pack, {each.name for each in of_its_job} - {book.name}
        if pack and not self.against and sources.name_of(pack) in others:
            pack = None  # it is a new issue of another of the job's packs
        new = self._filed_under(pack, day, book, self.flags.changes)
        return self._reading_both(old, new or super().over_filed(book, of_its_job))

    def _filed_under(
        self,
        pack: str | Path | None,
        day: str | None,
        book: RuleBook,
        over: Sequence[sources.RuleChange],
    ) -> RuleBook | None:
        """Puts a filed member under an installed pack, or under its own as of a day."""
        if not day and (pack is None or (self.against and pack == book.name)):
            return None
        rules = RuleSelection(pack or book.name, book.calculation, as_of=day)
        if not rules.offers(book.calculation):
            self._remark_that_it_lacks(pack, book.calculation)
            return None
        source = rules.source()
        if not are_different_codes(book, self._unamended(rules)):
            own = named_amendments(book.source)
            source = replace(source, amendments=(*source.amendments, *own))
        elif not self.against:
            return None  # the pack of the flags is a new issue of another code
        return self._amended(source, rules, over, ())

    def _reading_both(self, old: RuleBook, new: RuleBook) -> RuleBook:
        for both, known in self.sides.items():
            if known == (old, new):
                return both
        both = _with_inputs_of(new, old)
        self.sides[both], self.left_out[both] = (old, new), []
        for warning in (*self.left_out.get(old, ()), *self.left_out.get(new, ())):
            self.remarks[warning.text.rstrip(".")] = None
        return both

    def check_that_all_are_taken(self, books: Sequence[RuleBook] | None = None) -> None:
        super().check_that_all_are_taken(books and [each for b in books for each in self.sides[b]])

    def split(self, job: Job) -> tuple[Job, Job]:
        """Gives a job that was opened with these rules under the old, and under the new."""
        for remark in self.remarks:
            job.listed.notices.warn(remark)
        old = job.under(lambda book: self.sides[book][0], passing_over_inputs=True)
        return old, job.under(lambda book: self.sides[book][1], passing_over_inputs=True)
