"""What a pack offers, read without building any of it."""

from pathlib import Path
from typing import Any

from perpend.files.documents import read_document, text_in
from perpend.packs import sources
from perpend.packs.calculations import calculations_of


def describe_pack(name_or_folder: str | Path) -> dict[str, Any]:
    """Returns a pack's name, title, calculations and shipped amendments, as plain data."""
    folder = sources.pack_folder(name_or_folder)
    manifest = sources.read_manifest(folder)
    document, amendments = read_document(manifest, []), []
    for name, path in sources.shipped_amendment_paths(folder).items():
        own = read_document(sources.read_amendment(path, folder).file, [])
        amendments.append(
            {"name": name, "title": text_in(own, "amendment"), "reason": text_in(own, "reason")}
        )
        if day := text_in(own, "in_force"):
            amendments[-1]["in_force"] = day
    return {
        "name": text_in(document, "name"),
        "title": text_in(document, "title"),
        "version": text_in(document, "version") or None,
        "digest": sources.read_source(name_or_folder).issue.digest,
        "calculations": [{"name": c.name, "title": c.title} for c in calculations_of(manifest)],
        "amendments": amendments,
    }
