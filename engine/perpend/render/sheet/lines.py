"""Words each step as lines, once for all the formats."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from perpend.derivation.digits import on_a_calculator
from perpend.derivation.reasons import comparisons, deciding, derived_words, is_against_zero
from perpend.derivation.steps import (
    Equation,
    NamedValue,
    Search,
    Step,
    TableReading,
    Total,
    figure_of,
    totals_in,
)
from perpend.derivation.trace import load_case_title
from perpend.faults import clipped
from perpend.frozen import frozen
from perpend.language.printing import word_text
from perpend.language.tree import (
    Arithmetic,
    Compare,
    Expr,
    FormulaError,
    Is,
    children,
    unscaled,
    walk,
)
from perpend.language.units import pretty
from perpend.packs.model import Axis, Case, Change, Rule, Table
from perpend.render.sheet.facts import FactWriter
from perpend.render.sheet.lists import tally_lines
from perpend.render.sheet.phrases import (
    Chain,
    Line,
    Part,
    Term,
    capitalised,
    chain_text,
    in_a_sentence,
    joined,
    title_of,
)

_LONGEST_EARLIER = 400


def amendment_line(subject: Part, change: Change, with_reason: bool = True) -> Line:
    """Says that a rule was amended, by what and why.

    The earlier value is given only at the rule's own step, where `subject` is plain text.
    """
    verb = "added" if change.earlier is None else "amended"
    reason = f": {change.reason.rstrip('.')}" if with_reason else ""
    parts: list[Part] = [subject, f" was {verb} by “{change.amendment}”{reason}."]
    if change.earlier is not None and isinstance(subject, str):
        earlier = f" Earlier {change.field}: "
        shown: list[Part] = [
            Term(f"{earlier}{clipped(change.earlier, _LONGEST_EARLIER) or 'none'}.", "")
        ]
        if change.field in ("formula", "value", "default", "require"):
            from perpend.language.parse import parse

            with suppress(FormulaError):
                shown = [earlier, (parse(change.earlier),), "."]
        parts += shown
    return Line("amended", tuple(parts))


@frozen
class StepWriter(FactWriter):
    """Words the steps of one sheet, in order."""

    gives_reasons: bool = True
    """Whether to give the reasons for amendments. A job gives them once, on its cover."""

    def reason(self, step: Step) -> list[Part]:
        """Says why a step whose value is a number took its case, if that needs saying."""
        case = _case_of(step)
        if case is None:
            return []
        if case.says.source:
            return _as_a_sentence(self.sentence(case.says, step))
        facts = self.not_yet_said(deciding(step))
        is_bare = step.working is not None and step.working.symbols is None
        # A bare constant shows no working, so it needs a reason even if that repeats one.
        if is_bare and step.working and step.working.numbers is None and not facts:
            words = [self.label(word) for word in derived_words(step, self.trace.steps)]
            facts = [] if words else deciding(step)
            if words:
                return _as_a_sentence([case.title or ", ".join(words)])
        if not facts:
            return _as_a_sentence([case.title]) if case.status and case.title else []
        return _as_a_sentence(
            [f"{case.title}, since " if case.title else "Since ", *self.facts(facts)]
        )

    def verdict_in_words(self, steps: Sequence[Step]) -> list[Part]:
        """Words the one line of a value that is a word, or yes or no."""
        head, step = steps[0].head, steps[-1]
        case = _case_of(step)
        typed = f"{chain_text((self.shown(head),))} = {word_text(head.value or False)}"
        if case and case.says.source:
            return [Term(f"{typed}. ", ""), *_as_a_sentence(self.sentence(case.says, step))]
        label, title = self.label(head), case.title if case else ""
        if title:
            typed = typed.replace(label, title) if label in title else f"{typed} ({title})"
            label = title if label.casefold() in title.casefold() else f"{label}: {title}"
        found = [fact for each in steps for fact in (*deciding(each), *comparisons(each.facts))]
        facts = [fact for fact in found if not is_against_zero(fact)] or found
        because = [", since ", *self.facts(facts)] if facts else []
        return [Term(typed, capitalised(label)), *because, Term("", ".")]

    def solve_lines(self, step: Step, search: Search) -> Iterator[Line]:
        """States a solve's answer and its condition there, or why there is no answer."""
        head = self.shown(step.head)
        if step.value is None:
            (_, top), facts = children(search.facts[0].symbols), self.facts(search.facts[1:])
            yield Line("reason", ("Even ", (top,), ", the most that is tried, gives ", *facts, "."))
            return
        (fact,) = search.facts
        stated = (
            self.chain(step.head, working=step.working)
            if step.working
            else (head, figure_of(step.head))
        )
        is_equation = isinstance(fact.symbols, Compare) and fact.symbols.ops == ("=",)
        if is_equation and len(search.workings) == 1:
            lone = [
                side
                for side in children(fact.symbols)
                if isinstance(side, NamedValue) or isinstance(unscaled(side), Total)
            ]
            yield Line("equation", (stated, ", found by trial, so that"))
            yield Line("equation", (self.chain(*lone[:1], working=search.workings[0]),))
            return
        if step.working:
            how = "the least allowed, at which"
        elif is_equation:
            how = "found by trial, so that"
        else:
            how = "the least for which"
        yield Line("equation", (stated, f", {how} ", *self.facts([fact])))
        yield from (Line("equation", (self.chain(working=each),)) for each in search.workings)

    def choice_lines(self, step: Step, search: Search) -> Iterator[Line]:
        """States the row that was chosen and why the one before fails, or why none passes."""
        if step.value is not None:
            label = self.label(step.head)
            first = Term(f"{step.name} = {step.value}", capitalised(label))
            passes = self.not_yet_said(search.facts)
            lead = ""
            if search.is_for_others:
                lead = ", as another load case needs"
            elif search.rejected or passes:
                lead = ", the first that passes"
                if self.trace.display.run.load_cases:
                    lead += " in every load case"
            because = [": ", *self.facts(passes)] if passes else []
            yield Line("equation", (first, lead, *because, "."))
        # Rows that fail on the same names fail for one reason, so the last stands for them all.
        rejected = search.rejected[-1:] if step.value else search.rejected
        reasons = {
            tuple(getattr(node, "name", "") for node in walk(facts[-1].symbols)): (row.label, facts)
            for row in rejected
            if (facts := [f for f in comparisons(row.facts) if not is_against_zero(f)])
        }
        for label, facts in reasons.values():
            before = (
                ("The one before, ", _row_name(label), ",")
                if step.value
                else (_row_name(label, True),)
            )
            yield Line("reason", (*before, " has ", *joined(map(self.fact, facts)), "."))
        for row in search.rejected[-1:]:
            if row.fails_under:
                load_cases = self.trace.display.run.load_cases
                assert load_cases
                under = load_case_title(load_cases.runs[row.fails_under], row.fails_under)
                yield Line("reason", (_row_name(row.label, True), f" fails under “{under}”."))

    def slack_lines(self, limits: Sequence[Expr]) -> Iterator[Line]:
        """Says which limits have had their working left out."""
        if limits:
            named = joined([(self.shown(limit),)] for limit in limits)
            yield Line("reason", ("Far below ", *named, ", whose working is in the record."))

    def table_lines(self, head: NamedValue, step: Step, reading: TableReading) -> Iterator[Line]:
        """Words a look-up: its keys, the cells used, and the interpolation."""
        table = step.definition
        assert isinstance(table, Table)
        source = table.symbol if " " in table.symbol else f"the table “{title_of(table)}”"
        is_one_cell = len(reading.rows) == 1 and len(reading.columns) == 2
        keys: list[list[Part]] = [
            [self.word_key(key, axis)]
            if isinstance(key.known.value, str)
            else [self.chain(working=key)]
            for key, axis in zip(reading.keys, table.axes, strict=True)
        ]
        remark = f"; {reading.remark}" if reading.remark and step.value is not None else ""
        # In a table of properties the last key is the column, which the step's title names.
        at = joined(keys[:-1] if table.column_units else keys)
        yield Line("reason", (f"From {source}, for ", *at, f"{remark}."))
        if reading.rows and not is_one_cell:
            yield Line("cells", grid=(reading.columns, *reading.rows))
        for label, working in reading.interpolation[:-1]:
            yield Line("equation", (f"{label}: ", self.chain(working=working)[-2:]), shorter=())
        if step.value is not None:
            ends = (
                self.chain(working=reading.interpolation[-1][1])[-2:]
                if reading.interpolation
                else (figure_of(head),)
            )
            shorter = ((self.shown(head), ends[-1]), ", by interpolation") if ends[1:] else None
            yield Line("equation", ((self.shown(head), *ends),), shorter=shorter)

    def word_key(self, key: Equation, axis: Axis) -> str:
        """Words a table's key with its axis, as "grade ii" or "special control"."""
        word = unscaled(key.formula)
        known = word if isinstance(word, NamedValue) else key.known
        definition, label = self.definition(known.name), self.label(known)
        title = axis.title or (in_a_sentence(title_of(definition)) if definition else "")
        if len(label) < 4:
            return f"{title} {label}".strip()
        if len(label.split()) < 2:
            return f"{label} {title}".strip()
        return f"“{label}”"

    def lines(self, steps: Sequence[Step]) -> tuple[Line, ...]:
        """Words one step, or several that are joined, followed by their amendments."""
        return (*self.tallies(steps), *self.body(steps), *self.amendments(steps))

    def tallies(self, steps: Sequence[Step]) -> Iterator[Line]:
        """Sets out each total over a list that the steps hold, unless the sheet already has."""
        for total in (total for step in steps for total in totals_in(step)):
            if total not in self.said:
                self.said.add(total)
                yield from tally_lines(self, total)

    def body(self, steps: Sequence[Step]) -> Iterator[Line]:
        """Words a step by its kind: a check, a word, a look-up, a formula or a search."""
        head, step = steps[0].head, steps[-1]
        if step.definition.kind == "check" and step.value is not None:
            stated = [fact for fact in step.facts if isinstance(fact.symbols, Is)]
            facts = comparisons(step.facts) or stated
            yield Line(
                "equation", tuple(self.facts(facts)) or ("Met" if step.value else "Not met",)
            )
            return
        if isinstance(step.value, str | bool) and not step.search:
            yield Line("equation", tuple(self.verdict_in_words(steps)))
            return
        sentences = [parts for each in steps if (parts := self.reason(each))]
        if sentences:
            yield Line("reason", tuple(part for parts in sentences for part in (" ", *parts))[1:])
        if step.reading:
            yield from self.table_lines(head, step, step.reading)
        if step.value is None:
            yield Line("equation", tuple(self.absence(step)))
        elif step.working and not step.search and _nothing_acts(step.working):
            zeros = dict.fromkeys(_zeros_in(step.working.formula) or ())
            nothing = joined([(self.shown(zero),)] for zero in zeros)
            why = [", since ", *nothing, " is zero" if len(zeros) == 1 else " are zero"]
            yield Line(
                "equation", ((self.shown(head), step.working.result), *(why if zeros else ()))
            )
        elif step.working and not step.search:
            yield Line(
                "equation", (self.chain(head, working=step.working), *self.empirical_units(step))
            )
        if step.search:
            tell = self.solve_lines if step.search.kind == "solve" else self.choice_lines
            yield from tell(step, step.search)

    def empirical_units(self, step: Step) -> list[Part]:
        """Says which units the bare numbers of an empirical formula are in."""
        if not step.working:
            return []
        in_units = step.definition.in_units if isinstance(step.definition, Rule) else {}
        groups: dict[str, dict[Chain, None]] = {}
        for node in walk(step.working.formula):
            if isinstance(node, NamedValue) and not node.unit and in_units.get(node.name):
                groups.setdefault(in_units[node.name], {})[self.shown(node),] = None
        said = [
            [*joined([name] for name in names), f" in {pretty(unit)}"]
            for unit, names in groups.items()
        ]
        return [", with ", *joined(said)] if said else []

    def absence(self, step: Step) -> list[Part]:
        """Says why a step has no value."""
        name = Term(chain_text((self.shown(step.head),)), "")
        if step.applies and not step.applies.holds:
            facts = self.facts(comparisons(step.applies.facts) or step.applies.facts)
            return [name, Term(" does not apply", "Does not apply"), ", since ", *facts, "."]
        return [name, Term(f" has no value: {step.reason}.", capitalised(step.reason) + ".")]

    def amendments(self, steps: Sequence[Step]) -> Iterator[Line]:
        """Notes the amendments behind the steps, but for those that the margin cites by name."""
        own = {step.name for step in steps}
        changes = dict.fromkeys(pair for step in steps for pair in self.trace.amended[step.key])
        for name, change in changes:
            definition = self.definition(name)
            if change.alters_meaning and not change.cite and definition:
                used = Term(f"It uses {name}, which", f"It uses “{title_of(definition)}”, which")
                yield amendment_line(
                    "This" if name in own else used, change, name in own and self.gives_reasons
                )

    def tried(self, step: Step) -> tuple[Line, ...]:
        """Lists every case and row that was tried, with all its reasons."""
        lines = []
        for branch in (
            *filter(None, [step.applies]),
            *step.branches,
            *(step.search.rejected if step.search else ()),
        ):
            if branch is step.applies:
                lead = "Applies" if branch.holds else "Does not apply"
            else:
                lead = f"{'Taken' if branch.holds else 'Not taken'}: {branch.label}"
            because = [", as ", *joined(map(self.fact, branch.facts))] if branch.facts else []
            lines.append(Line("reason", (lead, *because, ".")))
        return tuple(lines)


def _zeros_in(node: Expr) -> list[NamedValue] | None:
    """Lists the zeros that settle a formula, or gives None if any other value plays a part."""
    node = unscaled(node)
    if isinstance(node, NamedValue):
        return [node] if node.value == 0 and not isinstance(node, Total) else None
    found = [_zeros_in(child) for child in children(node)]
    if isinstance(node, Arithmetic) and node.op in ("*", "/"):
        factors = node.args[:1] if node.op == "/" else node.args
        for factor, zeros in zip(factors, found, strict=False):
            if zeros is not None and on_a_calculator(factor, float) == 0:
                return zeros
    return None if None in found else [zero for zeros in found for zero in zeros or ()]


def _nothing_acts(working: Equation) -> bool:
    """Whether one line that says so can replace `0 kNm / 61.41 kN = 0 mm`."""
    zeros = _zeros_in(working.formula) if working.numbers else None
    return zeros is not None and (bool(zeros) or on_a_calculator(working.formula, float) == 0)


def _row_name(name: str, starts_a_sentence: bool = False) -> Term:
    both = name, name.replace("_", " ")
    return Term(*map(capitalised, both)) if starts_a_sentence else Term(*both)


def _case_of(step: Step) -> Case | None:
    rule = step.definition
    return rule.cases[step.case] if isinstance(rule, Rule) and step.case is not None else None


def _as_a_sentence(parts: list[Part]) -> list[Part]:
    """Gives the parts a capital and a full stop."""
    if not parts:
        return []
    first, *rest = parts
    stop = [] if isinstance(parts[-1], str) and parts[-1].endswith((".", ":")) else ["."]
    return [capitalised(first) if isinstance(first, str) else first, *rest, *stop]
