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
    name: str
    title: str
    uses: tuple[Scalar, ...]

    def lists(self, file: str) -> bool:
        return self.position_of(file) < len(self.uses)

    def position_of(self, file: str) -> int:
        """Inputs and figures are shown in the order in which their files are listed."""
        listing = (at for at, used in enumerate(self.uses) if names(used.text, file))
        return next(listing, len(self.uses))


def names(written: str, file: str) -> bool:
    """A file is named with or without its ending, or by a folder that it is in."""
    path = written.replace("\\", "/").removeprefix("./").rstrip("/")
    return path in (file, file.rpartition(".")[0]) or file.startswith(f"{path}/")


@lru_cache(maxsize=16)
def calculations_of(manifest: TextFile) -> tuple[Calculation, ...]:
    """The first is the default. What is at fault is passed over here, and reported in building."""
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
    by_name = {each.name.casefold(): each for each in offered}
    if found := by_name.get(name.casefold()) if name else offered[0]:
        return found
    known = [each.name for each in offered]
    remedy = f"{did_you_mean(name or '', known)} It has {listed(known)}.".strip()
    raise PackError(Fault(f"the pack has no calculation `{name}`", remedy))


def home_of(offered: tuple[Calculation, ...], file: str) -> Calculation:
    """The first that lists the file. One that none lists belongs to the default."""
    return next((each for each in offered if each.lists(file)), offered[0])
