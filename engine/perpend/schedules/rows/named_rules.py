"""Reads the `pack`, `calculation` and `amend` cells with which a row names its own rules."""

import re
from pathlib import Path

from perpend.faults import listed
from perpend.packs import sources
from perpend.packs.calculations import calculations_of
from perpend.packs.model import RuleBook
from perpend.packs.values import fold_word

_HEADINGS = {"pack": "pack", "calculation": "calculation"} | dict.fromkeys(
    ("amend", "amendment", "amendments"), "amend"
)


def kind_of_rules_under(heading: str) -> str | None:
    return _HEADINGS.get(heading.strip(" :").casefold())


def _is_a_pack(name: str, folder: Path | None) -> bool:
    is_a_folder = bool(folder and (folder / name / sources.MANIFEST).is_file())
    return is_a_folder or name.casefold() in sources.built_in_packs()


def rules_not_in_use(book: RuleBook, kind: str, text: str, folder: Path | None) -> str:
    """Says what real rules a cell names that the book lacks. Other text gives nothing."""
    homes = list(map(sources.pack_folder, sources.built_in_packs()))
    manifest = next(file for file in book.source.files if file.name == sources.MANIFEST)
    if kind == "pack":
        is_other = _is_a_pack(text, folder) and Path(text).name.casefold() != book.name.casefold()
        return text if is_other else ""
    if kind == "calculation":
        manifests = [manifest, *map(sources.read_manifest, homes)]
        known = {fold_word(each.name) for own in manifests for each in calculations_of(own)}
        return text if fold_word(text) in known - {fold_word(book.calculation)} else ""
    shipped = {name for home in homes for name in sources.shipped_paths(home)}
    applied = {Path(each.file.name).stem.casefold() for each in book.source.amendments}
    return listed(
        name
        for name in (part.strip() for part in re.split(r"[,;+\[\]]", text))
        if name.casefold() in shipped or (folder and name and (folder / name).is_file())
        if Path(name).stem.casefold() not in applied
    )
