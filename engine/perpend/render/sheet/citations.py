"""The rules behind a step, for a reader who asks to see them. A page quotes each only once."""

from collections.abc import Sequence
from dataclasses import field
from functools import cached_property

from perpend.derivation.steps import Key, Step, Trace
from perpend.frozen import frozen
from perpend.packs.model import Definition
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.phrases import Line, title_of


def excerpt_of(definition: Definition) -> list[tuple[str, str]]:
    """Gives the place and YAML of a definition, and of each field that an amendment wrote."""
    entry = definition.entry
    spans = [(entry.key, entry.body.last_line)]
    spans += [
        (key, value.last_line if value.file is key.file else key.line)
        for key, value in entry.body.pairs
        if key.file is not entry.key.file
    ]
    excerpts = []
    for key, last in spans:
        lines = key.file.lines[key.line - 1 : max(key.line, last)]
        indent = len(lines[0]) - len(lines[0].lstrip())
        text = "\n".join(line[indent:] if line[:indent].isspace() else line for line in lines)
        excerpts.append((f"{key.file.name}:{key.line}", text))
    return list(dict.fromkeys(excerpts))


@frozen
class Citation:
    """A step's own rule, or one that is folded into it."""

    trace: Trace
    step: Step
    is_told: bool
    """Whether its cases are listed here: it is this step's own rule, or no earlier step has them.
    """
    is_quoted: bool
    """Whether its YAML is quoted here: it is this step's own rule, or no earlier step quotes it."""
    is_first: bool
    """Whether this is the first quotation of its YAML, to which later steps link."""

    @property
    def title(self) -> str:
        return title_of(self.step.definition)

    @cached_property
    def tried(self) -> tuple[Line, ...]:
        return StepWriter(self.trace).tried(self.step)

    @cached_property
    def excerpts(self) -> list[tuple[str, str]]:
        return excerpt_of(self.step.definition)


@frozen
class CitationTracker:
    """Remembers what one sheet has cited so far."""

    trace: Trace
    told: set[Key] = field(default_factory=set)
    quoted: set[str] = field(default_factory=set)

    def cite(self, own: Sequence[Step]) -> tuple[Citation, ...]:
        """Cites the steps' own rules, and then the rules that are folded into them."""
        steps, keys = list(own), {step.key for step in own}
        for step in steps:
            below = [self.trace.steps[key] for key in step.rests_on if key not in keys]
            below = [s for s in below if s.folded and s.origin == "derived" and not s.reading]
            steps += below
            keys.update(s.key for s in below)
        cited, here = [], set()
        for position, step in enumerate(steps):
            is_own, is_first = position < len(own), step.name not in self.quoted
            is_quoted = is_first or (is_own and step.name not in here)
            is_told = is_own or step.key not in self.told
            cited.append(Citation(self.trace, step, is_told, is_quoted, is_first))
            here.add(step.name)
            self.quoted.add(step.name)
        self.told.update(keys)
        return tuple(cited)
