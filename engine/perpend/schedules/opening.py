"""Opens a schedule at its header, and notes how it is being read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.list_cells import cell_rule, input_rule
from perpend.evaluate.members import LOAD_CASES, SHEET_KEYS, Member, input_named, resolve
from perpend.faults import Fault, InputError, PerpendError, Place, did_you_mean, listed, one_line
from perpend.files.cells import Grid, Remark, cell_text, distinct_texts
from perpend.files.given import GivenFile
from perpend.files.grids import open_grid
from perpend.language.prose import as_one_text
from perpend.language.units import Unit
from perpend.packs.fingerprint import fingerprint, rule_facts
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS, RuleSelection
from perpend.packs.values import (
    evaluate_if_sum,
    fold_word,
    split_amount,
    typed_text,
)
from perpend.schedules.header.column_units import size_in
from perpend.schedules.header.headings import Heading, HeadingReader, is_numeric
from perpend.schedules.header.layout import find_layout, has_a_header, likely_columns
from perpend.schedules.named_rules import OWN_RULES, NamedRules, rules_named_by_rows
from perpend.schedules.notices import Notices
from perpend.schedules.options import ReadOptions
from perpend.schedules.rows.free_text import read_free_text
from perpend.schedules.schedule import Schedule

_COVER_ROWS = 200


def _first_with_a_header(reader: HeadingReader, file: GivenFile) -> Grid:
    """Opens the first worksheet that has a header. The text of any before it becomes remarks."""
    source, name, most = file.source, file.name, file.largest
    grid = open_grid(source, name, reader.options.worksheet, reader.options.encoding, most)
    if not (others := grid.other_worksheets):
        return grid
    covers: list[Remark] = []
    later = (open_grid(source, name, title, largest=most) for title in others)
    for passed, each in enumerate(chain([grid], later)):
        if has_a_header(reader, each):
            return replace(each, other_worksheets=others[passed:], remarks=(*covers, *each.remarks))
        for number, cells in islice(each.rows(), _COVER_ROWS):
            where = f"row {number} of the sheet {each.worksheet}"
            covers.append(
                Remark(where, as_one_text(distinct_texts(cells)), is_about_the_members=False)
            )
    return grid


def columns_of(
    book: RuleBook, file: GivenFile, options: ReadOptions
) -> list[tuple[Heading, list[str]]]:
    """Lists the columns for matching by hand, taking no account of what has been matched."""
    reader = HeadingReader(book, replace(options, mapped={}), frozenset())
    return likely_columns(reader, _first_with_a_header(reader, file))


def open_schedules(
    pack: str | Path,
    build: Callable[[RuleSelection], RuleBook],
    file: GivenFile,
    options: ReadOptions,
) -> list[Schedule]:
    """Opens a file once for each set of rules that its rows name.

    `build` is given what a row names, and supplies the rest. `pack` is the one that it assumes.
    """
    book = build(RuleSelection())
    finder = HeadingReader(book, _for_book(options, book, may_lack=True), frozenset())
    grid = _first_with_a_header(finder, file)
    books, refused = dict[int, RuleBook](), dict[int, str]()
    built: dict[NamedRules, RuleBook | str] = {}
    for number, named in rules_named_by_rows(grid, book, pack, file.folder).items():
        if named not in built:
            try:
                built[named] = own = build(named.selection)
                named.check_that_they_are(own)
            except PerpendError as error:
                built[named] = f"the rules that it names cannot be used: {one_line(error.faults)}"
        if isinstance(found := built[named], str):
            refused[number] = found
        else:
            books[number] = found

    every = list(dict.fromkeys([*books.values(), book]))
    for key in (*options.settings, *options.mapped):
        if not any(_is_known(each, key) for each in every):  # so the base's reader refuses it
            _open(book, grid, options, Notices(), ())
    notices, schedules = Notices(), list[Schedule]()
    for own in every:
        others = [each for each in every if each is not own]
        # The base may check no row at all, and then need not be able to read the header.
        may_be_idle = own is book and schedules and book not in books.values()
        if may_be_idle and all(n in books for n, _ in schedules[0].rows(under_any_rules=True)):
            break
        schedule = _open(own, grid, _for_book(options, own, may_lack=bool(others)), notices, others)
        schedule.refused_rows = refused
        if others:
            numbers = (number for number, _ in schedule.rows())
            schedule.under_other_rules = frozenset(
                n for n in numbers if books.get(n, book) is not own
            )
        schedules.append(schedule)
    schedules = [each for each in schedules if next(each.rows(), None)]
    if not schedules:
        raise InputError(
            Fault("the schedule has no rows under its header", "Add a member.", Place(grid.name))
        )
    _check_that_members_are_whole(schedules)
    for schedule in schedules:
        _note_how_it_is_read(schedule)
    _warn_of_other_rules(schedules)
    return schedules


def _is_known(book: RuleBook, key: str) -> bool:
    return bool(resolve(key, [*book.inputs, "id"], book.former_names) or cell_rule(book, key))


def _for_book(options: ReadOptions, book: RuleBook, may_lack: bool) -> ReadOptions:
    """Adds the defaults that suit the book, and leaves out what is meant for other calculations."""

    def own(said: Mapping[str, str]) -> dict[str, str]:
        return {key: text for key, text in said.items() if _is_known(book, key)}

    if may_lack:
        options = replace(options, settings=own(options.settings), mapped=own(options.mapped))
    given = {input_named(book, key) for key in options.settings}
    defaults = {k: v for k, v in own(options.defaults).items() if input_named(book, k) not in given}
    settings = {**options.settings, **defaults}
    worked_out = {key: options.value_of(book, key, text) for key, text in own(settings).items()}
    return replace(options, settings=settings | worked_out)


def _open(
    book: RuleBook, grid: Grid, options: ReadOptions, notices: Notices, others: Sequence[RuleBook]
) -> Schedule:
    flags = {key: Place(options.advice.shared.format(key)) for key in options.settings}
    places = {key: (options.places.get(key, flag),) * 2 for key, flag in flags.items()}
    shared = read_inputs(book, Member(options.settings, places)).typed
    reader = HeadingReader(book, options, frozenset(shared), tuple(others))
    settings = {name: _as_one_cell(book, name, typed_text(typed)) for name, typed in shared.items()}
    schedule = Schedule(reader, grid, find_layout(reader, grid), settings, notices)
    if options.load_cases:
        schedule.load_case_column = _column_of_load_cases(schedule, options.load_cases)
    read_free_text(schedule)
    return schedule


def _as_one_cell(book: RuleBook, name: str, text: str) -> str:
    """Works out a setting that is a sum, and spells its number as a cell would."""
    if not isinstance(input_rule(book, name).type, Unit):
        return text
    return " ".join(split_amount(evaluate_if_sum(text, name), name)).strip()


def _column_of_load_cases(schedule: Schedule, wanted: str) -> int:
    texts, place = [heading.text for heading in schedule.kept], Place(schedule.grid.name)
    if fold_word(wanted) not in map(fold_word, texts):
        remedy = did_you_mean(wanted, texts, "Name the column that holds the load cases' names.")
        raise InputError(Fault(f"no column is headed `{wanted}`", remedy, place))
    if schedule.id_index is None:
        remedy = (
            f"Head one column `id`, or use {schedule.options.advice.match.format('id', 'HEADING')}."
        )
        raise InputError(Fault("load cases are gathered by id, and there is none", remedy, place))
    if LOAD_CASES in schedule.book.inputs:
        raise InputError(Fault(f"the pack has a `{LOAD_CASES}` of its own", "Rename it.", place))
    return list(map(fold_word, texts)).index(fold_word(wanted))


def _check_that_members_are_whole(schedules: Sequence[Schedule]) -> None:
    """Refuses a member whose load cases name different rules, which would be checked in halves."""
    at = schedules[0].id_index
    if len(schedules) < 2 or schedules[0].load_case_column is None or at is None:
        return
    homes: dict[str, Schedule] = {}
    for schedule in schedules:
        for number, cells in schedule.rows():
            id_ = (
                schedule.ditto_ids.get(number)
                or "".join(cell_text(c, True) for c in cells[at : at + 1]).strip()
            )
            if id_ and homes.setdefault(id_, schedule) is not schedule:
                cause = f"the load cases of {id_} name different rules"
                remedy = "Give each of its rows the same pack, calculation and amendments."
                raise InputError(Fault(cause, remedy, schedule.grid.place(number)))


def _warn_of_a_unit_not_taken(schedule: Schedule, heading: Heading) -> None:
    """Warns of a plausible unit that stands over or beside a bare column, and was not taken."""
    book, resolver = schedule.book, schedule.layout.units
    rule, own = input_rule(book, heading.name), resolver.headings[heading.index]
    said = [s for s in resolver.about(own, rule) if not resolver.is_out_of_range(own, rule, s)]
    near = {each.stated.unit: f"of {each.where}" for each in said}
    if heading.index and (left := resolver.headings[heading.index - 1]).in_unit_row:
        near = near or {left.unit: "of the column before it"}  # in CSV it may have been merged
    sizes = {unit: size_in(book, rule, unit) for unit in near}
    if size_in(book, rule, heading.unit) not in sizes.values() and any(resolver.samples[own.index]):
        for unit, size in sizes.items():
            if size and resolver.is_plausible(own, rule, size):
                schedule.warn_on_every_sheet(
                    "unit_not_taken",
                    f"{rule.name} has no unit of its own, and is read in {heading.unit}, "
                    f"not in the {unit} {near[unit]}",
                )


def _note_how_it_is_read(schedule: Schedule) -> None:
    book, grid, layout, notices = schedule.book, schedule.grid, schedule.layout, schedule.notices
    advice, load_cases = schedule.options.advice, fold_word(schedule.options.load_cases or "?")
    for h, own in zip(layout.headings, layout.units.headings, strict=True):
        label = h.text or grid.letters(h.index)
        is_used_otherwise = fold_word(h.text) in (
            load_cases,
            *SELECTION_KEYS,
            *SHEET_KEYS,
            fold_word(OWN_RULES),
        ) or schedule.reader.is_an_input_elsewhere(h.text)
        if h.role in ("other", "result") and not is_used_otherwise:
            what = "not inputs, so passed through" if h.role == "other" else "worked out afresh"
            notices.item(f"these columns are {what}", label, on_paper="")
        if h.role == "input" and h.index in grid.hidden_columns:
            notices.item("these columns are hidden, and are read all the same", label)
        if is_numeric(book, h) and not own.unit:
            if h.unit != input_rule(book, h.name).unit:
                notices.item("these columns take their unit from above", f"{h.name} in {h.unit}")
            _warn_of_a_unit_not_taken(schedule, h)
    if grid.other_worksheets:
        others = advice.worksheet.format(listed(grid.other_worksheets, "or"))
        only = f"only the sheet {grid.worksheet} is read"
        notices.note(f"{only}; {others}", on_paper=only)
    if grid.guessed_encoding:
        guess = f"the file is read as {grid.guessed_encoding}"
        notices.note(f"{guess}; {advice.encoding}", on_paper=guess)


def _warn_of_other_rules(schedules: Sequence[Schedule]) -> None:
    """A results workbook names the rules that made it, and the flags may now name others."""
    made_with = schedules[0].grid.properties
    if "Rules" not in made_with or "Pack" not in made_with:
        return
    for schedule in schedules:
        if fingerprint(schedule.book)[:12] not in made_with["Rules"]:
            was, now = (
                f"{facts['Pack']}, with amendments: {facts.get('Amendments', 'none')}"
                for facts in (made_with, dict(rule_facts(schedule.book)))
            )
            text = f"the workbook holds results of other rules ({was}), and is now checked under "
            text += "another version of them" if was == now else now
            schedule.warn_on_every_sheet("other_rules", text)
