"""The calculations that a pack offers, and which of its files each is built from."""

from functools import lru_cache

from perpend.faults import Fault, PackError, PerpendError, did_you_mean, listed
from perpend.files.documents import Items, Scalar, field_in, pairs_in, read_document, text_in
from perpend.files.text import TextFile
from perpend.frozen import frozen

THE_ONLY_ONE = "default"
"""The name of the calculation of a pack that lists none."""


@frozen
class Calculation:
    """One entry under a pack's `calculations`. `uses` lists its files and folders."""

    name: str
    title: str
    uses: tuple[Scalar, ...]

    def lists(self, file: str) -> bool:
        return self.position_of(file) < len(self.uses)

    def position_of(self, file: str) -> int:
        """Returns the file's place in `uses`, which orders inputs and figures. Unlisted is last."""
        listing = (at for at, used in enumerate(self.uses) if names_file(used.text, file))
        return next(listing, len(self.uses))


def names_file(written: str, file: str) -> bool:
    """Whether an item of `uses` names the file: with or without its ending, or by its folder."""
    path = written.replace("\\", "/").removeprefix("./").rstrip("/")
    return path in (file, file.rpartition(".")[0]) or file.startswith(f"{path}/")


@lru_cache(maxsize=16)
def calculations_of(manifest: TextFile) -> tuple[Calculation, ...]:
    """Lists a pack's calculations, the default first. Faults are left for `build` to report."""
    try:
        document = read_document(manifest, [])
    except PerpendError:
        document = None
    title, found = text_in(document, "title"), []
    for key, body in pairs_in(field_in(document, "calculations")):
        uses = field_in(body, "uses")
        files = uses.items if isinstance(uses, Items) else (uses,)
        scalars = tuple(file for file in files if isinstance(file, Scalar))
        found.append(Calculation(key.text, text_in(body, "title") or title, scalars))
    return tuple(found) or (Calculation(THE_ONLY_ONE, title, ()),)


def named(offered: tuple[Calculation, ...], name: str | None) -> Calculation:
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
