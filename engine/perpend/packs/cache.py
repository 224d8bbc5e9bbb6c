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
from dataclasses import dataclass, field, is_dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from perpend.files.caches import cache_folder, fetch, store
from perpend.files.resources import GRAMMAR
from perpend.language.tree import Rows
from perpend.packs.memo import BuildMemo
from perpend.packs.model import PackSource, RuleBook

_Kept = TypeVar("_Kept")
_ENGINE = Path(__file__).parent.parent


@cache
def _engine_digest() -> bytes:
    """Hashes the code that builds a rule book, so that a change to it leaves old entries unused."""
    makers = [GRAMMAR / "formula.lark", _ENGINE / "faults.py", _ENGINE / "frozen.py"]
    makers += [
        path for layer in ("files", "language", "packs") for path in (_ENGINE / layer).rglob("*.py")
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(makers))).digest()


def _read_only(mapping: dict[Any, Any]) -> MappingProxyType[Any, Any]:
    """Rebuilds a read-only mapping, which pickle cannot do for itself."""
    return MappingProxyType(mapping)


class _Unpickler(pickle.Unpickler):
    """Makes the model's own data and nothing else, so an entry can run no code."""

    def find_class(self, module: str, name: str) -> Any:
        found = getattr(sys.modules.get(module), name, None)
        if found in (Fraction, Rows, _read_only) or (
            module.startswith("perpend.") and is_dataclass(found)
        ):
            return found
        raise pickle.UnpicklingError(name)


def _fetch(folder: Path, about: object, kind: type[_Kept]) -> _Kept | None:
    with suppress(pickle.UnpicklingError):
        entry = fetch(folder, (_engine_digest(), about))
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
        store(folder, (_engine_digest(), about), stream.getvalue())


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
    """Returns the rule book from the cache, or else builds it and stores it there."""
    folder = cache_folder()
    if folder and (book := _fetch(folder, source, RuleBook)):
        return book
    from perpend.packs.building import build

    if not folder:
        return build(source)
    # The memo is found by the pack's path and calculation, so that it outlasts edits to the text.
    memo_key = [file.path for file in source.files[:1]] + [source.calculation]
    memo = BuildMemo(_fetch(folder, memo_key, dict) or {})
    book = build(source, memo)
    _store(folder, source, book)
    if memo.used.keys() != memo.earlier.keys():
        _store(folder, memo_key, memo.used)
    return book


@dataclass(frozen=True)
class _ByText:
    text: str
    source: PackSource = field(compare=False)


@lru_cache(maxsize=32)
def _built(key: _ByText) -> RuleBook:
    return cached_build(key.source)


def built_once(source: PackSource) -> RuleBook:
    """Gives the very same book for the same text, so what is compiled for it serves many files."""
    return _built(_ByText(repr(source), source))
