"""The digest of a whole pack: of all that a sheet or a result can show, and not of its layout."""

import json
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from perpend.faults import PerpendError
from perpend.files.caches import cache_folder, fetch, store
from perpend.files.documents import Fields, Items, Node, Scalar, read_document
from perpend.files.text import TextFile
from perpend.packs.calculations import calculations_of, owner_of
from perpend.packs.fingerprint import digest
from perpend.packs.loading.keys import SECTIONS
from perpend.packs.model import Amendment
from perpend.version import VERSION

_NOT_SHOWN = ("uses", "examples", "withdraw_examples", "starter", "samples", "as_given")
_IN_ORDER = (*SECTIONS, "calculations", "figures", "takes", "each", "rows", "columns", "layers")
"""The keys under which names are the pack's own, and their order counts."""
_SPACE_ROUND_A_SIGN = re.compile(r" ?([^\w ]) ?")


def _content(node: Node | None, is_in_order: bool = False) -> Any:
    if node is None:
        return None
    if isinstance(node, Scalar):
        return _SPACE_ROUND_A_SIGN.sub(r"\1", " ".join(node.text.split()))
    if isinstance(node, Items):
        return [_content(item) for item in node.items]
    if is_in_order:
        # The keys of a layer are rows, and so are in order too.
        return [[key.text, _content(value, _holds_rows(value))] for key, value in node.pairs]
    return {
        key.text: _content(value, key.text in _IN_ORDER)
        for key, value in node.pairs
        if key.text not in _NOT_SHOWN
    }


def _holds_rows(node: Node) -> bool:
    return isinstance(node, Fields) and all(isinstance(row, Items) for _, row in node.pairs)


@lru_cache(maxsize=1024)
def _of_a_file(file: TextFile) -> str:
    try:
        return digest(_content(read_document(file, [])))
    except PerpendError:  # it is reported by the calculation that uses it
        return digest(file.lines)


def _digests_of(files: Sequence[TextFile]) -> dict[TextFile, str]:
    """Keeps them by the pack's path, so that after an edit only that file is parsed."""
    about = ["digests of files", VERSION, files[0].path]
    earlier = json.loads(fetch(cache_folder(), about) or "{}")
    texts = {file: digest(file.text) for file in files}
    found = {file: earlier.get(texts[file]) or _of_a_file(file) for file in files}
    store(cache_folder(), about, json.dumps({texts[f]: found[f] for f in files}).encode("ascii"))
    return found


def pack_digest(
    manifest: TextFile, files: Sequence[TextFile], amendments: Sequence[Amendment]
) -> str:
    """A file counts by its place in each calculation and not by its name, so a copy is the same."""
    about = ["pack digest", VERSION, [(f.name, f.text) for f in (manifest, *files)]]
    about.append([each.content for each in amendments])
    if kept := fetch(cache_folder(), about):  # parsing every file takes longer than a check
        return kept.decode("ascii")
    of = _digests_of([manifest, *files, *(each.file for each in amendments)])
    offered, parts = calculations_of(manifest), list[Any]([of[manifest]])
    for calculation in offered:
        own = [
            file
            for file in files
            if calculation.lists(file.name) or owner_of(offered, file.name) is calculation
        ]
        own.sort(key=lambda file: calculation.position_of(file.name))
        parts.append([of[file] for file in own])
        for part in calculation.parts:
            parts.append(
                [[name.text for name in names or ()] for names in (part.only, part.without)]
            )
    for each in amendments:
        parts.append([of[each.file], [table.lines for table in each.tables.values()]])
    store(cache_folder(), about, digest(parts).encode("ascii"))
    return digest(parts)
