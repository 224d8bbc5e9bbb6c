"""Checks the items of `uses`, and above all those that take part of a file."""

from perpend.faults import did_you_mean
from perpend.files.documents import Fields, Node
from perpend.packs.calculations import Calculation, names_file
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.reader import Reader


def check_uses(reader: Reader, uses: Node | None) -> None:
    """Reports the items of a wrong shape, which `calculations_of` passes over."""
    for item in reader.items(uses):
        fields = reader.fields(item, "part") if isinstance(item, Fields) else {"from": item}
        reader.scalar(fields.get("from"))
        reader.scalars(fields.get("only"))
        reader.scalars(fields.get("without"))


def check_names_of_parts(draft: PackDraft, calculation: Calculation) -> None:
    """Reports a name under `only` or `without` that its files do not define."""
    keys = [
        *(entry.key for entry in draft.entries.values()),
        *(key for key, _ in draft.figures.values()),
        *draft.left_out,
    ]
    for part in calculation.parts:
        known = [key.text for key in keys if names_file(part.path, key.file.name)]
        for name in (*(part.only or ()), *part.without):
            if name.text not in known and not draft.unread_files:
                cause = f"`{part.path}` does not define `{name.text}`"
                draft.reader.fault(name, cause, did_you_mean(name.text, known, "Check the name."))
