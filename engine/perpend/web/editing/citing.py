"""The forms in which an amendment can mean one rule, since calculations share some names."""

from functools import lru_cache

from perpend.packs.calculations import calculations_of
from perpend.packs.folders import MANIFEST
from perpend.packs.loading.amendments import names_to_cite
from perpend.packs.loading.draft import PackDraft
from perpend.packs.model import RuleBook


@lru_cache(maxsize=32)
def citations(book: RuleBook) -> dict[str, list[str]]:
    """Gives each name's forms. The first means that rule alone.

    It is the same in every calculation that has the rule, so an edit is found again from any.
    """
    manifest = next(file for file in book.source.files if file.name == MANIFEST)
    draft = PackDraft(book.source, book.calculation, calculations_of(manifest))
    alone, found = names_to_cite(book), {}
    for name, definition in book.definitions().items():
        file = definition.entry.key.file
        users = (
            draft.users_of(definition.entry.key)
            if file in book.source.files
            else [book.calculation]
        )
        in_full = [f"{user}.{name}" for user in users]
        found[name] = [name, *in_full] if alone[name] == name else [*in_full, name]
    return found
