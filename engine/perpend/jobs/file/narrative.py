"""Reads a job file's sections and revisions."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from pathlib import Path

from perpend.evaluate.inputs import read_label
from perpend.faults import clipped, did_you_mean
from perpend.files.documents import Items, Node, Scalar
from perpend.jobs.file.keys import keys_of, refusal, text_of
from perpend.records.narrative import Revision, Section

_SECTION_KEYS = ("title", "text", "image")
_REVISION_KEYS = ("revision", "date", "by", "checked", "note")


def _items_of(node: Node | None, what: str) -> Sequence[Node]:
    if node is None or (isinstance(node, Scalar) and (node.is_null or not node.text)):
        return ()
    if not isinstance(node, Items):
        raise refusal(node, f"{what} is a list", "Start each entry with `- `.")
    return node.items


def label_of(node: Node, key: str) -> str:
    return read_label(key, text_of(node, f"`{key}`"))


def _text_of_a_section(node: Node, values: Collection[str]) -> tuple[str, list[str]]:
    """Gives the text, and the names of the values that it quotes."""
    from perpend.render.prose import names_quoted, overfull_rows

    if not isinstance(node, Scalar):
        raise refusal(node, "`text` must be plain text", "Put quotes round it, or start it with |.")
    printable = (c if c.isspace() else read_label("text", c) for c in text_of(node, "`text`"))
    text = "\n".join("".join(printable).splitlines())
    if row := next(overfull_rows(text), ""):
        cause = f"the row `{clipped(row, 60)}` has more cells than its table has headings"
        raise refusal(node, cause, r"Add a heading. For the bar itself, write `\|`.")
    quoted = names_quoted(text)
    for name in quoted:
        if name not in values:
            otherwise = r"Give it a name under `values`. For the brace itself, write `\{`."
            cause = f"`{name}` is not a value of the job"
            raise refusal(node, cause, did_you_mean(name, values, otherwise))
    return text, quoted


def read_sections(
    node: Node | None, folder: Path, values: Collection[str]
) -> tuple[tuple[Section, ...], set[str], list[Path]]:
    """Gives the sections, the values that they quote, and the files of their images."""
    sections, quoted, files = [], set[str](), []
    for item in _items_of(node, "`sections`"):
        fields = keys_of(item, _SECTION_KEYS, "a section")
        if "title" not in fields or len(fields) < 2:
            remedy = "Give it a `title`, with `text`, an `image` or both."
            raise refusal(item, "this section is not whole", remedy)
        text, image = "", None
        if "text" in fields:
            text, names = _text_of_a_section(fields["text"], values)
            quoted.update(names)
        if "image" in fields:
            from perpend.jobs.file.images import read_image

            image, path = read_image(fields["image"], folder)
            files.append(path)
        sections.append(Section(label_of(fields["title"], "title"), text, image))
    return tuple(sections), quoted, files


def read_revisions(node: Node | None) -> tuple[Revision, ...]:
    found: dict[str, Revision] = {}
    for item in _items_of(node, "`revisions`"):
        fields = keys_of(item, _REVISION_KEYS, "a revision")
        given = {
            key: label_of(value, key)
            for key, value in fields.items()
            if not isinstance(value, Scalar) or (value.text and not value.is_null)
        }
        if not (name := given.get("revision")):
            raise refusal(item, "this revision has no name", "Add `revision: A`, say.")
        if name in found:
            raise refusal(item, f"the revision {name} is repeated", "Give each its own name.")
        found[name] = Revision(**given)
    return tuple(found.values())


def latest_of(revisions: Sequence[Revision], node: Node) -> Revision:
    """Gives the last one listed, or the first where they plainly run from the newest down."""
    last = revisions[-1]
    later = [r for r in revisions if r.is_later_than(last)]
    if not later:
        return last
    if all(above.plainly_follows(below) for above, below in pairwise(revisions)):
        return revisions[0]
    cause = f"revision {last.revision} is listed last, but {later[0].revision} looks later"
    raise refusal(node, cause, "Date them, or give `sheet` the `revision` to print.")
