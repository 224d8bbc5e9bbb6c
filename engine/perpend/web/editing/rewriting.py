"""Changes what a YAML file says, and leaves its comments and the rest of its layout alone."""

import codecs
import re
from collections.abc import Callable, Collection, Iterator
from itertools import accumulate
from typing import Any

import yaml

from perpend.faults import Fault, InputError, Place
from perpend.files.documents import plain, read_document, to_yaml
from perpend.files.text import TextFile

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MOST_STEPS = 5000
_Splice = tuple[int, int, str]
"""The start and end of a stretch of the text, and what takes its place."""
_Ordered = Callable[[tuple[Any, ...]], bool]
_Child = tuple[Any, Any, Any]
"""A pair's key or an item's position, the node that it starts at, and the node of its value."""


def data_of(file: TextFile) -> Any:
    """Reads a file as strings, lists and dictionaries. An empty file gives an empty string."""
    faults: list[Fault] = []
    document = read_document(file, faults)
    if faults:
        raise InputError(*faults)
    return plain(document) if document else ""


def within(definitions: Collection[str]) -> _Ordered:
    """Makes the order of keys count in the fields of these definitions, as of a table's rows."""
    return lambda path: len(path) > 2 and path[1] in definitions


def rewritten(file: TextFile, wanted: Any, is_ordered: _Ordered = lambda _: False) -> str:
    """Gives the file's text with the least changes that make it read as `wanted`.

    The order of keys counts only in the mappings whose path `is_ordered`.
    Each step makes one change and reads the text again, so the result is known to read as wanted.
    """
    if not isinstance(data_of(file), dict):
        return f"{file.text.rstrip()}\n{to_yaml(wanted)}".lstrip()
    text = file.text
    for _ in range(_MOST_STEPS):
        try:
            document = _Document(text, is_ordered)
            splice = next(document.splices(document.root, wanted, (), False), None)
        except (yaml.YAMLError, _Shared):
            break
        if splice is None:
            return text
        if text == (text := document.spliced(*splice)):
            break
    cause = "this change cannot be made without disturbing the rest of the file"
    raise InputError(Fault(cause, "Make it in a text editor.", Place(file.path or file.name)))


def saved_like(before: bytes, text: str, name: str) -> bytes:
    """Encodes a file's new text with the byte-order mark and the line ends that it had."""
    try:
        before.decode("utf-8")
    except UnicodeError:
        cause = "this file is not UTF-8, so it cannot be changed here"
        raise InputError(Fault(cause, "Save it as UTF-8.", Place(name))) from None
    encoding = "utf-8-sig" if before.startswith(codecs.BOM_UTF8) else "utf-8"
    return (text.replace("\n", "\r\n") if b"\r\n" in before else text).encode(encoding)


def without_the_comments_of(file: TextFile, section: str, key: str) -> str:
    """Takes out the comments of an entry that is about to be removed.

    Those on the lines above it stay if they may head the entries that follow it.
    """
    document, text = _Document(file.text, within(())), file.text
    holder = next(node for own, _, node in _children(document.root) if own == section)
    names = [own for own, _, _ in _children(holder)]
    if holder.flow_style:
        return text
    _, first, value = _children(holder)[position := names.index(key)]
    start, end = document.line_start(document.start(first)), document.line_end(document.end(value))
    indent = " " * first.start_mark.column
    deeper = re.match(rf"(\n{indent} +#.*)*", text[end:])
    end += deeper.end() if deeper else 0
    above = re.search(rf"(?m)(^{indent}#.*\n)+\Z", text[:start])
    if above and (position == len(names) - 1 or re.match(r"\n\s*#", text[end:])):
        start = above.start()
    bare = text[start:end]
    for comment in document.comments(start, end):
        bare = re.sub(rf"(?m)\s*{re.escape(comment)}$", "", bare, count=1)
    return text[:start] + bare.lstrip("\n") + text[end:]


def comments_in(text: str) -> list[str]:
    if not data_of(TextFile("amendment", text)):
        return re.findall("#.*", text)
    return _Document(text, within(())).comments(0, len(text))


class _Shared(Exception):
    """The value to be changed has a YAML alias, so another value would change with it."""


def _inline(value: Any, in_brackets: bool) -> str:
    """Writes a value on one line."""
    if isinstance(value, dict):
        pairs = (f"{_inline(key, True)}: {_inline(own, True)}" for key, own in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(_inline(item, True) for item in value) + "]"
    if value == "":
        return '""'
    text = to_yaml([value]).removeprefix("- ").rstrip()
    if "\n" in text or (in_brackets and text[0] not in "'\"" and re.search(r"[][{},?:]", text)):
        return yaml.dump(value, default_style='"', allow_unicode=True, width=10**9).rstrip()
    return text


def _is_flat(value: Any) -> bool:
    """Whether a list or a mapping holds only text, so that it reads well on one line."""
    parts = value.values() if isinstance(value, dict) else value
    return not isinstance(value, str) and all(isinstance(part, str) for part in parts)


def _nodes(node: Any) -> Iterator[Any]:
    yield node
    if isinstance(node, yaml.CollectionNode):
        for _, first, value in _children(node):
            yield from [first] if first is not value else []
            yield from _nodes(value)


def _children(node: Any) -> list[_Child]:
    if isinstance(node, yaml.MappingNode):
        return [(key.value.strip(), key, value) for key, value in node.value]
    return [(position, item, item) for position, item in enumerate(node.value)]


def _plain(node: Any) -> Any:
    if isinstance(node, yaml.ScalarNode):
        return node.value.strip()
    values = {key: _plain(value) for key, _, value in _children(node)}
    return values if isinstance(node, yaml.MappingNode) else list(values.values())


class _Document:
    """A text, with where each of its values starts and ends."""

    def __init__(self, text: str, is_ordered: _Ordered) -> None:
        self.text, self.is_ordered = text, is_ordered
        # Odd spaces are read as `read_document` reads them.
        self.root = yaml.compose(re.sub("[\u00a0\u2009\u202f\u2028\u2029]", " ", text), _Loader)
        self.line_starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self.shared: set[int] = set()
        seen = set[int]()
        for node in _nodes(self.root):
            (self.shared if id(node) in seen else seen).add(id(node))

    def start(self, node: Any) -> int:
        return int(self.line_starts[node.start_mark.line] + node.start_mark.column)

    def end(self, node: Any) -> int:
        """Finds where a value's own text ends. YAML's mark is after any comments that follow."""
        if isinstance(node, yaml.CollectionNode) and not node.flow_style:
            _, first, last = _children(node)[-1]
            return max(self.end(last), self.start(first))
        end = self.line_starts[node.end_mark.line] + node.end_mark.column
        return len(self.text[:end].rstrip())

    def line_start(self, offset: int) -> int:
        return self.text.rfind("\n", 0, offset) + 1

    def line_end(self, offset: int) -> int:
        return (self.text + "\n").index("\n", offset)

    def comments(self, start: int, end: int) -> list[str]:
        """Lists the comments in a stretch. A `#` within a value starts none."""
        bare = list(self.text[start:end])
        for node in _nodes(self.root) if "#" in bare else ():
            if isinstance(node, yaml.ScalarNode):
                for at in range(max(self.start(node), start), min(self.end(node), end)):
                    bare[at - start] = " "
        return re.findall("#.*", "".join(bare))

    def spliced(self, start: int, end: int, new: str) -> str:
        """Replaces a stretch. Any comments within it move to the lines above."""
        top = self.line_start(start)
        indent = " " * (len(self.text[top:]) - len(self.text[top:].lstrip(" ")))
        comments = "".join(f"{indent}{found}\n" for found in self.comments(start, end))
        return self.text[:top] + comments + self.text[top:start] + new + self.text[end:]

    def splices(
        self, node: Any, wanted: Any, path: tuple[Any, ...], in_brackets: bool
    ) -> Iterator[_Splice]:
        """Yields changes that bring a node nearer to what is wanted. Only the first may be used."""
        present = _plain(node)
        if isinstance(wanted, str):
            wanted = wanted.strip()
        if present != wanted and id(node) in self.shared:
            raise _Shared
        in_brackets = in_brackets or bool(getattr(node, "flow_style", False))
        if isinstance(present, dict) and isinstance(wanted, dict):
            wanted = {key.strip(): value for key, value in wanted.items()}
            common = [key for key in present if key in wanted]
            order = [key for key in wanted if key in present] if self.is_ordered(path) else common
            if early := [b for a, b in zip(common, order, strict=True) if a != b]:
                yield self.removal(node, list(present).index(early[0]))  # a later step puts it back
            elif common:
                yield from self.in_mapping(node, wanted, path, in_brackets)
            elif present or wanted:
                yield self.replacement(node, wanted, in_brackets)
        elif isinstance(present, list) and isinstance(wanted, list) and present and wanted:
            yield from self.in_list(node, wanted, path, in_brackets)
        elif present != wanted:
            yield self.replacement(node, wanted, in_brackets)

    def in_mapping(
        self, node: Any, wanted: dict[str, Any], path: tuple[Any, ...], in_brackets: bool
    ) -> Iterator[_Splice]:
        children = _children(node)
        keys = [key for key, _, _ in children]
        for position, (key, _, value) in enumerate(children):
            if key in wanted:
                yield from self.splices(value, wanted[key], (*path, key), in_brackets)
            else:
                yield self.removal(node, position)
        position = 0
        for key, value in wanted.items():
            if key not in keys:
                yield self.insertion(node, position, {key: value})
            position = keys.index(key) + 1

    def in_list(
        self, node: Any, wanted: list[Any], path: tuple[Any, ...], in_brackets: bool
    ) -> Iterator[_Splice]:
        present = _plain(node)
        pairs = enumerate(zip(present, wanted, strict=False))
        first = next((at for at, (a, b) in pairs if a != b), min(len(present), len(wanted)))
        if len(present) > len(wanted):
            yield self.removal(node, first)
        if len(present) < len(wanted):
            yield self.insertion(node, first, [wanted[first]])
        for position, (item, own) in enumerate(zip(node.value, wanted, strict=True)):
            yield from self.splices(item, own, (*path, position), in_brackets)

    def child_start(self, node: Any, position: int) -> int:
        """Finds where a pair starts, or an item with its dash."""
        start = self.start(_children(node)[position][1])
        if isinstance(node, yaml.SequenceNode) and not node.flow_style:
            return self.text.rfind("-", 0, start)
        return start

    def replacement(self, node: Any, wanted: Any, in_brackets: bool) -> _Splice:
        start, end = self.start(node), self.end(node)
        is_a_block = isinstance(node, yaml.CollectionNode) and not node.flow_style
        if is_a_block and wanted and isinstance(wanted, dict):
            indent = "\n" + " " * node.start_mark.column
            return start, end, to_yaml(wanted).rstrip().replace("\n", indent)
        space = " " if self.text[start - 1 : start] == ":" else ""
        return start, max(start, end), space + _inline(wanted, in_brackets)

    def removal(self, node: Any, position: int) -> _Splice:
        children = _children(node)
        start, end = self.child_start(node, position), self.end(children[position][2])
        top = self.line_start(start)
        if not node.flow_style and not self.text[top:start].strip():
            return top, self.line_end(end) + 1, ""
        if position + 1 < len(children):
            return start, self.child_start(node, position + 1), ""
        return self.end(children[position - 1][2]), end, ""

    def insertion(self, node: Any, position: int, one: dict[str, Any] | list[Any]) -> _Splice:
        """Adds a pair or an item, in the style of the one beside it."""
        children, first = _children(node), self.child_start(node, 0)
        if node.flow_style:
            separator, text = ", ", _inline(one, True)[1:-1]
        else:
            separator = "\n" + " " * (first - self.line_start(first))
            text = to_yaml(one).rstrip().replace("\n", separator)
            beside = children[max(0, position - 1)][2]
            ((key, value),) = one.items() if isinstance(one, dict) else [(None, *one)]
            if _is_flat(value) and (
                beside.id == "sequence" or getattr(beside, "flow_style", False)
            ):
                lead = "-" if key is None else f"{_inline(key, False)}:"
                text = f"{lead} {_inline(value, False)}"
        if position == 0:
            return first, first, text + separator
        end = self.end(children[position - 1][2])
        end = end if node.flow_style else self.line_end(end)
        return end, end, separator + text
