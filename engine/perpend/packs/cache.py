"""Keeps built rule books on disk, since building one is most of a command's time.

An entry is found by a hash of every character of the rules and of the state of the engine's own
files, so it cannot be stale. One that is damaged or unreadable is built again.
"""

import copyreg
import hashlib
import io
import os
import pickle
import sys
from contextlib import suppress
from dataclasses import is_dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from perpend.faults import PerpendError
from perpend.files.output import write_whole
from perpend.files.resources import GRAMMAR
from perpend.packs.memory import Memory
from perpend.packs.model import PackSource, RuleBook

SETTING = "PERPEND_CACHE"
_MOST_ENTRIES = 60
_Kept = TypeVar("_Kept")
_ENGINE = Path(__file__).parent.parent


def _folder() -> Path | None:
    if chosen := os.environ.get(SETTING):
        return None if chosen == "off" else Path(chosen)
    base = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    with suppress(RuntimeError):  # there may be no home folder
        return Path(base or Path.home() / ".cache", "perpend")
    return None


@cache
def _engine() -> bytes:
    makers = [GRAMMAR / "formula.lark", _ENGINE / "faults.py"]
    makers += [
        path for layer in ("files", "language", "packs") for path in (_ENGINE / layer).rglob("*.py")
    ]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(makers))).digest()


def _entry(folder: Path, about: object) -> Path:
    digest = hashlib.sha256(_engine() + ascii((sys.version, about)).encode("ascii"))
    return folder / f"{digest.hexdigest()}.rulebook"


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


def _fetch(path: Path, kind: type[_Kept]) -> _Kept | None:
    with suppress(OSError, pickle.UnpicklingError):
        entry = path.read_bytes()
        if hashlib.sha256(entry[32:]).digest() == entry[:32]:
            kept = _Unpickler(io.BytesIO(entry[32:])).load()
            return kept if isinstance(kept, kind) else None
    return None


def _store(path: Path, kept: object) -> None:
    pickler = pickle.Pickler(stream := io.BytesIO())
    pickler.dispatch_table = {
        **copyreg.dispatch_table,
        MappingProxyType: lambda m: (_read_only, (dict(m),)),
    }
    with suppress(OSError, PerpendError, RecursionError):
        pickler.dump(kept)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_whole(path, hashlib.sha256(stream.getvalue()).digest() + stream.getvalue())
        entries = sorted(path.parent.glob("*.rulebook"), key=lambda entry: entry.stat().st_mtime)
        for old in entries[:-_MOST_ENTRIES]:
            old.unlink()


def built(source: PackSource) -> RuleBook:
    folder = _folder()
    if folder and (book := _fetch(_entry(folder, source), RuleBook)):
        return book
    from perpend.packs.building import build

    if not folder:
        return build(source)
    last = _entry(folder, [file.path for file in source.files[:1]] + [source.calculation])
    memory = Memory(_fetch(last, dict) or {})
    book = build(source, memory)
    _store(_entry(folder, source), book)
    if memory.used.keys() != memory.earlier.keys():
        _store(last, memory.used)
    return book
