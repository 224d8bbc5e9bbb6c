"""Tells the rules that ship with Perpend from a user's own. It goes by content, never by a name."""

import re
from functools import cache, lru_cache

from perpend.packs import sources
from perpend.packs.fingerprint import digest, fingerprint
from perpend.packs.model import Amendment, RuleBook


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


def is_an_altered_copy(book: RuleBook) -> bool:
    """Whether a pack has a shipped one's name, and is not that as it is installed now."""
    return sources.shipped_digest(book.name) not in (None, book.source.issue.digest)


@lru_cache(maxsize=32)
def marks_of_own_rules(book: RuleBook) -> dict[str, str]:
    """Names, by a short hash, each part of the rules that its name would not find again.

    Results carry these, so that they are not checked again under other rules of the same names.
    """
    marks, issue = {}, book.source.issue
    if sources.shipped_digest(book.name) != issue.digest or issue.dated:
        name = f"{book.name} as of {issue.as_of}" if issue.as_of and issue.dated else book.name
        applied = [each.applied for each in issue.dated]
        marks[_mark([issue.digest or fingerprint(book), applied])] = name
    for amendment in book.source.amendments:
        if amendment.file.name == sources.TABLE_OPTION:
            marks[_mark(amendment.content[1:])] = sources.file_name(next(iter(amendment.tables)))
        elif not shipped_name(amendment):
            marks[_mark(amendment.content)] = sources.file_name(amendment.file.name)
    return marks


def _mark(content: object) -> str:
    return f"sha_{digest(content)[:10]}"


MARK = re.compile(r"\bsha_[0-9a-f]{10}\b")
