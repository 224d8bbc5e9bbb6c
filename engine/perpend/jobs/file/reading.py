"""Reads a job file: its rules, values, defaults, members and schedules."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from perpend.evaluate.inputs import read_label, read_title_block
from perpend.evaluate.layers import FARTHEST, distance_of, laid_over
from perpend.evaluate.members import (
    LOAD_CASES,
    NOTE,
    OPTIONS,
    Member,
    Origin,
    input_named,
    member_from,
    read_member_file,
    resolve,
)
from perpend.evaluate.settings import overriding_key
from perpend.faults import Fault, InputError, PerpendError, Place, did_you_mean
from perpend.files.documents import Fields, Items, Node, Scalar, field_in, plain
from perpend.files.text import ReadingNote
from perpend.jobs.file.carrying import other_links, with_under_followed
from perpend.jobs.file.formulas import JobFormula, check_the_bare_terms, is_a_formula
from perpend.jobs.file.keys import keys_of, pairs_of, refusal
from perpend.jobs.file.linked_inputs import formulas_in
from perpend.jobs.file.linking import JobLinker
from perpend.jobs.file.narrative import latest_of, read_revisions, read_sections
from perpend.jobs.file.schedules import open_job_schedule
from perpend.jobs.file.values import read_values
from perpend.jobs.listed_members import ListedMembers
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.rules import RuleLibrary
from perpend.jobs.schedule_rows import ScheduleRows
from perpend.packs import sources
from perpend.packs.model import RuleBook
from perpend.packs.selection import RULE_KEYS, RuleSelection
from perpend.packs.values import BadValue, fold_word
from perpend.records.narrative import Narrative, Revision

JOB_KEYS = (
    *("job", "sheet", *RULE_KEYS),
    *("revisions", "sections", "values", "defaults", "members", "schedules"),
)
LIKE = "like"


@dataclass
class _Written:
    """A listed member as the file has it, before `under` and the defaults."""

    key: Scalar
    member: Member
    folder: Path
    """Where the files that it names are taken from."""
    model: Member | None = None
    """The member that it is `like`."""


@dataclass
class _JobReader:
    path: Path
    fields: dict[str, Node]
    library: RuleLibrary
    rules: RuleSelection
    """Those that the job as a whole names."""
    title_block: dict[str, str]
    defaults: Member
    files: list[Path] = field(default_factory=list)
    defaults_taken: set[str] = field(default_factory=set)
    _selected: dict[object, tuple[RuleBook, list[str]]] = field(default_factory=dict)

    def written(self) -> dict[str, _Written]:
        found: dict[str, _Written] = {}
        for key, node in pairs_of(self.fields.get("members"), "`members`"):
            id_, folder = read_label("id", key.text), self.path.parent
            if isinstance(node, Fields):
                member = replace(member_from(node), file=key.place())
                own_id = field_in(node, "id")
                if isinstance(own_id, Scalar) and own_id.text not in ("", key.text):
                    raise refusal(own_id, f"{id_} is given a second id", "Its key is its id.")
            elif isinstance(node, Scalar) and node.text and not node.is_null:
                path = folder / node.text.replace("\\", "/")
                if not path.is_file():
                    remedy = "The name is taken from the job file's own folder."
                    raise refusal(node, f"there is no member file `{node.text}`", remedy)
                member, folder = read_member_file(path), path.parent
                self.files.append(path)
            else:
                raise refusal(
                    key, f"{id_} has no inputs", "Give it `{name: value}`, or a member file."
                )
            if not id_ or id_ in found:
                raise refusal(
                    key, f"the id `{id_}` is repeated or empty", "Give each member its own."
                )
            found[id_] = _Written(key, member, folder)
        return found

    def unlinked(self, id_: str, written: _Written) -> JobMember:
        """Chooses a member's rules, and gives it the job's title block and defaults."""
        member = written.member
        choosing = {k: v for k, v in member.entries.items() if str(k).casefold() in RULE_KEYS}
        if (key := repr((choosing, written.folder))) not in self._selected:
            own, used = self.library.named_by(member, written.folder, self.rules)
            try:
                self._selected[key] = self.library.book(self.rules, own), used
            except PerpendError as error:
                raise type(error)(
                    *(replace(f, place=f.place or member.file) for f in error.faults)
                ) from None
        book, used = self._selected[key]

        own_keys = (key for key in member.entries if key not in used and fold_word(key) != "id")
        entries = {"id": id_} | {key: member.entries[key] for key in own_keys}
        sheet = next((key for key in entries if fold_word(key) == "sheet"), "sheet")
        if isinstance(own_block := entries.get(sheet) or {}, Mapping):
            entries[sheet] = {**self.title_block, **own_block}
        member = replace(member, entries=entries, warnings=tuple(self.library.left_out[book]))
        member = _without_overridden(
            book, self._with_defaults(book, with_under_followed(book, member))
        )
        others = list(other_links(book, member, written.model))
        return JobMember(id_, book, member, row=written.key.line, other_links=others)

    def _with_defaults(self, book: RuleBook, member: Member) -> Member:
        suitable = {
            key: typed
            for key, typed in self.defaults.entries.items()
            if (name := input_named(book, key)) and not overriding_key(book, member, name)
        }
        layer, origin = replace(self.defaults, entries=suitable), Origin("default", "", FARTHEST)
        member = laid_over(member, layer, origin, lambda key: input_named(book, key) or key)
        self.defaults_taken.update(key for key in suitable if member.origins.get(key) == origin)
        return member

    def schedules(self, linker: JobLinker) -> tuple[list[ScheduleRows], list[JobFormula]]:
        """Opens the job's schedules. Also gives the formulas that their rows take."""
        node = self.fields.get("schedules")
        if node is None or (isinstance(node, Scalar) and not node.text):
            return [], []
        opened, formulas = [], []
        for entry in node.items if isinstance(node, Items) else [node]:
            rows, taken, own = open_job_schedule(
                entry, self.path.parent, self.library, self.rules, self.defaults, linker
            )
            opened.append(replace(rows, title_block=self.title_block))
            self.files.append(Path(rows.schedules[0].grid.name))
            self.defaults_taken |= taken
            formulas += own
        return opened, formulas


def _without_overridden(book: RuleBook, member: Member) -> Member:
    """Drops the copied inputs that all of a member's load cases or options replace.

    It refuses one of the member's own that is a formula, or that copied ones replace unseen.
    """
    entries = dict(member.entries)
    for key, typed in member.entries.items():
        name = input_named(book, key)
        if not name or typed is None or not (by := overriding_key(book, member, name)):
            continue
        if distance_of(member.origins, key):
            del entries[key]
        elif by in member.origins or is_a_formula(typed):
            cause = f"this {name} would not be used, since each of the `{by}` gives its own"
            remedy = "Remove it, or put it in those."
            if by in member.origins:
                remedy = f"Those come from `like`. Give it its own `{by}`, or `{by}: null`."
            raise InputError(Fault(cause, remedy, member.places[key][1]))
    return replace(member, entries=entries)


def _with_likes_followed(
    written: dict[str, _Written], has_its_own: Callable[[_Written], bool]
) -> dict[str, _Written]:
    """Starts each member that is `like` another from that one's keys."""

    def model_of(id_: str) -> tuple[str, Any, Place] | None:
        member = written[id_].member
        key = next((k for k in member.entries if fold_word(k) == LIKE), None)
        if key is None or has_its_own(written[id_]):
            return None
        return key, member.entries[key], member.places[key][1]

    done: dict[str, _Written] = {}
    for start in written:
        chain, id_ = dict[str, None](), start  # a chain may be long, so this is no recursion
        while id_ not in done and (like := model_of(id_)):
            chain[id_] = None
            _, other, place = like
            if not isinstance(other, str) or other not in written:
                remedy = did_you_mean(str(other), written, "Name one under `members`.")
                raise InputError(Fault(f"the job lists no member `{other}`", remedy, place))
            if other in chain:
                cause = "`like` goes round in a loop: " + " → ".join([*chain, other])
                raise InputError(Fault(cause, "Give one of them its own inputs.", place))
            id_ = other
        model = done.setdefault(id_, written[id_])
        for id_ in reversed(chain):
            model = done[id_] = _starting_from(model, written[id_])
    return {id_: done[id_] for id_ in written}


def _starting_from(model: _Written, own: _Written) -> _Written:
    copied = dict(model.member.entries)
    if model.folder != own.folder:
        naming = [key for key in copied if fold_word(key) in ("pack", "amend")]
        copied |= {key: _named_from(model.folder, copied[key]) for key in naming}
    entries = {key: typed for key, typed in own.member.entries.items() if fold_word(key) != LIKE}
    if isinstance(copied.get("sheet"), Mapping) and isinstance(entries.get("sheet"), Mapping):
        entries["sheet"] = {**copied["sheet"], **entries["sheet"]}
    member = laid_over(
        replace(own.member, entries=entries),
        replace(model.member, entries=copied),
        Origin("like", model.key.text, 1),
        lambda key: resolve(key, copied) or key,
    )
    return _Written(own.key, member, own.folder, model.member)


def _named_from(folder: Path, typed: Any) -> Any:
    """Makes the name of a pack or an amendment good in any folder, if it is a file in this one."""
    if isinstance(typed, list):
        return [_named_from(folder, each) for each in typed]
    if not isinstance(typed, str) or not typed or typed in sources.built_in_packs():
        return typed
    path = folder / typed.replace("\\", "/")
    return str(path.absolute()) if path.exists() else typed


def _check_that_all_is_used(
    reader: _JobReader,
    books: Sequence[RuleBook],
    linker: JobLinker,
    links: Iterable[JobFormula],
    shown: set[str],
) -> None:
    """Refuses a default or a value that nothing uses, since it is most likely misspelt.

    `shown` are the values that are there to be read, and so count as used.
    """
    faults = []
    for name in reader.defaults.entries.keys() - reader.defaults_taken:
        inputs = {each for book in books for each in book.inputs}
        remedy = did_you_mean(name, inputs, "Remove it.")
        if resolve(name, inputs):
            remedy = "Each that has this input gives its own. Remove the default, or theirs."
        elif fold_word(name) in (*RULE_KEYS, "sheet"):
            remedy = "Give it at the top of the job, beside `defaults`."
        elif resolve(name, (LOAD_CASES, OPTIONS)):
            remedy = "Give them to one member, and make the others `like` it."
        faults.append(
            Fault(f"no member takes the default {name}", remedy, reader.defaults.places[name][0])
        )
    used, pending = set(shown), [*links, *(linker.values[name] for name in shown)]
    for formula in pending:
        if is_a_formula(formula.typed):
            names = {each.name for each in formula.references if not each.member} - used
            used |= names
            pending += [linker.values[name] for name in names if name in linker.values]
    for name, formula in linker.values.items():
        if name not in used:
            remedy = f"Use it in a member, as `= {name}`, give it a `title`, or remove it."
            faults.append(Fault(f"no member uses the value {name}", remedy, formula.place))
    if faults:
        raise InputError(*sorted(faults, key=lambda fault: fault.place.line if fault.place else 0))


def _check_that_ids_differ(
    schedules: Sequence[ScheduleRows], written: Mapping[str, _Written]
) -> None:
    homes = {id_: f"line {each.key.line} of the job file" for id_, each in written.items()}
    for rows in schedules:
        grid = rows.schedules[0].grid
        for id_, row in rows.ids():
            if id_ in homes:
                cause = f"the id `{id_}` is repeated: it is also on {homes[id_]}"
                remedy = "Give each its own. If rows are load cases, say `load_cases: HEADING`."
                raise InputError(Fault(cause, remedy, grid.place(row)))
            homes[id_] = f"row {row} of {sources.file_name(grid.name)}"


def _with_the_latest(
    title_block: dict[str, str], revisions: Sequence[Revision], fields: Mapping[str, Node]
) -> dict[str, str]:
    """Fills the title block's blanks from the revision that it names, or else the latest."""
    if not revisions:
        return title_block
    named = title_block.get("revision") or latest_of(revisions, fields["revisions"]).revision
    for each in revisions:
        if each.revision == named:
            return {k: text for k, text in asdict(each).items() if text and k != NOTE} | title_block
    cause = f"the title block has revision {named}, which is not listed"
    text = f"{fields['revisions'].place()}: {cause} under `revisions`"
    warnings.warn(text, ReadingNote, stacklevel=2)
    return title_block


def read_job(path: Path, document: Fields, library: RuleLibrary) -> Job:
    fields = keys_of(document, JOB_KEYS, "a job")
    top = member_from(document)
    try:
        title = read_label("job", plain(fields["job"])) or path.name
        title_block = read_title_block(plain(fields["sheet"])) if "sheet" in fields else {}
    except BadValue as error:
        raise refusal(fields.get("sheet") or fields["job"], error.cause, error.remedy) from None
    choosing = replace(
        top, entries={k: v for k, v in top.entries.items() if k.casefold() in RULE_KEYS}
    )
    rules, _ = library.named_by(choosing, path.parent)
    if key := library.conflict_with(rules):
        remedy = f"Leave out --{key}, or change it here."
        raise refusal(fields[key], f"the job names its own {key}", remedy)

    revisions = read_revisions(fields.get("revisions"))
    title_block = _with_the_latest(title_block, revisions, fields)
    for_members = {key: text for key, text in title_block.items() if key != NOTE}

    pairs = pairs_of(fields.get("defaults"), "`defaults`")
    defaults = member_from(replace(document, pairs=pairs))
    reader = _JobReader(path, fields, library, rules, for_members, defaults)
    usual = replace(library.wanted(rules).bare, changes=rules.changes)
    claims_like = cache(lambda: usual.defines(LIKE, library.build))
    written = _with_likes_followed(reader.written(), lambda _: claims_like())
    members = [reader.unlinked(id_, each) for id_, each in written.items()]
    given = read_values(fields.get("values"))
    values = given.formulas
    sections, quoted, images = read_sections(fields.get("sections"), path.parent, values)
    narrative = Narrative(sections, revisions, given.titles, given.parts)

    schedules, formulas = reader.schedules(JobLinker(values, {each.id: each for each in members}))
    if not members and not schedules:
        raise refusal(
            document, "the job has no members", "List them under `members` or `schedules`."
        )
    _check_that_ids_differ(schedules, written)

    listed_members = ListedMembers(members, values, schedules)
    files = (path, *reader.files, *images)
    job = Job(
        title, "job", listed_members, schedules, title_block, own_files=files, narrative=narrative
    )
    linker = listed_members.linker()
    for value in (*given.terms, *values.values()):
        check_the_bare_terms(value, job.books)
    linker.read_by(given.terms)
    linker.plan()  # a misspelt name is refused as that, and not as leaving a value unused
    formulas += (formula for each in members for formula in formulas_in(each.member))
    _check_that_all_is_used(reader, job.books, linker, formulas, {*quoted, *given.titles})
    return job
