"""Reads the keys of a job file's parts, and refuses a wrong one at its line."""

from perpend.evaluate.members import resolve
from perpend.faults import Fault, InputError, did_you_mean, listed
from perpend.files.documents import Fields, Node, Scalar


def refusal(node: Node, cause: str, remedy: str) -> InputError:
    return InputError(Fault(cause, remedy, node.place()))


def pairs_of(node: Node | None, what: str) -> tuple[tuple[Scalar, Node], ...]:
    if node is None or (isinstance(node, Scalar) and (node.is_null or not node.text)):
        return ()
    if not isinstance(node, Fields):
        raise refusal(node, f"{what} holds names with values", "Write `name: value` under it.")
    return node.pairs


def keys_of(node: Node, known: tuple[str, ...], what: str) -> dict[str, Node]:
    found: dict[str, Node] = {}
    for key, value in pairs_of(node, what):
        if (name := resolve(key.text, known)) is None:
            remedy = did_you_mean(key.text, known, f"Its keys are {listed(known)}.")
            raise refusal(key, f"`{key.text}` is not a key of {what}", remedy)
        if found.setdefault(name, value) is not value:
            raise refusal(key, f"`{name}` is repeated", "Keep one of the two.")
    return found


def text_of(node: Node, what: str) -> str:
    if not isinstance(node, Scalar) or node.is_null or not node.text:
        raise refusal(node, f"{what} needs one value", "Inside { }, quote one that has a comma.")
    return node.text
