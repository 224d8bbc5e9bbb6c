"""A formula tree as text that parses back to the same tree."""

from perpend.language import units
from perpend.language.names import ANY_CASE, KEYWORDS, NAME
from perpend.language.tree import (
    AnyCase,
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Number,
    Value,
    Word,
    unscaled,
)

OR, AND, NOT, TEST, SUM, PRODUCT, SIGNED, POWER, QUANTITY, ATOM = range(10)
SIGNS = {"*": "×", "-": "−", "<=": "≤", ">=": "≥", "!=": "≠"}

_BINDING = {
    "or": OR, "and": AND, "not": NOT, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT,
    "negate": SIGNED, "^": POWER,
}  # fmt: skip


def binding(node: Expr) -> int:
    """How tightly the node holds together when printed."""
    match unscaled(node):
        case Logic((Given() | Applies(),), "not") | Compare() | Is() | Given() | Applies():
            return TEST
        case Logic(op=op) | Arithmetic(op=op):
            return _BINDING.get(op, ATOM)
        case Number(unit=unit) if unit:
            return QUANTITY
    return ATOM


def _starts_with_sign(node: Expr) -> bool:
    node = unscaled(node)
    if isinstance(node, Arithmetic) and binding(node) in (SUM, PRODUCT):
        return binding(node.args[0]) >= binding(node) and _starts_with_sign(node.args[0])
    return binding(node) == SIGNED


def needs_brackets(parent: Expr, position: int, child: Expr) -> bool:
    outer, inner = binding(parent), binding(child)
    if outer == POWER:
        return inner < ATOM
    if outer == TEST:
        return inner <= TEST
    if outer == OR and inner == AND:
        return True  # for the reader, not the parser
    if outer == NOT:
        return inner <= TEST
    if position == 0 and outer != SIGNED:
        return inner < outer
    return inner <= outer or (outer >= SUM and _starts_with_sign(child))


def word_text(value: Value) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def to_text(node: Expr) -> str:
    node = unscaled(node)

    def part(position: int, child: Expr) -> str:
        return f"({to_text(child)})" if needs_brackets(node, position, child) else to_text(child)

    match node:
        case Number(text, unit):
            return units.with_unit(text, unit)
        case Name(name) | Local(name) | Call((), name):
            return name
        case Word(str(word)) if not NAME.fullmatch(word) or word in KEYWORDS:
            return f'"{word}"'
        case Word(value):
            return word_text(value)
        case Given(name):
            return f"{name} is given"
        case Applies((subject,)):
            return f"{part(0, subject)} applies"
        case Logic((Given(name),), "not"):
            return f"{name} is not given"
        case Logic((Applies((subject,)),), "not"):
            return f"{part(0, subject)} does not apply"
        case Logic((operand,), "not"):
            return f"not {part(0, operand)}"
        case Is((subject, word), negated):
            return f"{part(0, subject)} is {'not ' * negated}{to_text(word)}"
        case Compare(args, ops):
            rest = (
                f"{SIGNS.get(op, op)} {part(1, arg)}" for op, arg in zip(ops, args[1:], strict=True)
            )
            return " ".join([part(0, args[0]), *rest])
        case AnyCase((condition,)):
            return f"{ANY_CASE}({to_text(condition)})"
        case Arithmetic((), "pi"):
            return "π"
        case Arithmetic((operand,), "negate"):
            return f"−{part(0, operand)}"
        case Arithmetic((base, Number("2" | "3" as power, "")), "^"):
            return part(0, base) + units.pretty(power)
        case Arithmetic((base, power), "^"):
            return f"{part(0, base)}^{part(1, power)}"
        case Arithmetic((left, right), op) | Logic((left, right), op) if op in _BINDING:
            return f"{part(0, left)} {SIGNS.get(op, op)} {part(1, right)}"
        case Arithmetic(args, name) | Call(args, name) | Lookup(args, name):
            return f"{name}({', '.join(map(to_text, args))})"
    raise TypeError(node)
