"""Loads that are carried down: `under`, and the doubts that go with them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from perpend.evaluate.doubts import LINK_COPIED, RESTS_ON_A_DOUBT
from perpend.evaluate.layers import FARTHEST, distance_of, laid_over
from perpend.evaluate.links import Link
from perpend.evaluate.members import Doubt, Member, Origin, ReadingWarning, input_named
from perpend.evaluate.settings import overriding_key
from perpend.faults import Fault, InputError, listed
from perpend.frozen import frozen
from perpend.jobs.file.formulas import MARK, JobFormula
from perpend.jobs.file.linked_inputs import formulas_in
from perpend.language.names import KEYWORDS, NAME
from perpend.packs.model import RuleBook
from perpend.packs.values import fold_word, show_value

UNDER = "under"


@frozen
class OtherLinks:
    """The formulas that a member may have been meant to have, and the members that they read."""

    formulas: Sequence[JobFormula]
    sources: Sequence[str]
    are_carried: bool
    """Whether the calculation says that these loads go together. If not, it can only warn."""
    takes_under: bool = False

    @property
    def _text(self) -> str:
        names = listed(each.path[0] for each in self.formulas)
        taken = f"takes a load from {listed(self.sources)}"
        return f"{taken}, but not {names}, which is only copied or a default"

    def fault(self) -> Fault:
        """For when the formulas cannot be worked out, so that the other reading is unknown."""
        names = tuple(each.path[0] for each in self.formulas)
        return Fault(
            f"it {self._text}", f"Give it its own {listed(names)}.", self.formulas[0].place, names
        )

    def doubt(self, links: Sequence[Link]) -> Doubt:
        """`links` are its formulas, worked out."""
        names, sources = listed(link.name for link in links), listed(self.sources)
        values = listed(f"{link.name} = {show_value(link.value, link.unit)}" for link in links)
        written = listed(f"`{each.path[0]}: {each.typed}`" for each in self.formulas)
        if self.takes_under:
            written += f", or `{UNDER}` in place of the links"
        return Doubt(
            LINK_COPIED,
            f"It {self._text}.",
            f"With {values}, from {sources} too",
            f"Write {written}, or give it its own {names}.",
            {link.name: link.as_typed() for link in links},
            refuses=self.are_carried,
            readings=(
                (f"Keep {names}", {each.path[0]: "" for each in self.formulas}),
                (f"From {sources} too", {each.path[0]: each.typed for each in self.formulas}),
            ),
        )


def with_a_doubt_from_above(
    book: RuleBook, member: Member, source: str, links: Sequence[Link]
) -> Member:
    """Adds the doubt of `links`, which are those that differ if `source` is read another way."""
    names = listed(dict.fromkeys(link.name for link in links))
    values = listed(f"{link.name} = {show_value(link.value, link.unit)}" for link in links)
    text = f"It takes {names} from {source}, whose own inputs can be read another way."
    remedy = f"Settle the doubt of {source} first."
    if any(
        link.path[1:] or link.name not in book.inputs or overriding_key(book, member, link.name)
        for link in links
    ):  # a doubt changes a whole input in every load case, so this one cannot be tried
        text += f" That gives {values}, with which it was not checked. {remedy}"
        return replace(member, warnings=(*member.warnings, ReadingWarning(RESTS_ON_A_DOUBT, text)))
    changes = {link.name: link.as_typed() for link in links}
    doubt = Doubt(RESTS_ON_A_DOUBT, text, f"With {values}", remedy, changes, otherwise="note")
    return replace(member, doubts=(*member.doubts, doubt))


def _sum_of(sources: Iterable[str], result: str) -> str:
    quoted = (id_ if NAME.fullmatch(id_) and id_ not in KEYWORDS else f'"{id_}"' for id_ in sources)
    return f"{MARK} " + " + ".join(f"{id_}.{result}" for id_ in quoted)


def with_under_followed(book: RuleBook, member: Member) -> Member:
    """Puts a link for each load that the calculation carries in place of the member's `under`."""
    key = next((k for k in member.entries if fold_word(k) == UNDER and k not in book.rules), None)
    if key is None:
        return member
    typed, (key_place, place) = member.entries[key], member.places[key]
    member = replace(member, entries={k: v for k, v in member.entries.items() if k != key})
    if typed is None:
        return member

    sources = typed if isinstance(typed, list) else [typed]
    if not (sources and all(isinstance(id_, str) and id_ for id_ in sources)):
        raise InputError(
            Fault("`under` takes an id, or a list of ids", "Name the members above.", place)
        )
    if len(set(sources)) < len(sources):
        raise InputError(Fault("`under` names a member twice", "Keep one.", place))
    if quoted := next((id_ for id_ in sources if '"' in id_), None):
        cause = f"no link can name {quoted}, since its id has a quotation mark"
        raise InputError(Fault(cause, "Take that out of the id.", place))
    if not book.carries:
        cause = f"{book.calculation} does not say what it carries, so it takes no `under`"
        raise InputError(
            Fault(cause, "Link each load by a formula, or write `under: null`.", key_place)
        )
    if not book.takes_under:
        cause = f"{book.calculation} takes no `under`, which would lose what each floor adds"
        each = (f"`{name}: {_sum_of(sources, base)} + …`" for name, base in book.carries.items())
        raise InputError(Fault(cause, f"Link each load by a formula: {listed(each)}.", key_place))

    distance, links = distance_of(member.origins, key), {}
    for name, result in book.carries.items():
        own = next((k for k in member.entries if input_named(book, k) == name), None)
        if (
            own is None
            or member.entries[own] is None
            or distance_of(member.origins, own) > distance
        ):
            links[name] = _sum_of(sources, result)
        elif distance_of(member.origins, own) == distance:
            link = f"`{name}: {_sum_of(sources, result)} + …`"
            remedy = f"Leave out one. To add a load, write each link in full, as {link}."
            raise InputError(
                Fault(f"{name} is given beside `under`", remedy, member.places[own][0])
            )
    layer = replace(
        member,
        entries=links,
        places=dict.fromkeys(links, (key_place, place)),
        origins=dict.fromkeys(links, Origin("under", listed(sources), distance)),
    )
    return laid_over(layer, member, None, lambda each: input_named(book, each) or each)


def other_links(book: RuleBook, member: Member, model: Member | None) -> Iterator[OtherLinks]:
    """Finds the links that may have been left behind. `model` is the member that it is `like`."""
    formulas = _formulas_by_input(book, member)
    key_of = {input_named(book, key): key for key in member.entries}

    def distance(name: str) -> int:
        is_given = member.entries.get(key_of.get(name, "")) is not None
        return distance_of(member.origins, key_of[name]) if is_given else FARTHEST

    def read_by(name: str, result: str | None = None) -> list[str]:
        references = formulas[name].references if name in formulas else []
        ids = (each.member for each in references if each.member and result in (None, each.name))
        return list(dict.fromkeys(ids))

    if linked := [name for name, result in book.carries.items() if read_by(name, result)]:
        nearest = min(linked, key=distance)
        sources = read_by(nearest, book.carries[nearest])
        left_behind = [
            JobFormula((name,), _sum_of(sources, result), formulas[nearest].place)
            for name, result in book.carries.items()
            if distance(name) > distance(nearest)
            and not set(sources) <= set(read_by(name))
            and not overriding_key(book, member, name)
        ]
        if left_behind:
            yield OtherLinks(left_behind, sources, are_carried=True, takes_under=book.takes_under)

    # Any other link that `like` copied may have been meant to move as its neighbour did.
    for name, was in _formulas_by_input(book, model).items() if model else ():
        before, after = {each.member for each in was.references} - {""}, read_by(name)
        if distance(name) or len(after) != 1 or not (left := before - set(after)):
            continue
        moved = []
        for other in formulas.keys() - book.carries.keys():
            if distance(other) and left.intersection(read_by(other)):
                moved.append(_reading(formulas[other], left, after[0]))
        if moved:
            yield OtherLinks(sorted(moved, key=lambda each: each.path), after, are_carried=False)
            return


def _reading(formula: JobFormula, left: Iterable[str], source: str) -> JobFormula:
    """Makes a formula read `source` in place of the members that were `left`."""
    ids = "|".join(map(re.escape, left))
    typed = re.sub(
        rf'(?<![\w."])("?)(?:{ids})\1\.', lambda _: _sum_of([source], "")[2:], formula.typed
    )
    return replace(formula, typed=typed)


def _formulas_by_input(book: RuleBook, member: Member) -> dict[str, JobFormula]:
    own = (formula for formula in formulas_in(member) if len(formula.path) == 1)
    return {name: each for each in own if (name := input_named(book, each.path[0]))}
