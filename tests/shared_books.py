"""Lets the tests of one process share each rule book, and with it all that is compiled for it.

Hundreds of tests ask for the same few books. A book cannot be changed, and is known here by the
whole of its text, so one test cannot spoil another's.
"""

import functools

from perpend.files import text
from perpend.packs import building, cache, sources
from perpend.packs.model import RuleBook


def share_rule_books(patch, usual_folder):
    """Builds each book once, and reads it back from the cache once, so both forms are still tried."""
    read, build, fetch = sources.read_source, building.build, cache._fetch
    read_shipped, built, fetched = functools.cache(read), {}, {}

    def read_once(pack, changes=(), calculation=None, as_of=None):
        if changes or pack not in sources.built_in_packs():  # a test may edit its own files
            return read(pack, changes, calculation, as_of)
        return read_shipped(pack, (), calculation, as_of)

    def build_once(source, memo=None):
        if (key := repr(source)) not in built:
            built[key] = build(source, memo)
        return built[key]

    def fetch_once(folder, about, kind):
        if folder != usual_folder or kind is not RuleBook:  # a test of the cache has its own folder
            return fetch(folder, about, kind)
        if not fetched.get(key := repr(about)):
            fetched[key] = fetch(folder, about, kind)
        return fetched[key]

    patch.setattr(sources, "read_source", read_once)
    patch.setattr(building, "build", build_once)
    patch.setattr(cache, "_fetch", fetch_once)
    # A copy of a pack is read again for each calculation, and chardet is most of that.
    patch.setattr(text, "encoding_of", functools.lru_cache(maxsize=512)(text.encoding_of))
