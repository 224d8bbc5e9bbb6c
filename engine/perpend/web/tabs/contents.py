"""Arranges the manual as one page a clause, each with its examples and its neighbours."""

import textwrap
from collections import Counter

from perpend.frozen import frozen
from perpend.packs.model import Example, Rule
from perpend.render.manual import Chapter, Manual

MOST_DRAWN = 6
"""How many neighbours the graph has on each side. The others are listed under it."""


@frozen
class ClausePage:
    """A chapter, with the chapters that it uses and that use it. The closest come first."""

    chapter: Chapter
    examples: list[Example]
    uses: list[Chapter]
    used_by: list[Chapter]

    @property
    def amendments(self) -> set[str]:
        """The titles of those that have changed it."""
        entries = (article.definition.entry for article in self.chapter.articles)
        return {change.amendment for entry in entries for change in entry.changes}

    @property
    def statuses(self) -> list[str]:
        """The file's own status, and then any other that a definition or a case in it has."""
        found = [self.chapter.clause.status]
        for definition in (article.definition for article in self.chapter.articles):
            cases = definition.cases if isinstance(definition, Rule) else ()
            found += [definition.clause.status, *(case.status for case in cases if case.status)]
        return list(dict.fromkeys(found))


def box_lines(title: str) -> list[str]:
    return textwrap.wrap(title, 27, max_lines=2, placeholder="…")


def clause_pages(manual: Manual) -> list[ClausePage]:
    """Gives a page for each clause file. One that defines nothing yet comes last."""
    book, chapters = manual.book, list(manual.chapters)
    anchors = {chapter.anchor for chapter in chapters}
    bare = (Chapter(f"clause-{n}", clause, ()) for n, clause in enumerate(book.clauses, 1))
    chapters += [chapter for chapter in bare if chapter.anchor not in anchors]
    home = {a.definition.name: at for at, own in enumerate(chapters) for a in own.articles}

    def neighbours(own: int, names: list[str]) -> list[Chapter]:
        counts = Counter(home[name] for name in names if home.get(name, own) != own)
        return [chapters[at] for at, _ in counts.most_common()]

    return [
        ClausePage(
            chapter,
            [each for each in book.examples if each.clause.file is chapter.clause.file],
            neighbours(at, [name for article in chapter.articles for name in article.uses]),
            neighbours(at, [name for article in chapter.articles for name in article.used_by]),
        )
        for at, chapter in enumerate(chapters)
    ]
