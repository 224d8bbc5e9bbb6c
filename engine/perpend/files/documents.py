"""YAML read as text, keeping the place of everything.

No scalar is typed here. YAML's own typing would make 8.10 into 8.1 and `no` into false.
"""

import re
from typing import Any, TypeAlias

import yaml

from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.text import TextFile
from perpend.frozen import frozen

DEEPEST_NESTING = 32
MOST_ALIASED_VALUES = 10_000

_TOO_DEEP = f"this is nested more than {DEEPEST_NESTING} levels deep"
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ODD_SPACES = re.compile("[\u00a0\u2009\u202f\u2028\u2029]")
"""YAML would end a line at the last two, where most editors do not."""
_DOUBTFUL_BREAK = re.compile(
    r"(?:^|(?<=\s))#[^\n]*?([\u2028\u2029])\s*?[\w-]+ *:(?= )", re.MULTILINE
)


@frozen
class _Located:
    file: TextFile
    line: int
    column: int
    last_line: int

    def place(self) -> Place:
        return self.file.place(self.line, self.column)


@frozen
class Scalar(_Located):
    """A single value, as text. `style` is its quotation mark or block sign, if it has one."""

    text: str
    style: str = ""

    @property
    def is_null(self) -> bool:
        return not self.style and self.text in ("~", "null", "Null", "NULL")

    def place(self, span: tuple[int, int] | None = None) -> Place:
        """Returns the place of a stretch of the text, however the scalar was quoted or folded."""
        start, end = span or (0, len(self.text))
        line, column = self._find(start)
        end_line, end_column = self._find(max(start, end - 1))
        return self.file.place(line, column, end_column - column + 1 if end_line == line else 999)

    def _find(self, offset: int) -> tuple[int, int]:
        """Returns the line and column in the file of an offset into the text.

        Folding and quoting change spaces and add marks, so this matches the text's other characters
        against the file's, in order.
        """
        wanted = [character for character in self.text[: offset + 1] if not character.isspace()]
        found = (self.line, self.column)
        if self.style in ("|", ">"):
            first_line, skip = self.line + 1, 0
        elif self.style:
            first_line, skip = self.line, self.column  # The opening quotation mark is skipped too.
        else:
            first_line, skip = self.line, self.column - 1
        matched = 0
        for line in range(first_line, min(self.last_line, len(self.file.lines)) + 1):
            for column, character in enumerate(self.file.lines[line - 1][skip:], skip + 1):
                if wanted and character == wanted[matched]:
                    matched, found = matched + 1, (line, column)
                if matched == len(wanted):  # JSON may have the whole file on the rest of the line
                    return found
            skip = 0
        return found


@frozen
class Items(_Located):
    """A YAML list."""

    items: tuple["Node", ...]


@frozen
class Fields(_Located):
    """A YAML mapping, as pairs in the order written."""

    pairs: tuple[tuple[Scalar, "Node"], ...]


Node: TypeAlias = Scalar | Items | Fields


def read_document(file: TextFile, faults: list[Fault]) -> Node | None:
    """Reads the file's one document, or None if it is empty. Repeated keys go into `faults`."""
    if found := _UNPRINTABLE.search(file.text):
        place = file.place_at(found.start())
        raise InputError(Fault("there is a control character here", "Delete it.", place))
    text, odd_spaces = _ODD_SPACES.subn(" ", file.text)
    if odd_spaces and (found := _DOUBTFUL_BREAK.search(file.text)):
        cause = "this comment holds a line separator, which some editors show as a new line"
        remedy = "Delete it, or start a real new line there."
        raise InputError(Fault(cause, remedy, file.place_at(found.start(1))))
    loader = _Loader(text)
    try:
        return _Composer(file, loader, faults).document()
    except yaml.MarkedYAMLError as error:
        raise InputError(_syntax_fault(file, error)) from None
    finally:
        loader.dispose()


def _syntax_fault(file: TextFile, error: yaml.MarkedYAMLError) -> Fault:
    unclosed = "simple key" in (error.context or "") or "quoted" in (error.context or "")
    mark = (error.context_mark if unclosed else error.problem_mark) or error.context_mark
    place = file.place(mark.line + 1, mark.column + 1) if mark else file.place()
    if "nesting depth" in (error.problem or ""):
        return Fault(_TOO_DEEP, "Flatten it.", place)
    remedy = (
        "Indent with spaces, not tabs."
        if "\t" in place.excerpt
        else "Write `name: value`, line up the indentation, and put quotes round text that holds "
        "a colon or starts with a sign."
    )
    return Fault(f"this is not valid YAML: {error.problem}", remedy, place)


class _Composer:
    """Builds nodes from PyYAML's events, with limits on nesting and on what aliases repeat."""

    def __init__(self, file: TextFile, loader: Any, faults: list[Fault]) -> None:
        self.file = file
        self.next_event = loader.get_event
        self.faults = faults
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0
        self.aliased = 0

    def document(self) -> Node | None:
        documents = []
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, 0)
                if not isinstance(node, Scalar) or node.text:
                    documents.append(node)
        if len(documents) > 1:
            cause = "a second YAML document starts here"
            raise InputError(Fault(cause, "Give each its own file.", documents[1].place()))
        return documents[0] if documents else None

    def refuse(self, event: Any, cause: str, remedy: str) -> InputError:
        mark = event.start_mark
        return InputError(Fault(cause, remedy, self.file.place(mark.line + 1, mark.column + 1)))

    def node(self, event: Any, depth: int) -> Node:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event)
        if depth > DEEPEST_NESTING:
            raise self.refuse(event, _TOO_DEEP, "Flatten it.")
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise self.refuse(event, "YAML tags are not read", "Remove the word that starts `!`.")
        before = self.count
        self.count += 1
        at = (self.file, event.start_mark.line + 1, event.start_mark.column + 1)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            end: Any = event.end_mark
            # Marks count lines from 0, and a block of text ends at the start of the line after it.
            last_line = max(at[1], end.line + 1 if end.column else end.line)
            text = event.value.strip()
            if event.style == '"':
                text = _UNPRINTABLE.sub("\ufffd", text)
            node = Scalar(*at, last_line, text, event.style or "")
        else:
            children = []
            while not isinstance(child := self.next_event(), yaml.CollectionEndEvent):
                children.append(self.node(child, depth + 1))
            last_line = max(at[1], children[-1].last_line if children else 0)
            if isinstance(event, yaml.SequenceStartEvent):
                node = Items(*at, last_line, tuple(children))
            else:
                node = Fields(*at, last_line, self.pairs(children))
        if event.anchor:
            self.anchors[event.anchor] = (node, self.count - before)
        return node

    def alias(self, event: Any) -> Node:
        if event.anchor not in self.anchors:
            cause = f"`*{event.anchor}` refers to nothing above it"
            raise self.refuse(event, cause, "Put quotes round text that starts with `*`.")
        node, size = self.anchors[event.anchor]
        self.count += size
        self.aliased += size
        if self.aliased > MOST_ALIASED_VALUES:
            cause = f"YAML aliases repeat more than {MOST_ALIASED_VALUES:,} values"
            raise self.refuse(event, cause, "Write the values out.")
        return node

    def pairs(self, children: list[Node]) -> tuple[tuple[Scalar, Node], ...]:
        pairs: dict[str, tuple[Scalar, Node]] = {}
        previous: Node | None = None
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                remedy = "Put quotes round text that starts with a bracket."
                self.faults.append(Fault("a key must be plain text", remedy, key.place()))
            elif fault := _misread(key, value, previous):
                self.faults.append(fault)
            elif key.text in pairs:
                cause = f"`{clipped(key.text)}` is repeated: it is also on line "
                cause += str(pairs[key.text][0].line)
                self.faults.append(Fault(cause, "Keep one of the two.", key.place()))
            else:
                pairs[key.text] = (key, value)
            previous = value
        return tuple(pairs.values())


def _misread(key: Scalar, value: Node, previous: Node | None) -> Fault | None:
    """Finds a key that was not meant as one: YAML's `<<`, or the 9 of `{h: 2,9}`."""
    if key.text == "<<" and not key.style:
        remedy = (
            "In a job, write `like: ID` to copy another member. Elsewhere, write the values out."
        )
        return Fault("YAML's `<<` is not read", remedy, key.place())
    if not (key.text[:1].isdigit() and isinstance(value, Scalar) and not value.text):
        return None
    if isinstance(previous, Scalar) and previous.text[-1:].isdigit() and not previous.style:
        typed = f"{previous.text},{key.text}"
        if key.file.lines[previous.line - 1].startswith(typed, previous.column - 1):
            remedy = f"Write {typed.replace(',', '.')}"
            if re.match(r"\d{3}(?!\d)", key.text):
                remedy += f" or {typed.replace(',', '')}, whichever is meant"
            cause = f"inside {{ }}, the comma splits `{typed}` into two entries"
            return Fault(cause, f"{remedy}.", previous.place())
    return None


def pairs_in(node: Node | None) -> tuple[tuple[Scalar, Node], ...]:
    """Returns a mapping's pairs, or none for any other node."""
    return node.pairs if isinstance(node, Fields) else ()


def field_in(node: Node | None, key: str) -> Node | None:
    """Returns the value under a key, whatever its capitals, or None."""
    return next((value for name, value in pairs_in(node) if name.text.casefold() == key), None)


def text_in(node: Node | None, key: str) -> str:
    """Returns the text under a key on one line, or ""."""
    found = field_in(node, key)
    return " ".join(found.text.split()) if isinstance(found, Scalar) else ""


def plain(node: Node) -> Any:
    """Converts a node to strings, lists and dictionaries."""
    if isinstance(node, Scalar):
        return node.text
    if isinstance(node, Items):
        return [plain(item) for item in node.items]
    return {key.text: plain(value) for key, value in node.pairs}


def to_yaml(data: Any) -> str:
    """Writes strings, lists and dictionaries as YAML that `read_document` reads back the same."""
    return yaml.dump(
        data,
        Dumper=_Dumper,
        default_flow_style=False,
        sort_keys=False,
        allow_unicode=True,
        width=1000,
    )


class _Dumper(yaml.SafeDumper):
    """Writes numbers and `no` without quotes, since everything is read back as text."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)
