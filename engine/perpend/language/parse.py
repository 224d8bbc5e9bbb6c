"""Parses a formula's text into a tree, and puts syntax faults in an engineer's words."""

import io
import math
import re
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import lark
from lark import Lark, Token, Transformer, UnexpectedInput, v_args

from perpend.faults import listed
from perpend.files import caches
from perpend.files.resources import GRAMMAR
from perpend.language import units
from perpend.language.names import AGGREGATES, BUILTINS, KEYWORDS
from perpend.language.numbers import LOWERED, TEN_TO_THE, TIMES
from perpend.language.tree import (
    Aggregate,
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    FormulaError,
    Given,
    Is,
    Logic,
    Name,
    Number,
    Span,
    Word,
    height,
    negation,
)

LONGEST_FORMULA = 2000
DEEPEST_FORMULA = 100

_TIGHT_COMMA = re.compile(r"(?<![\w.^])(\d+),(\d+)(?![\d.])")
_PRINTED_AMOUNT = re.compile(
    rf"(?<![\w.^])(?:(\d+\.?\d*){TIMES})?{TEN_TO_THE}"
    rf"(?= *(?:{'|'.join(units.SYMBOLS)})(?![A-Za-z_(]))"
)
"""200 × 10³ N/mm² is one amount. With no unit after it, it is a product like any other."""
_WORD_AFTER_IS = re.compile(r"\bis\s+(?:not\s+)?([\w.]+)\Z")
_YEAR, _MONTH, _DAY = r"(19|20)\d\d", "(0?[1-9]|1[0-2])", r"(0?[1-9]|[12]\d|3[01])"
_NO_ARITHMETIC = (
    (
        re.compile(
            rf"(?<![\w.^*/])({_YEAR}[-−–/]{_MONTH}[-−–/]{_DAY}|{_DAY}[-−–/]{_DAY}[-−–/]{_YEAR}"
            rf"|{_YEAR}-(0[1-9]|1[0-2]))(?![\w.^*/])"
        ),
        "a date, and formulas have none",
        "Use the year alone, or put the date in quotes as a word. For arithmetic, space the signs.",
    ),
    (
        re.compile(r"[\d.]+ ?ft[-−–][\d./]+ ?in\b|(?<![\w.^*/])\d+[-−–]\d+/\d+ ?(in|ft)\b"),
        "one length, but would be worked out as a subtraction",
        "Join the parts with `+`. To subtract, put spaces round the sign.",
    ),
)
_SPELLINGS = {
    "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "÷": "/", "**": "^",
    "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "==": "=",
}  # fmt: skip
_ADVICE = {
    "&": "Write `and`.",
    "|": "Write `or`, or `abs(...)` for a size.",
    "!": "Write `not`.",
    "[": "Use round brackets.",
    "{": "Use round brackets.",
    ",": "Write numbers with a decimal point and no separators.",
    "√": "Write `sqrt(...)`.",
}


def _span(first: Expr | Token, last: Expr | Token) -> Span:
    start = first.span[0] if isinstance(first, Expr) else first.start_pos
    end = last.span[1] if isinstance(last, Expr) else last.end_pos
    return (start or 0, end or 0)


def _spelled(token: Token) -> str:
    return _SPELLINGS.get(token, str(token))


@v_args(inline=True)
class _Builder(Transformer[Token, Expr]):
    """Builds the tree as lark parses. Each method is named after a rule of formula.lark."""

    def number(self, digits: Token, unit: Token | None) -> Expr:
        text, span = digits.replace("−", "-"), _span(digits, unit or digits)
        if not math.isfinite(float(text)):
            raise FormulaError("this number is too large to work with", span)
        if unit and units.parse_unit(str(unit)) is None:
            raise FormulaError(
                f"`{unit}` can be read two ways", span, "Put each divisor after a `/`."
            )
        return Number(text, units.canonical(unit or ""), span=span)

    def name(self, token: Token) -> Expr:
        if token in ("yes", "no"):
            return Word(token == "yes", span=_span(token, token))
        return Name(str(token), span=_span(token, token))

    def field(self, owner: Token, field: Token) -> Expr:
        """Makes one name of `W2.Gk` or `"W 2".Gk`. Only the last dot in it parts the two."""
        return Name(
            (owner[1:-1] if owner.type == "WORDS" else owner) + field, span=_span(owner, field)
        )

    def words(self, token: Token) -> Expr:
        return Word(token[1:-1], span=_span(token, token))

    def call(self, name: Token, _open: Token, *rest: Expr) -> Expr:
        if name in BUILTINS:
            return Arithmetic(rest[:-1], str(name), span=_span(name, rest[-1]))
        return Call(rest[:-1], str(name), span=_span(name, rest[-1]))

    def aggregate(self, op: Token, _open: Token, term: Expr, *rest: Any) -> Expr:
        row, rows, condition, closing = rest
        if op not in AGGREGATES:
            remedy = f"Use {listed(AGGREGATES, 'or')}."
            raise FormulaError(f"`{op}` cannot be taken over a list", _span(op, op), remedy)
        if row in KEYWORDS:
            raise FormulaError(f"`{row}` cannot be a name", _span(row, row), "Choose another.")
        args = (Name(str(rows), span=_span(rows, rows)), term, *filter(None, [condition]))
        return Aggregate(args, str(op), str(row), span=_span(op, closing))

    def brackets(self, opening: Token, inside: Expr, closing: Token) -> Expr:
        return replace(inside, span=_span(opening, closing))

    def superscript(self, base: Expr, power: Token) -> Expr:
        exponent: Expr = Number(power.translate(LOWERED).lstrip("-"), span=_span(power, power))
        if power.startswith("⁻"):
            exponent = Arithmetic((exponent,), "negate", span=exponent.span)
        return Arithmetic((base, exponent), "^", span=_span(base, power))

    def binary(self, left: Expr, op: Token, right: Expr) -> Expr:
        return Arithmetic((left, right), _spelled(op), span=_span(left, right))

    def negate(self, sign: Token, operand: Expr) -> Expr:
        return Arithmetic((operand,), "negate", span=_span(sign, operand))

    def positive(self, _sign: Token, operand: Expr) -> Expr:
        return operand

    def compare(self, *parts: Expr | Token) -> Expr:
        operands = tuple(part for part in parts if isinstance(part, Expr))
        ops = tuple(_spelled(part) for part in parts if isinstance(part, Token))
        return Compare(operands, ops, span=_span(parts[0], parts[-1]))

    def is_word(self, subject: Expr, negated: Token | None, word: Token) -> Expr:
        other = self.words(word) if word.type == "WORDS" else self.name(word)
        if word.type == "NUMBER":  # A word may be all digits, as in `edition is 2004`.
            other = Word(str(word), span=other.span)
        return Is((subject, other), bool(negated), span=_span(subject, word))

    def is_given(self, subject: Expr, negated: Token | None, last: Token) -> Expr:
        if not isinstance(subject, Name):
            raise FormulaError("only the name of an input can be `given`", subject.span)
        test = Given(subject.name, span=_span(subject, last))
        return negation(test) if negated else test

    def applies(self, subject: Expr, words: Token) -> Expr:
        test = Applies((subject,), span=_span(subject, words))
        return test if words.type == "APPLIES" else negation(test)

    def logical_not(self, operand: Expr) -> Expr:
        return negation(operand)

    def logical_and(self, left: Expr, right: Expr) -> Expr:
        return Logic((left, right), "and", span=_span(left, right))

    def logical_or(self, left: Expr, right: Expr) -> Expr:
        return Logic((left, right), "or", span=_span(left, right))


@cache
def _parser() -> Lark:
    """Returns the parser, from the cache if it is there."""
    grammar = (GRAMMAR / "formula.lark").read_text(encoding="utf-8")
    about = (grammar, lark.__version__, Path(__file__).stat().st_mtime)
    if kept := caches.fetch(caches.code_folder, about):
        return Lark.load(io.BytesIO(kept))
    parser = Lark(grammar, parser="lalr", transformer=_Builder(), maybe_placeholders=True)
    if caches.code_folder:
        parser.save(stream := io.BytesIO())
        caches.store(caches.code_folder, about, stream.getvalue())
    return parser


def _respell_for_the_grammar(text: str, own: frozenset[str]) -> str:
    """Rewrites what the grammar would misread: powers of ten, and names that are also units.

    Every character keeps its place, so that faults point at what was typed.
    """

    def with_an_exponent(found: re.Match[str]) -> str:
        return f"{found[1] or 1}e{found[2].translate(LOWERED)}".ljust(len(found[0]))

    # The signs ÷ and × are never part of a unit, so what follows them is read as a name.
    for name in own:
        text = re.sub(
            rf"[/·⋅](?={name}(?![\w'′])|{name}[²³⁴])", lambda m: "÷" if m[0] == "/" else "×", text
        )
    return _PRINTED_AMOUNT.sub(with_an_exponent, text) if "10" in text else text


def _check_for_dates_and_lengths(text: str) -> None:
    """Refuses text such as 2024-01-05 or 5ft-6in, which would be worked out as a subtraction."""
    outside_quotes = re.sub(r'"[^"]*"', lambda words: " " * len(words[0]), text)
    for pattern, what, remedy in _NO_ARITHMETIC:
        if found := pattern.search(outside_quotes):
            raise FormulaError(f"`{found[0]}` looks like {what}", found.span(), remedy)


@lru_cache(maxsize=4096)
def parse(text: str, own: frozenset[str] = frozenset()) -> Expr:
    """Parses a formula into a tree that is not yet typed, or raises `FormulaError`.

    `own` holds the pack's names that are also units. They win, so `5 kN/ft` may divide by the
    pack's ft.
    """
    if len(text) > LONGEST_FORMULA:
        cause = f"this formula is longer than the limit of {LONGEST_FORMULA:,} characters"
        raise FormulaError(cause, (0, 1), "Split it into rules.")
    _check_for_dates_and_lengths(text)
    try:
        tree = _parser().parse(_respell_for_the_grammar(text, own))
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
        raise _syntax_error(text, len(text) if at_end else error.pos_in_stream or 0) from None
    assert isinstance(tree, Expr)
    if (tight := _TIGHT_COMMA.search(text)) and (", " in text or re.match(r"0\d", tight[2])):
        remedy = f"Write `{tight[1]}.{tight[2]}` for one number, or put a space after the comma."
        raise FormulaError(f"`{tight[0]}` could be one number or two", tight.span(), remedy)
    if len(text) > DEEPEST_FORMULA and height(tree) > DEEPEST_FORMULA:
        cause = f"this formula is more than {DEEPEST_FORMULA} operations deep"
        raise FormulaError(cause, (0, len(text)), "Split it into rules.")
    return tree


def _syntax_error(text: str, at: int) -> FormulaError:
    """Explains why the parser stopped at the offset `at`."""
    if not text.strip():
        return FormulaError("the formula is empty", (0, 0), "Write one.")
    if at >= len(text):
        if text.count("(") > text.count(")"):
            return FormulaError("a bracket is not closed", (0, len(text)), "Add the `)`.")
        span = (len(text) - 1, len(text))
        return FormulaError("the formula stops short", span, "Add the value that comes next.")
    found = re.match(r"[\w.]+|\S", text[at:])
    word = found[0] if found else text[at]
    span = (at, at + len(word))
    before = re.search(r"([\w.]+|\))\s*$", text[:at])
    if word.casefold() in ("if", "then", "else") or (before and before[1].casefold() == "if"):
        remedy = "Give the rule `cases`, each with `when` and `then`, and last `otherwise`."
        return FormulaError("a formula cannot choose with `if`", span, remedy)
    if (start := _WORD_AFTER_IS.search(text[:at])) and word not in ("(", ")", ","):
        whole = re.split(r"[\s(),]", text[start.start(1) :])[0]
        span = (start.start(1), start.start(1) + len(whole))
        return FormulaError(f"`{whole}` is not read as one word", span, f'Write `"{whole}"`.')
    if before and before[1] not in KEYWORDS and word not in KEYWORDS and re.match(r"[\w(]", word):
        return _missing_operator_error(before[1], word, (before.start(), span[1]))
    if word == ")" and text[:at].count("(") <= text[:at].count(")"):
        return FormulaError("this bracket was never opened", span, "Remove it, or add the `(`.")
    return FormulaError(f"`{word}` is not expected here", span, _ADVICE.get(word, ""))


def _missing_operator_error(first: str, second: str, span: Span) -> FormulaError:
    remedy = f"Did you mean `{first} * {second}`?"
    if first[0].isdigit():
        spelled = units.meant_by(second)
        if spelled and len(second) > 1:
            remedy = f"Did you mean `{first} {spelled}`?"
    elif second in units.SYMBOLS and len(second) > 1:
        remedy = "A unit stands only straight after a number."
    if second.casefold() in KEYWORDS:
        remedy = f"Write `{second.casefold()}` in small letters."
    return FormulaError(f"nothing joins `{first}` and `{second}`", span, remedy)
