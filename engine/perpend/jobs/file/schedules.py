"""Opens a schedule that a job file names, with the job's defaults and values."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from perpend.evaluate.inputs import within
from perpend.evaluate.links import Link
from perpend.evaluate.members import Member, input_named, member_from
from perpend.faults import InputError, PerpendError, Place
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.files.given import GivenFile
from perpend.jobs.blocks import ResultBlock
from perpend.jobs.file.formulas import JobFormula, is_a_formula
from perpend.jobs.file.keys import keys_of, pairs_of, refusal, text_of
from perpend.jobs.file.linked_inputs import check_the_unit, units_for
from perpend.jobs.file.linking import JobLinker
from perpend.jobs.rules import RuleLibrary
from perpend.jobs.schedule_rows import ScheduleRows, schedules_in
from perpend.language import units
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS, RuleSelection
from perpend.packs.values import typed_text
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
    linker.work_out_ahead(formula)
    rule = book.inputs[input_named(book, formula.path[-1]) or ""]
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


def _refuse_totals_on_strips(places: Mapping[Link, Place], block: ResultBlock) -> None:
    """Refuses a formula that gives a force to a row that would read it as a load per length."""
    if not places or True not in block.strips:
        return
    for at, book in enumerate(block.books):
        totals = [link for link in places if _is_a_total(link, book)]
        if not totals or (row := block.member_at(at)).faults:
            continue
        for link in totals:
            if link in row.member.links:
                try:
                    check_the_unit(link, book, units_for(book, row.member.entries), places[link])
                except InputError as error:
                    raise within(error, "row", row.id) from None


def _is_a_total(link: Link, book: RuleBook) -> bool:
    is_a_load = book.strip is not None and link.name in book.strip.names
    return is_a_load and link.unit == book.inputs[link.name].unit


def _takes(schedule: Schedule, default: str, settings: Mapping[str, str]) -> bool:
    """Whether a job's default reaches any row, past the schedule's `set` and its own cells."""
    name = input_named(schedule.book, default)
    if name is None or name in (input_named(schedule.book, key) for key in settings):
        return False
    return any(schedule.rows_without(name))


def open_job_schedule(
    entry: Node,
    folder: Path,
    library: RuleLibrary,
    job_rules: RuleSelection,
    defaults: Member,
    linker: JobLinker,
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
    chosen, _ = library.named_by(own, folder, job_rules)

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
        if not is_a_formula(typed) or not input_named(book, name):
            return typed
        link = _worked_out(linker, formulas[name], book, shared | settings)
        links.setdefault(book, {})[name] = link
        return link.as_typed()

    options = replace(
        _read_options(fields), settings=settings, defaults=shared, value_of=value_of, places=places
    )
    try:
        schedules = schedules_in(GivenFile.at(path), library, (job_rules, chosen), options)
    except PerpendError as error:
        raise type(error)(
            *(replace(f, place=f.place or entry.place()) for f in error.faults)
        ) from None
    taken = {name for name in shared if any(_takes(each, name, settings) for each in schedules)}
    default_links = {book: list(found.values()) for book, found in links.items()}
    used = [formulas[name] for found in links.values() for name in found]
    placed = {link: places[name] for found in links.values() for name, link in found.items()}
    vet = partial(_refuse_totals_on_strips, placed)
    rows = ScheduleRows(schedules, names_its_rules=True, default_links=default_links, vet=vet)
    if linker.has_checked_a_member:
        open_again = partial(open_job_schedule, entry, folder, library, job_rules, defaults)
        rows = replace(rows, relinked=lambda other: open_again(other)[0])
    return rows, taken, used
