"""What differs between two packs and changes no result: their wording, and their examples."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from perpend.analyse.differences import (
    Difference,
    citations_and_cautions,
    counterpart,
    parts_that_differ,
    phrases_text,
)
from perpend.files.documents import field_in
from perpend.language.printing import to_text
from perpend.packs.fingerprint import digest, meaning_of
from perpend.packs.loading.amendments import one_line
from perpend.packs.loading.keys import WORDING
from perpend.packs.model import Example, Figure, Rule, RuleBook, Table


def _wording(definition: Rule | Table) -> dict[str, str]:
    found = {"quote": definition.clause.quote}
    for key, value in definition.entry.body.pairs:
        if key.text in (*WORDING, "inline"):
            found[key.text.replace("_", " ")] = one_line(value)
    for number, case in enumerate(definition.cases if isinstance(definition, Rule) else (), 1):
        found |= {f"title of case {number}": case.title, f"case {number} says": str(case.says)}
    return found


def _wording_of_the_pack(book: RuleBook) -> dict[str, str]:
    return {
        "version": book.version,
        "title": book.title,
        "checked as": phrases_text(book.checked_as),
        "design": phrases_text(book.design),
        "summary": ", ".join(book.summary),
        "highlights": ", ".join(book.highlights),
        **{f"title of {name}": phrases_text(each) for name, each in book.titles.items()},
        **{f"figure {each.name}": _figure_text(each) for each in book.figures},
    }


def _figure_text(figure: Figure) -> str:
    """A digest stands for its shapes, which are too long to read as one line."""
    shapes = [
        [shape.kind, str(shape.label), {k: to_text(f.tree) for k, f in shape.formulas.items()}]
        for shape in figure.shapes
    ]
    return f"{figure.title} (shapes {digest(shapes)[:8]})"


def rewordings(old: RuleBook, new: RuleBook) -> Iterator[Difference]:
    if parts := parts_that_differ(_wording_of_the_pack(old), _wording_of_the_pack(new)):
        yield Difference("pack.yaml", "pack", "reworded", parts, ())
    titles = {each.file.name: each.title for each in old.clauses}
    for each in new.clauses:
        if (title := titles.get(each.file.name, each.title)) != each.title:
            yield Difference(
                each.file.name, "clause", "reworded", (("title", title, each.title),), ()
            )
    for name, now in new.definitions().items():
        if (was := counterpart(name, old, new)) is None:
            continue
        old_parts, new_parts = _wording(was), _wording(now)
        # An amendment has its own source. If the meaning is the same, `differences` has these.
        if meaning_of(was) != meaning_of(now) and not now.is_amended:
            old_parts |= citations_and_cautions(was)
            new_parts |= citations_and_cautions(now)
        if parts := parts_that_differ(old_parts, new_parts):
            yield Difference(name, now.kind, "reworded", parts, ())


def _example_parts(example: Example | None) -> dict[str, str]:
    if example is None:
        return {}
    return {
        "given": one_line(example.given),
        **{f"expects {key.text}": value.text for key, value in example.expect},
        "refused": example.refused or "",
        "within": f"{100 * example.within:g}%" if example.within else "",
        "origin": example.origin,
    }


def _checks_less(was: Example, now: Example) -> bool:
    """A figure holds to its last written digit, so one with fewer digits is a wider tolerance."""
    expected = {key.text: value.text for key, value in now.expect}
    return now.within > was.within or any(
        key.text not in expected or _decimals(expected[key.text]) < _decimals(value.text)
        for key, value in was.expect
    )


def _decimals(text: str) -> int:
    found = re.match(r"[-+]?\d*\.(\d+)", text)
    return len(found[1]) if found else 0


def _by_name(books: Sequence[RuleBook]) -> Mapping[tuple[str, int], Example]:
    """One with no name is known by what it gives, since its line may move."""
    found, seen = {}, Counter[str]()
    for example in (each for book in books for each in book.examples):
        name = example.name if field_in(example.node, "name") else one_line(example.given)
        seen[name] += 1
        found[name, seen[name]] = example
    return found


def changed_examples(old: Sequence[RuleBook], new: Sequence[RuleBook]) -> list[Difference]:
    """Those that were removed or weakened come first."""
    before, after, found = _by_name(old), _by_name(new), []
    for key in {**before, **after}:
        was, now = before.get(key), after.get(key)
        if not (parts := parts_that_differ(_example_parts(was), _example_parts(now))):
            continue
        if was and now:
            how = "weakened" if _checks_less(was, now) else "changed"
        else:
            how = "removed" if was else "added"
        found.append(Difference(key[0], "example", how, () if how == "added" else parts, ()))
    return sorted(found, key=lambda each: each.how not in ("removed", "weakened"))
