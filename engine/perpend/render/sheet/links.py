"""The parts of a sheet that come from a job or from options: linked inputs, and options tried."""

import re

from perpend.derivation.digits import is_short
from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.language.numbers import show, show_exactly
from perpend.language.printing import word_text
from perpend.language.units import pretty, with_unit
from perpend.render.sheet.outcome import why_it_failed

_UNIT_WITH_A_POWER = re.compile(r"(?<=\d )(?:[A-Za-z]+/)?[cm]?m[234]\b")


@frozen
class LinkRow:
    """An input that a job's formula gave, or a value of the job."""

    equation: str
    """Such as "Gk = W2.Gk_base = 27.9 kN/m"."""
    where: str
    """The load case or option that it belongs to, or ""."""
    members: tuple[tuple[str, str], ...]
    """The id of each member that it reads, and a key to link to. The key is "" outside a job."""


@frozen
class OptionRow:
    """An option that was tried. `why` is its governing check with the figures."""

    name: str
    outcome: str
    why: str
    is_taken: bool


def key_of(id_: str) -> str:
    """Makes a key for a member that is safe in a link, whatever its id holds."""
    return id_.encode("utf-8", "replace").hex()


def link_sides(link: Link) -> list[str]:
    """Words a link as its formula, its numbers and its result, leaving out any that repeats."""
    value = link.value
    is_whole = not link.formula or (isinstance(value, float) and is_short(value))
    digits = show_exactly if is_whole else show
    result = with_unit(digits(value), link.unit) if isinstance(value, float) else word_text(value)
    formula = _UNIT_WITH_A_POWER.sub(lambda found: pretty(found[0]), link.formula)
    sides = [formula.replace(" * ", " × ").replace(" - ", " − "), link.working]
    return [*dict.fromkeys(side for side in sides if side not in ("", result)), result]


def link_row(link: Link, is_in_a_job: bool) -> LinkRow:
    where = ""
    if link.path[1:]:
        where = f"{'load case' if link.path[0] == LOAD_CASES else 'option'} “{link.path[1]}”"
    members = tuple((id_, key_of(id_) if is_in_a_job else "") for id_ in link.members)
    *working, result = link_sides(link)
    sides = [link.name, *(side for side in working if side != link.name), result]
    return LinkRow(" = ".join(sides), where, members)


def option_rows(evaluation: Evaluation, governing: str) -> tuple[OptionRow, ...]:
    """Lists the options that were tried. The last is the evaluation's own, with `governing`."""
    if evaluation.option is None:
        return ()
    rows = [
        OptionRow(failed.option or "", "FAIL", why_it_failed(failed), False)
        for failed in evaluation.options_failed
    ]
    return (
        *rows,
        OptionRow(evaluation.option, (evaluation.verdict or "").upper(), governing, True),
    )


def option_sentence(evaluation: Evaluation) -> str:
    if evaluation.verdict == "fail":
        return f"No option passes. The working is for the last, “{evaluation.option}”."
    return f"The option “{evaluation.option}” is taken, as the first that passes."
