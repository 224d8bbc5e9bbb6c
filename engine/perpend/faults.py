"""What went wrong, where, and what to do about it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

_WIDEST_EXCERPT = 160
_MOST_SHOWN = 200


@dataclass(frozen=True)
class Place:
    """A spot in a file. Lines and columns count from 1; 0 means the file as a whole."""

    file: str
    line: int = 0
    column: int = 0
    excerpt: str = ""
    length: int = 1

    def __str__(self) -> str:
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    def underlined(self) -> list[str]:
        """Returns the excerpt and a line of carets under the spot. A long line is cut round it."""
        if not self.excerpt.strip():
            return []
        start = max(0, self.column - 1 - _WIDEST_EXCERPT // 2) if self.column > 120 else 0
        text = self.excerpt[start : start + _WIDEST_EXCERPT].replace("\t", " ").rstrip()
        indent = self.column - 1 - start
        return [text, " " * indent + "^" * max(1, min(self.length, len(text) - indent))]


@dataclass(frozen=True)
class Fault:
    """One thing wrong. `inputs` names the inputs to blame, so that forms can point at them."""

    cause: str
    remedy: str = ""
    place: Place | None = None
    inputs: tuple[str, ...] = ()
    rule: str = ""
    """The name of the pack's refusal that raised this fault, if one did."""
    readings: tuple[tuple[str, Mapping[str, Any]], ...] = field(default=(), compare=False)
    """For a doubt, its `Doubt.readings`."""

    @property
    def message(self) -> str:
        """The cause and the remedy on one line."""
        return f"{self.cause}. {self.remedy}" if self.remedy else self.cause

    def __str__(self) -> str:
        lines = [f"{self.place}: {self.cause}" if self.place else self.cause]
        if self.place:
            lines += self.place.underlined()
        if self.remedy:
            lines.append(f"  {self.remedy}")
        return "\n".join(lines)

    def as_data(self) -> dict[str, Any]:
        place = self.place or Place("")
        return {
            "cause": self.cause,
            "remedy": self.remedy,
            "file": place.file or None,
            "line": place.line or None,
            "column": place.column or None,
            "inputs": list(self.inputs),
        }


class PerpendError(Exception):
    """One or more faults. `file`, `line` and `column` are those of the first, or None."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults
        place = faults[0].place if faults else None
        self.file = place.file if place else None
        self.line = (place.line or None) if place else None
        self.column = (place.column or None) if place else None

    def __str__(self) -> str:
        shown = [str(fault) for fault in self.faults[:_MOST_SHOWN]]
        if len(self.faults) > _MOST_SHOWN:
            shown.append(f"and {len(self.faults) - _MOST_SHOWN} more faults")
        return "\n\n".join(shown)


class PackError(PerpendError):
    """The rules or an amendment cannot be used."""


class InputError(PerpendError):
    """What was given cannot be used: it is unreadable, out of range, missing or refused."""


class EvaluationError(PerpendError):
    """The rules give no answer for these inputs."""


def one_line(faults: Iterable[Fault]) -> str:
    """Joins the faults' messages into one line, without repeats."""
    sentences = dict.fromkeys(fault.message.rstrip(".") + "." for fault in faults)
    return " ".join(sentences).replace("?.", "?")


def closest(word: str, candidates: Iterable[str], likeness: float = 0.6) -> str | None:
    """Returns the candidate that is spelt most like the word, if any is near."""
    import difflib

    by_fold = {candidate.casefold(): candidate for candidate in sorted(candidates)}
    near = difflib.get_close_matches(word.casefold()[:80], by_fold, n=1, cutoff=likeness)
    return by_fold[near[0]] if near else None


def did_you_mean(word: str, candidates: Iterable[str], otherwise: str = "") -> str:
    near = closest(word, candidates)
    return f"Did you mean `{near}`?" if near else otherwise


def listed(words: Iterable[str], last: str = "and") -> str:
    """Joins words as in "a, b and c"."""
    *leading, final = list(words) or [""]
    return f"{', '.join(leading)} {last} {final}" if leading else final


def as_a_sentence(text: str) -> str:
    """Gives a full stop to a message, and a capital unless it starts with a short name."""
    is_a_word = re.match(r"(a|the|only|row|cell|these|where) ", text)
    return (text[0].upper() + text[1:] if is_a_word else text).rstrip(".") + "."


def as_a_remark(sentence: str) -> str:
    """Undoes `as_a_sentence`, for a line that starts with `warning:`."""
    return sentence[:1].lower() + sentence[1:].rstrip(".")


def clipped(text: str, most: int = 60) -> str:
    """Cuts text to at most `most` characters, ending with an ellipsis."""
    return text if len(text) <= most else text[: most - 1] + "…"
