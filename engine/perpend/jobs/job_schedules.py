"""Opens a schedule for a job: one that a job file names, or one that is a whole job by itself."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from perpend.evaluate.inputs import within
from perpend.evaluate.links import Link
from perpend.evaluate.members import Member, member_from, resolve
from perpend.faults import InputError, PerpendError, Place
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.jobs.doubts import warn_of_defaults_in
from perpend.jobs.formulas import JobFormula, is_a_formula
from perpend.jobs.keys import keys_of, pairs_of, refusal, select_rules, text_of
from perpend.jobs.library import RuleLibrary
from perpend.jobs.linking import JobLinker
from perpend.jobs.schedule_rows import ScheduleRows
from perpend.jobs.unlinked import check_the_unit, units_for
from perpend.language import units
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS, RuleSelection
from perpend.packs.values import typed_text
from perpend.schedules.opening import open_schedules
from perpend.schedules.options import ReadOptions, RemedyWording
from perpend.schedules.schedule import Schedule

_KEYS = (
    "file",
    *SELECTION_KEYS,
    "set",
    "map",
    "keep",
    "load_cases",
    "decimal",
    "sheet",
    "encoding",
    "strict",
)
_ADVICE = RemedyWording(
    share="give {} under the job's `defaults`",
    shared="the job's value of {}",
    keep='give its schedule `keep: ["{}"]`',
    match='`map: {{{}: "{}"}}`',
    decimal="give its schedule `decimal: point` or `decimal: comma`",
    worksheet="the key `sheet` reads {}",
    encoding="the key `encoding` names another",
)


def open_under(
    library: RuleLibrary, chosen: RuleSelection, path: Path, options: ReadOptions
) -> list[Schedule]:
    """Opens a file. A row's own rules go over those `chosen` for the file, and the job's."""

    def build(own: RuleSelection) -> RuleBook:
        usual = library.selection(chosen)
        is_the_same_pack = library.is_one_pack(own.pack or usual.name, usual.name)
        pack, calculation = own.pack or chosen.pack, own.calculation
        if (
            chosen.calculation
            and not calculation
            and RuleSelection(pack or usual.pack).offers(chosen.calculation)
        ):
            calculation = chosen.calculation
        changes = (*(chosen.changes if is_the_same_pack else ()), *own.changes)
        return library.book(RuleSelection(pack, calculation, changes))

    try:
        schedules = open_schedules(library.selection(chosen).name, build, path, str(path), options)
    except InputError:
        library.check_that_all_are_taken()  # the header may be sound under an amendment that failed
        raise
    for schedule in schedules:
        for warning in library.left_out[schedule.book]:
            schedule.warn_on_every_sheet(warning.name, warning.text.rstrip("."))
    return schedules


def _texts(node: Node | None, what: str) -> dict[str, str]:
    return {key.text: text_of(value, key.text) for key, value in pairs_of(node, what)}


def _read_options(fields: Mapping[str, Node]) -> ReadOptions:
    one = {k: text_of(fields[k], f"`{k}`") for k in _KEYS[-5:] if k in fields}
    if one.get("decimal", "point") not in ("point", "comma"):
        raise refusal(fields["decimal"], "`decimal` is `point` or `comma`", "Choose one.")
    if one.get("strict", "yes").casefold() not in ("yes", "true"):
        raise refusal(
            fields["strict"], "a job's schedules are always strict", "Name columns under `keep`."
        )
    keep = fields.get("keep")
    kept = keep.items if isinstance(keep, Items) else [keep] if keep else []
    return ReadOptions(
        mapped=_texts(fields.get("map"), "`map`"),
        load_cases=one.get("load_cases"),
        keep=[text_of(heading, "a heading") for heading in kept],
        decimal=one.get("decimal"),
        worksheet=one.get("sheet"),
        encoding=one.get("encoding"),
        strict=True,
        advice=_ADVICE,
    )


def _worked_out(
    linker: JobLinker, formula: JobFormula, book: RuleBook, given: Mapping[str, str]
) -> Link:
    """Works out a formula that gives an input for every row of a schedule."""
    for _, name in linker.values_read_by(formula):
        linker.value_alone(name)
    rule = book.inputs[resolve(formula.path[-1], book.inputs) or ""]
    if not isinstance(rule.type, units.Unit):
        return replace(linker.link(formula, rule.type, ""), path=(rule.name,))
    # Its rows may be walls or columns. A load per length suits the first, and the others refuse it.
    # A total suits the second, and is checked against each row once they are read.
    unit = units_for(book, given)(rule.name, rule.unit)
    if book.strip and rule.name in book.strip.names:
        found, per_length = linker.link(formula, None, "").unit, f"{rule.unit}/{book.strip.per}"
        if units.unit_of(found).dimension == units.unit_of(per_length).dimension:
            unit = per_length
    return replace(linker.link(formula, units.unit_of(unit), unit), path=(rule.name,))


def _refuse_totals_on_strips(rows: ScheduleRows, places: Mapping[Link, Place]) -> None:
    """Refuses a formula that gives a force to a row that would read it as a load per length."""
    totals = {
        link
        for book, links in rows.default_links.items()
        for link in links
        if book.strip and link.name in book.strip.names and link.unit == book.inputs[link.name].unit
    }
    for block in rows.blocks() if totals else ():
        for row in map(block.member_at, range(len(block.ids))) if True in block.strips else ():
            for link in filter(totals.__contains__, () if row.faults else row.member.links):
                try:
                    check_the_unit(
                        link, row.book, units_for(row.book, row.member.entries), places[link]
                    )
                except InputError as error:
                    raise within(error, "row", row.id) from None


def _takes(schedule: Schedule, default: str, settings: Mapping[str, str]) -> bool:
    """Whether a job's default reaches any row, past the schedule's `set` and its own cells."""
    name = resolve(default, schedule.book.inputs)
    if name is None or name in (resolve(key, schedule.book.inputs) for key in settings):
        return False
    return any(schedule.rows_without(name))


def open_job_schedule(
    entry: Node, folder: Path, library: RuleLibrary, defaults: Member, linker: JobLinker
) -> tuple[ScheduleRows, set[str], list[JobFormula]]:
    """Opens one entry of `schedules`. Also gives the defaults and the formulas that it takes."""
    fields = {"file": entry} if isinstance(entry, Scalar) else keys_of(entry, _KEYS, "a schedule")
    if "file" not in fields:
        raise refusal(entry, "this schedule names no file", "Add `file: NAME`.")
    path = folder / text_of(fields["file"], "`file`").replace("\\", "/")
    if not path.is_file():
        remedy = "The name is taken from the job file's own folder."
        raise refusal(fields["file"], f"there is no schedule `{path.name}`", remedy)
    own = member_from(entry) if isinstance(entry, Fields) else Member({})
    chosen, _ = select_rules(own, folder, library.base.pack, library.build)

    settings = _texts(fields.get("set"), "`set`")
    shared = {
        name: typed_text(typed) for name, typed in defaults.entries.items() if typed is not None
    }
    places: dict[str, Place] = {name: defaults.places[name][1] for name in shared}
    places |= {key.text: value.place() for key, value in pairs_of(fields.get("set"), "`set`")}
    formulas = {
        name: JobFormula((name,), typed, places[name])
        for name, typed in (shared | settings).items()
        if is_a_formula(typed)
    }
    links: dict[RuleBook, dict[str, Link]] = {}

    def value_of(book: RuleBook, name: str, typed: str) -> str:
        if not is_a_formula(typed) or not resolve(name, book.inputs):
            return typed
        link = _worked_out(linker, formulas[name], book, shared | settings)
        links.setdefault(book, {})[name] = link
        return link.as_typed()

    options = replace(
        _read_options(fields), settings=settings, defaults=shared, value_of=value_of, places=places
    )
    try:
        schedules = open_under(library, chosen, path, options)
    except PerpendError as error:
        raise type(error)(
            *(replace(f, place=f.place or entry.place()) for f in error.faults)
        ) from None
    for schedule in schedules:
        warn_of_defaults_in(schedule)
    taken = {name for name in shared if any(_takes(each, name, settings) for each in schedules)}
    default_links = {book: list(found.values()) for book, found in links.items()}
    used = [formulas[name] for found in links.values() for name in found]
    rows = ScheduleRows(schedules, names_its_rules=True, default_links=default_links)
    _refuse_totals_on_strips(
        rows, {link: places[name] for found in links.values() for name, link in found.items()}
    )
    return rows, taken, used
