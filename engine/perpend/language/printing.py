"""Prints a formula tree as text that parses back to the same tree."""

from perpend.language import units
from perpend.language.names import ANY_CASE, KEYWORDS, NAME
from perpend.language.tree import (
    Aggregate,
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
    Rows,
    Value,
    Where,
    Word,
    unscaled,
)

OR, AND, NOT, TEST, SUM, PRODUCT, SIGNED, POWER, QUANTITY, ATOM = range(10)
SIGNS = {"*": "×", "-": "−", "<=": "≤", ">=": "≥", "!=": "≠"}

_BINDING = {
    "or": OR, "and": AND, "not": NOT, "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT,
    "negate": SIGNED, "^": POWER,
}  # fmt: skip
_TESTS_OF_A_NAME = (Given, Applies)
_TESTS = (Compare, Is, *_TESTS_OF_A_NAME)


def precedence(node: Expr) -> int:
    """Returns the node's precedence, from `OR`, the loosest, to `ATOM`."""
    node = unscaled(node)
    if isinstance(node, Arithmetic):
        return _BINDING.get(node.op, ATOM)
    if isinstance(node, Number):
        return QUANTITY if node.unit else ATOM
    if isinstance(node, Logic):
        is_a_test = node.op == "not" and isinstance(node.args[0], _TESTS_OF_A_NAME)
        return TEST if is_a_test else _BINDING[node.op]
    return TEST if isinstance(node, _TESTS) else ATOM


def _starts_with_sign(node: Expr) -> bool:
    node = unscaled(node)
    if isinstance(node, Arithmetic) and precedence(node) in (SUM, PRODUCT):
        return precedence(node.args[0]) >= precedence(node) and _starts_with_sign(node.args[0])
    return precedence(node) == SIGNED


def needs_brackets(parent: Expr, position: int, child: Expr) -> bool:
    """Whether the operand at this position must be printed in brackets."""
    if (inner := precedence(child)) == ATOM:
        return False
    outer = precedence(parent)
    if outer == POWER:
        return True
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
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)


def _operand(parent: Expr, position: int, child: Expr) -> str:
    return f"({to_text(child)})" if needs_brackets(parent, position, child) else to_text(child)


def to_text(node: Expr) -> str:
    node = unscaled(node)
    if isinstance(node, Number):
        return units.with_unit(node.text, node.unit)
    if isinstance(node, Arithmetic):
        return _arithmetic(node)
    if isinstance(node, (Name, Local)) or (isinstance(node, Call) and not node.args):
        return node.name
    if isinstance(node, (Call, Lookup)):
        return f"{node.name}({', '.join(map(to_text, node.args))})"
    if isinstance(node, Aggregate):
        condition = f" if {to_text(node.condition)}" if node.condition else ""
        return f"{node.op}({to_text(node.term)} for {node.row} in {node.list_name}{condition})"
    if isinstance(node, Where):
        return " where ".join(map(to_text, node.args))
    if isinstance(node, Word) and isinstance(node.value, Rows):
        return str(node.value)
    if isinstance(node, Word):
        word = word_text(node.value)
        is_bare = isinstance(node.value, bool) or (NAME.fullmatch(word) and word not in KEYWORDS)
        return word if is_bare else f'"{word}"'
    return _condition(node)


def _arithmetic(node: Arithmetic) -> str:
    op, args = node.op, node.args
    if op not in _BINDING:
        return "π" if op == "pi" else f"{op}({', '.join(map(to_text, args))})"
    left = _operand(node, 0, args[0])
    if op == "negate":
        return f"−{left}"
    if op != "^":
        return f"{left} {SIGNS.get(op, op)} {_operand(node, 1, args[1])}"
    if isinstance(power := args[1], Number) and power.text in ("2", "3") and not power.unit:
        return left + units.pretty(power.text)
    return f"{left}^{_operand(node, 1, power)}"


def _condition(node: Expr) -> str:
    match node:
        case Compare(args, ops):
            rest = zip(ops, args[1:], strict=True)
            sides = [f"{SIGNS.get(op, op)} {_operand(node, 1, arg)}" for op, arg in rest]
            return " ".join([_operand(node, 0, args[0]), *sides])
        case Is((subject, word), negated):
            verb = "is not" if negated else "is"
            return f"{_operand(node, 0, subject)} {verb} {to_text(word)}"
        case Logic((left, right), op):
            return f"{_operand(node, 0, left)} {op} {_operand(node, 1, right)}"
        case Given(name):
            return f"{name} is given"
        case Applies((subject,)):
            return f"{_operand(node, 0, subject)} applies"
        case Logic((Given(name),), "not"):
            return f"{name} is not given"
        case Logic((Applies((subject,)),), "not"):
            return f"{_operand(node, 0, subject)} does not apply"
        case Logic((operand,), "not"):
            return f"not {_operand(node, 0, operand)}"
        case AnyCase((condition,)):
            return f"{ANY_CASE}({to_text(condition)})"
    raise TypeError(node)
