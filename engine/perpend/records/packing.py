"""Compresses the bulk of a record, for HTML sheets that are made by the thousand."""

import base64
import json
import zlib
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

PACKED = "packed"
_LARGEST_INFLATED = 200_000_000


def _deflated(data: Any, level: int) -> str:
    text = json.dumps(data, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode("ascii"), level)).decode("ascii")


@lru_cache(maxsize=4)
def _deflated_files(files: tuple[tuple[str, str], ...]) -> str:
    """Compresses the rule files once for all the members that share them."""
    return _deflated(dict(files), 9)


def _inflated(text: str) -> str:
    return (
        zlib.decompressobj().decompress(base64.b64decode(text), _LARGEST_INFLATED).decode("ascii")
    )


def packed(record: Mapping[str, Any]) -> dict[str, Any]:
    """Moves a record's steps and rule files, compressed, under the key `packed`."""
    rules = dict(record["rules"])
    parts = {"steps": _deflated(record["steps"], 6)}
    if "files" in rules:  # a member of a job has only a pointer to its rules
        parts["files"] = _deflated_files(tuple(rules.pop("files").items()))
    return {key: record[key] for key in record if key != "steps"} | {"rules": rules, PACKED: parts}


def unpacked(record: dict[str, Any]) -> dict[str, Any]:
    """Undoes `packed`, and returns any other record as it is. Damage raises ValueError."""
    import msgspec  # only reading needs it

    if PACKED not in record:
        return record
    try:
        texts = msgspec.convert(record[PACKED], dict[str, str])
        rules = msgspec.convert(record.get("rules"), dict[str, Any])
        parts = {key: json.loads(_inflated(text)) for key, text in texts.items()}
    except (zlib.error, msgspec.ValidationError, RecursionError) as error:
        raise ValueError(error) from None
    if "steps" in record or ("files" in rules and "files" in parts):
        raise ValueError("a reader would see one copy, and the replay another")
    rest = {key: record[key] for key in record if key != PACKED}
    return rest | {"steps": parts.pop("steps", None), "rules": rules | parts}
