"""Keeps built rule books on disk, since building one is most of a command's time.

An entry is found by a hash of every character of the rules and of the state of the engine's own
files, so it cannot be stale.
"""

import copyreg
import hashlib
import io
import pickle
import sys
from contextlib import suppress
from dataclasses import dataclass, is_dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from perpend.files.caches import cache_folder, fetch, store
from perpend.files.resources import GRAMMAR
from perpend.packs.memory import Memory
from perpend.packs.model import PackSource, RuleBook

_Kept = TypeVar("_Kept")
_ENGINE = Path(__file__).parent.parent


@cache
def _engine() -> bytes:
    makers = [GRAMMAR / "formula.lark", _ENGINE / "faults.py", _ENGINE / "frozen.py"]
    makers += [
        path for layer in ("files", "language", "packs") for path in (_ENGINE / layer).rglob("*.py")
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(makers))).digest()


def _read_only(mapping: dict[Any, Any]) -> MappingProxyType[Any, Any]:
    return MappingProxyType(mapping)


class _Unpickler(pickle.Unpickler):
    """Makes the model's own data and nothing else, so an entry can run no code."""

    def find_class(self, module: str, name: str) -> Any:
        found = getattr(sys.modules.get(module), name, None)
        if found in (Fraction, _read_only) or (
            module.startswith("perpend.") and is_dataclass(found)
        ):
            return found
        raise pickle.UnpicklingError(name)


def _fetch(folder: Path, about: object, kind: type[_Kept]) -> _Kept | None:
    with suppress(pickle.UnpicklingError):
        entry = fetch(folder, (_engine(), about))
        kept = entry and _Unpickler(io.BytesIO(entry)).load()
        return kept if isinstance(kept, kind) else None
    return None


def _store(folder: Path, about: object, kept: object) -> None:
    pickler = pickle.Pickler(stream := io.BytesIO())
    pickler.dispatch_table = {
        **copyreg.dispatch_table,
        MappingProxyType: lambda m: (_read_only, (dict(m),)),
    }
    with suppress(RecursionError):
        pickler.dump(kept)
        store(folder, (_engine(), about), stream.getvalue())


@dataclass(frozen=True)
class PortableRules:
    """A rule book that can be sent to another process, which builds it once from its text."""

    book: RuleBook

    @cached_property
    def _pickled_source(self) -> bytes:
        return pickle.dumps(self.book.source)

    def __reduce__(self) -> tuple[Any, ...]:
        return _received, (self._pickled_source,)


@lru_cache(maxsize=32)
def _received(pickled_source: bytes) -> PortableRules:
    return PortableRules(cached_build(pickle.loads(pickled_source)))


def cached_build(source: PackSource) -> RuleBook:
    folder = cache_folder()
    if folder and (book := _fetch(folder, source, RuleBook)):
        return book
    from perpend.packs.building import build

    if not folder:
        return build(source)
    last = [file.path for file in source.files[:1]] + [source.calculation]
    memory = Memory(_fetch(folder, last, dict) or {})
    book = build(source, memory)
    _store(folder, source, book)
    if memory.used.keys() != memory.earlier.keys():
        _store(folder, last, memory.used)
    return book
