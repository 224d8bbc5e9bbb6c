"""The rows of values on a sheet: its inputs, and the results at its top."""

from collections import ChainMap
from collections.abc import Container
from dataclasses import replace

from perpend.derivation.steps import NamedValue, Step, Trace
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.language.tree import Rows
from perpend.language.units import unit_of
from perpend.packs.values import is_typed_as_sum, typed_text, unit_written
from perpend.render.sheet.phrases import Part, chain_text, figure_text, page_symbol, title_of


@frozen
class ValueRow:
    """A row of the summary or of the inputs."""

    head: NamedValue
    """The value with its name, symbol and unit."""
    title: str
    value: str
    """The value as it is printed, with its unit."""
    anchor: str
    """The id of the step or input that gives the value, or ""."""
    remark: str = ""
    """How the value was typed, or what it was assumed as, where that adds something."""
    origin: str = ""
    """One of "given", "assumed", "constant" and "derived"."""
    formula: tuple[Part, ...] = ()
    """What an assumed value was taken as, for a page to typeset."""
    is_linked: bool = False
    """A formula of the job gave it. Its remark says so too."""


def steps_among_the_inputs(
    evaluation: Evaluation, trace: Trace, named: Container[str]
) -> list[Step]:
    """Lists the given values, then the assumed ones, then the constants that are `named`."""
    book = evaluation.run.book
    strip = book.strip if trace.display.is_strip else None
    used = ChainMap(*(dict(each.steps) for each in trace.with_further))
    steps = [used[name, ()] for name in {**book.inputs, **book.rules} if (name, ()) in used]
    return [
        step
        for origin in ("given", "assumed", "constant")
        for step in steps
        if step.origin == origin
        and not (book.for_each and step.name == book.for_each.name)
        and (origin != "constant" or (step.name in named and step.head.symbol not in ("π", "pi")))
        and not (origin == "assumed" and strip and strip.is_own_width(step.definition, step.value))
    ]


def _is_printed_as_typed(typed: str, printed: str, unit: str) -> bool:
    """Whether the two are the same number in the same unit, however each is spelt."""
    figure = printed.split(" ")[0].replace("−", "-").rstrip("°")
    try:
        is_same_number = float(typed.split(" ")[0]) == float(figure)
    except ValueError:
        return False
    if not is_same_number or is_typed_as_sum(typed):
        return False
    written = unit_written(typed)
    return not written or unit_of(written) == unit_of(unit)


def value_row(step: Step, typed: object, anchor: str, is_typeset: bool) -> ValueRow:
    """Makes a row, which says how the value was typed or assumed if its figure does not."""
    head, definition = step.head, step.definition
    value, remark = figure_text(head), ""
    formula: tuple[Part, ...] = ()
    if isinstance(head.value, Rows):  # its rows have a table of their own
        return ValueRow(head, title_of(definition), head.value.in_brief, anchor, "", step.origin)
    if typed is not None and (text := typed_text(typed)).casefold() != value.casefold():
        if not _is_printed_as_typed(text, value, head.unit):
            remark = f"typed as {text}"
    elif step.origin == "assumed" and step.working and step.working.symbols:
        if not is_typeset:
            remark = "as " + chain_text((step.working.symbols,))
        if isinstance(head.value, float):
            formula = ("as ", (step.working.symbols,))
    if is_typeset:
        head = replace(head, symbol=page_symbol(head.symbol, definition))
        if isinstance(head.value, str | bool):
            value = definition.label_of(head.value)
            if typed is not None and typed_text(typed) == value:
                remark = ""
    return ValueRow(head, title_of(definition), value, anchor, remark, step.origin, formula)
