"""Tells the rules that ship with Perpend from a user's own. It goes by content, never by a name."""

import re
from functools import cache, lru_cache

from perpend.packs import sources
from perpend.packs.fingerprint import digest
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.packs.selection import RuleSelection


@cache
def _shipped_amendments() -> dict[tuple[str, ...], str]:
    """Gives the name of each shipped amendment, by its content."""
    found = {}
    for folder in map(sources.pack_folder, sources.built_in_packs()):
        for name, path in sources.shipped_amendment_paths(folder).items():
            found[sources.read_amendment(path, folder).content] = name
    return found


def shipped_name(amendment: Amendment) -> str | None:
    return _shipped_amendments().get(amendment.content)


@lru_cache(maxsize=64)
def is_an_altered_copy(book: RuleBook) -> bool:
    """Whether a pack has a shipped one's name, and other text."""
    if book.name not in sources.built_in_packs():
        return False
    if not RuleSelection(book.name).offers(book.calculation):
        return True
    return _texts(book.source) != _texts(sources.read_source(book.name, (), book.calculation))


def _texts(source: PackSource) -> list[str]:
    """Gives the files' lines but for comments, which `perpend new pack` adds to a copy."""
    lines = (line for file in source.files for line in file.lines)
    return sorted(line for line in lines if not line.startswith("#"))


@lru_cache(maxsize=64)
def marks_of_own_rules(book: RuleBook) -> dict[str, str]:
    """Names, by a short hash, each part of the rules that its name would not find again.

    Results carry these, so that they are not checked again under other rules of the same names.
    """
    marks = {}
    if is_an_altered_copy(book):
        marks[_mark(_texts(book.source))] = book.name
    for amendment in book.source.amendments:
        if amendment.file.name == sources.TABLE_OPTION:
            marks[_mark(amendment.content[1:])] = sources.file_name(next(iter(amendment.tables)))
        elif not shipped_name(amendment):
            marks[_mark(amendment.content)] = sources.file_name(amendment.file.name)
    return marks


def _mark(content: object) -> str:
    return f"sha_{digest(content)[:10]}"


MARK = re.compile(r"\bsha_[0-9a-f]{10}\b")
