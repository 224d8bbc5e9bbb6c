"""The calculations that a pack offers, and which of its files each is built from."""

import posixpath
import re
from functools import lru_cache

from perpend.faults import Fault, PackError, PerpendError, did_you_mean, listed
from perpend.files.documents import Items, Node, Scalar, field_in, pairs_in, read_document, text_in
from perpend.files.text import TextFile
from perpend.frozen import frozen

THE_ONLY_ONE = "default"
"""The name of the calculation of a pack that lists none."""
COPIED_CLAUSES = "shared-clauses/"
"""The folder in which a copy of a pack keeps the clauses that came from other packs."""
_OUTSIDE = re.compile(r"(?:\.\./)+|[\w.-]+:")


@frozen
class Part:
    """An item of `uses` that takes `only` some names of its files, or all `without` some."""

    path: str
    only: tuple[Scalar, ...] | None
    without: tuple[Scalar, ...]

    def keeps(self, name: str) -> bool:
        is_wanted = self.only is None or any(each.text == name for each in self.only)
        return is_wanted and all(each.text != name for each in self.without)


@frozen
class Calculation:
    """One entry under a pack's `calculations`. `uses` lists its files and folders."""

    name: str
    title: str
    uses: tuple[Scalar, ...]
    parts: tuple[Part, ...] = ()

    def leaves_out(self, file: str, name: str) -> bool:
        return any(not part.keeps(name) and names_file(part.path, file) for part in self.parts)

    def lists(self, file: str) -> bool:
        return self.position_of(file) < len(self.uses)

    def position_of(self, file: str) -> int:
        """Returns the file's place in `uses`, which orders inputs and figures. Unlisted is last."""
        return _position(tuple(used.text for used in self.uses), file)


@lru_cache(maxsize=8192)
def _position(uses: tuple[str, ...], file: str) -> int:
    return next((at for at, used in enumerate(uses) if names_file(used, file)), len(uses))


@lru_cache(maxsize=1024)
def tidied(written: str) -> str:
    """Returns an item of `uses` in the form in which the names of its files start."""
    return posixpath.normpath(written.replace("\\", "/"))


def outside_part(written: str) -> str:
    """Returns the `../` or `pack:` by which a name leads out of its pack, or else ""."""
    found = _OUTSIDE.match(tidied(written))
    return found[0] if found else ""


def is_shared(file: str) -> bool:
    """Whether a file's name shows that it comes from outside the pack."""
    return bool(outside_part(file)) or file.startswith(COPIED_CLAUSES)


def names_file(written: str, file: str) -> bool:
    """Whether an item of `uses` names the file: with or without its ending, or by its folder."""
    path = tidied(written)
    return path in (file, file.rpartition(".")[0]) or file.startswith(f"{path}/")


@lru_cache(maxsize=16)
def calculations_of(manifest: TextFile) -> tuple[Calculation, ...]:
    """Lists a pack's calculations, the default first. Faults are left for `build` to report."""
    try:
        document = read_document(manifest, [])
    except PerpendError:
        document = None
    title, common, found = text_in(document, "title"), _items_in(document, "uses"), []
    for key, body in pairs_in(field_in(document, "calculations")):
        uses = (*common, *_items_in(body, "uses"))
        found.append(_calculation(key.text, text_in(body, "title") or title, uses))
    return tuple(found) or (_calculation(THE_ONLY_ONE, title, common),)


def _calculation(name: str, title: str, uses: tuple[Node, ...]) -> Calculation:
    paths, parts = [], []
    for item in uses:
        if isinstance(item, Scalar):
            paths.append(item)
        elif isinstance(path := field_in(item, "from"), Scalar):
            paths.append(path)
            only = _names_in(item, "only") if field_in(item, "only") else None
            parts.append(Part(path.text, only, _names_in(item, "without")))
    return Calculation(name, title, tuple(paths), tuple(parts))


def _items_in(body: Node | None, key: str) -> tuple[Node, ...]:
    node = field_in(body, key)
    if isinstance(node, Items):
        return node.items
    return (node,) if isinstance(node, Scalar) else ()


def _names_in(body: Node, key: str) -> tuple[Scalar, ...]:
    return tuple(item for item in _items_in(body, key) if isinstance(item, Scalar))


def every_use(offered: tuple[Calculation, ...]) -> list[Scalar]:
    """Lists the items of `uses` of all the calculations."""
    return [used for each in offered for used in each.uses]


def find_calculation(offered: tuple[Calculation, ...], name: str | None) -> Calculation:
    """Returns the calculation of this name, or the default if there is no name."""
    if not name:
        return offered[0]
    by_name = {each.name.casefold(): each for each in offered}
    if found := by_name.get(name.casefold()):
        return found
    known = [each.name for each in offered]
    remedy = f"{did_you_mean(name, known)} It has {listed(known)}.".strip()
    raise PackError(Fault(f"the pack has no calculation `{name}`", remedy))


def owner_of(offered: tuple[Calculation, ...], file: str) -> Calculation:
    """Returns the calculation that owns a file: the first that lists it, or else the default."""
    return next((each for each in offered if each.lists(file)), offered[0])
