"""One member of a job, with its rules."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from perpend.evaluate.goals import goals_of
from perpend.evaluate.holding import Design, design_of, held
from perpend.evaluate.members import VARIANTS, Member, resolve, resolver
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.settings import with_settings
from perpend.faults import Fault, InputError
from perpend.frozen import frozen
from perpend.packs.model import RuleBook

if TYPE_CHECKING:
    from perpend.jobs.file.carrying import OtherLinks


@frozen
class JobMember:
    """Until it is checked, it has no verdict and any of its inputs may be a formula."""

    id: str
    book: RuleBook
    member: Member
    verdict: str | None = None
    faults: tuple[Fault, ...] = ()
    """Why its verdict is `error`."""
    row: int | None = None
    """Its row in a schedule, or its line in a job file."""
    only: Sequence[str] | None = None
    """The results that its record was made for, if not all."""
    design: Design | None = None
    """The option and the choices that it is held to, if it is not to be designed afresh."""

    other_links: "Sequence[OtherLinks]" = ()
    """Where one of its links was moved and another was not, the formulas that may be meant."""
    in_a_job_designed_afresh: "Callable[[], JobMember] | None" = field(default=None, compare=False)
    """Where it is held and has links, itself under members that are not held either."""

    @property
    def error(self) -> str:
        return error_text(self.faults)

    def evaluate(self, only: Sequence[str] | None = None) -> Evaluation:
        """Checks it afresh, for a sheet or a question. A member in error raises its faults."""
        book, member = self.as_designed()
        return evaluate_member(book, member, goals_of(book, self.only if only is None else only))

    def as_designed(self) -> tuple[RuleBook, Member]:
        """Gives its rules and inputs with any design held. A member in error raises its faults."""
        if self.faults:
            raise InputError(*self.faults)
        return held(self.book, self.member, self.design)

    def held(self) -> "JobMember":
        """Makes it keep the option and the choices that it now comes to."""
        return self if self.design else replace(self, design=design_of(self.evaluate()))

    def with_settings(self, settings: Mapping[str, str], hold: bool) -> "JobMember":
        """Changes some inputs. With `hold`, it keeps the design that it had before."""
        before = self.held() if hold else self
        return replace(before, member=with_settings(self.book, self.member, settings))

    def under(self, book: RuleBook, passing_over_inputs: bool) -> "JobMember":
        """Gives it other rules. `passing_over_inputs` takes away the inputs that those lack."""
        lacking = self.book.inputs.keys() - book.inputs.keys() if passing_over_inputs else None
        if not lacking:
            return replace(self, book=book)
        name_of = resolver(self.book.inputs, self.book.former_names)

        def kept(entries: Mapping[str, Any]) -> dict[str, Any]:
            return {key: typed for key, typed in entries.items() if name_of(key) not in lacking}

        entries = kept(self.member.entries)
        for key, named in entries.items():
            if isinstance(named, Mapping) and resolve(key, VARIANTS):
                entries[key] = {
                    name: kept(changes) if isinstance(changes, Mapping) else changes
                    for name, changes in named.items()
                }
        links = tuple(link for link in self.member.links if link.input not in lacking)
        return replace(self, book=book, member=replace(self.member, entries=entries, links=links))


def distinct_ids(ids: Iterable[str]) -> list[str]:
    """A schedule may repeat an id. The second is then called "W1 (2)"."""
    found: dict[str, None] = {}
    counts: dict[str, int] = {}
    for typed in ids:
        id_ = typed
        while id_ in found:
            counts[typed] = counts.get(typed, 1) + 1
            id_ = f"{typed} ({counts[typed]})"
        found[id_] = None
    return list(found)


def error_text(faults: Sequence[Fault]) -> str:
    """Words faults for one cell of the results. A file's name has no folder, as it may be filed."""
    sentences = []
    for fault in faults:
        place = fault.place
        where = f"{Path(place.file).name}:{place.line}: " if place and place.line else ""
        sentences.append(where + (fault.message.rstrip(".") + ".").replace("?.", "?"))
    return " ".join(dict.fromkeys(sentences))
