"""`diff --search`: its options, its progress and its saved members."""

import math
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import PATH, Rules, tell
from perpend.faults import Fault, InputError, Place, listed
from perpend.files.console import command_line
from perpend.files.output import check_writable, unwritable, write_whole
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.model import RuleBook

if TYPE_CHECKING:
    from perpend.analyse.search.findings import SearchResult
    from perpend.analyse.search.run import Progress

_SECONDS_BETWEEN_REPORTS = 3
_POSITIVE = click.FloatRange(min=0, min_open=True)
_OPTIONS = (
    click.option("--search", is_flag=True, help="Look for members whose verdict flips."),
    click.option(
        "--save", type=PATH, metavar="FOLDER", help="Write each member found as a member file."
    ),
    click.option(
        "--effort",
        type=_POSITIVE,
        metavar="TIMES",
        help="Search this many times as long as usual.  [default: 1]",
    ),
    click.option("--time-limit", type=_POSITIVE, metavar="SECONDS", help="Cut the search short."),
    click.option(
        "--seed",
        type=click.IntRange(min=0),
        metavar="NUMBER",
        help="Try other members.  [default: 0]",
    ),
)


@frozen
class SearchRequest:
    """What the options ask of a search."""

    save: Path | None
    effort: float
    time_limit: float | None
    seed: int


def search_options(command: Callable[..., int]) -> Callable[..., int]:
    """Adds the search's options, and hands them to the command as `search`, or else None."""

    @wraps(command)
    def with_request(search: bool, **others: Any) -> int:
        given = {name: others.pop(name) for name in ("save", "effort", "time_limit", "seed")}
        for name, value in given.items():
            option = f"--{name.replace('_', '-')}"
            if value is not None and not search:
                raise InputError(Fault(f"{option} is for a search", "Add --search."))
            if isinstance(value, float) and not math.isfinite(value):
                raise InputError(Fault(f"{option} cannot be {value}", "Give a number above 0."))
        request = SearchRequest(
            given["save"], given["effort"] or 1.0, given["time_limit"], given["seed"] or 0
        )
        return command(search=request if search else None, **others)

    decorated: Callable[..., int] = with_request
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


@contextmanager
def _progress() -> Iterator[Callable[["Progress"], None]]:
    """Shows a bar on a terminal, and elsewhere a line every few seconds."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress as Bar

        with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task("Searching", total=1)
            yield lambda progress: bar.update(task, completed=progress.share)
        return
    last = -math.inf

    def report(progress: "Progress") -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_REPORTS:
            flips = "some flip" if progress.has_flips else "no flip yet"
            tell(f"Searching: {progress.share:.0%}; {flips}")
            last = time.monotonic()

    yield report


def _make_folder(folder: Path) -> None:
    """Makes the folder now, so that a bad name is refused before the search and not after it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(Fault("this is a file", "Name a folder.", Place(str(folder))))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None
    check_writable(folder / "now-passes-1.yaml")


def _as_seen_from(folder: Path, pack: str | Path) -> str:
    """Names a pack as a member file in the folder must."""
    if pack in sources.built_in_packs():
        return str(pack)
    place = sources.pack_folder(pack).resolve()
    try:
        path = Path(os.path.relpath(place, folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return place.as_posix()
    return path if path.startswith(".") else f"./{path}"


def _save(
    folder: Path,
    result: "SearchResult",
    pairs: Sequence[tuple[RuleBook, RuleBook]],
    rules: Rules,
    against: str | None,
) -> None:
    """Writes member files that take the old rules with the old flags, and the new with the new.

    So a file never names an amendment, and the pack that it names is the one that needs no flag:
    the old pack, unless the new is the default.
    """
    from perpend.render.search import member_file

    old_pack = against or rules.name
    named = old_pack if rules.pack else rules.name
    old_flags = [] if old_pack == named else ["--pack", str(old_pack)]
    new_flags = [] if rules.name == named else ["--pack", str(rules.name)]
    for table, path in rules.changes:
        new_flags += ["--table", f"{table}={path}"] if table else ["--amend", str(path)]
    books = {new.calculation: (old, new) for old, new in pairs}
    written = set()
    for finding in result.found:
        file = folder / f"{finding.id}.yaml"
        commands = [
            command_line(["perpend", "check", file, *flags]) for flags in (old_flags, new_flags)
        ]
        pack = _as_seen_from(folder, named)
        write_whole(file, member_file(finding, books[finding.calculation], pack, commands))
        written.add(file)
    tell(f"Members saved in {folder}: {len(written)}.")
    earlier = {*folder.glob("now-passes-*.yaml"), *folder.glob("now-fails-*.yaml")} - written
    if earlier:
        names = listed(sorted(file.name for file in earlier))
        tell(f"warning: {folder} also holds files that are not from this search: {names}")


def run_search(
    request: SearchRequest,
    pairs: Sequence[tuple[RuleBook, RuleBook]],
    rules: Rules,
    against: str | None,
) -> "SearchResult":
    """Searches for flips between the old and new book of each calculation."""
    from perpend.analyse.search.run import find_flips

    if request.save:
        _make_folder(request.save)
    # A file's examples belong to the first calculation that uses it, which may not be searched.
    searched, old_pack = {old.calculation for old, _ in pairs}, against or rules.pack
    others = (each.name for each in Rules(old_pack).offered() if each.name not in searched)
    lenders = [Rules(old_pack, name).load() for name in others]
    with _progress() as on_progress:
        result = find_flips(
            pairs,
            lenders=lenders,
            seed=request.seed,
            effort=request.effort,
            time_limit=request.time_limit,
            on_progress=on_progress,
        )
    if request.save:
        _save(request.save, result, pairs, rules, against)
    return result
