"""Writes each member of a schedule as a full sheet of its own."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

from perpend.evaluate.single import evaluate_member
from perpend.files.output import refuse_to_overwrite, unwritable, write_whole
from perpend.render.formats import SUFFIXES, render
from perpend.schedules.results import Checked, Checking

ROWS_A_BLOCK = 50
"""Sheets are slow to make, so small blocks keep the progress moving."""

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 50


def safe_stem(id_: str) -> str:
    stem = re.sub(r"[^\w.-]+|\.{2,}", "_", unicodedata.normalize("NFKC", id_))[
        :_LONGEST_STEM
    ].strip("._-")
    return f"_{stem}" if _DEVICES.match(stem) else stem or "member"


def with_sheets(
    checking: Checking,
    blocks: Iterable[Checked],
    folder: Path,
    form: str,
    office: Path | None,
    inputs: list[Path],
) -> Iterator[Checked]:
    """Passes the blocks on. Names differ in more than letter case, which Windows ignores."""
    schedule, taken = checking.schedule, set()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None
    for checked in blocks:
        block = checked.block
        for position, verdict in enumerate(checked.values["verdict"]):
            stem = safe_stem(block.ids[position])
            while stem.casefold() in taken:
                stem += f"-row{block.numbers[position]}"
            taken.add(stem.casefold())
            refuse_to_overwrite(target := folder / f"{stem}{SUFFIXES[form]}", inputs)
            if verdict == "error":
                if target.exists():
                    schedule.notice(f"{target} is from an earlier run: its row now has an error")
                continue
            evaluation = evaluate_member(
                schedule.book, schedule.member(block, position), checking.goals
            )
            write_whole(target, render(evaluation, form, office))
        yield checked
