"""An archive: many filed jobs, of any release, to which one question is put."""

import glob
import pickle
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from functools import partial
from pathlib import Path
from typing import IO, Any

from perpend.audit.stray_pages import stray_pages
from perpend.faults import Fault, InputError, PerpendError, Place, one_line
from perpend.files.given import GivenFile
from perpend.files.temporary import temporary_folder
from perpend.frozen import frozen
from perpend.jobs.listed_members import Progress, no_progress
from perpend.jobs.workers import on_every_core
from perpend.packs.fingerprint import digest
from perpend.records.narrative import Revision
from perpend.records.reading import NotOurs, SavedFile, SavedPart, read_saved_file

_FILED_ENDINGS = (".pdf", ".html", ".htm", ".json")
_FILES_FOR_A_CORE = 3
TITLE_BLOCK = ("revision", "by", "checked", "date")

Question = Callable[[SavedFile, str], Any]
"""Takes a saved file, or one job of it, and the file's name. It must be fit to pickle."""


@frozen
class Filing:
    """One job or lone sheet, as it was filed, or a file that holds none that can be read."""

    file: str
    job: str | None = None
    title_block: dict[str, str] = field(default_factory=dict)
    identity: tuple[str, ...] = ()
    """What its other revisions have too. It is empty if nothing tells it from another job."""
    content: str = ""
    """A hash of its records, which is the same for its PDF and its HTML."""
    error: str = ""
    is_not_ours: bool = False
    stray_pages: tuple[tuple[str, str], ...] = ()
    superseded_by: str = ""
    copy_of: str = ""

    @property
    def is_set_apart(self) -> bool:
        return bool(self.superseded_by or self.copy_of)

    @property
    def label(self) -> str:
        revision = self.title_block.get("revision")
        parts = [self.job, revision and f"revision {revision}"]
        return f"{', '.join(filter(None, parts))} ({self.file})" if any(parts) else self.file

    def as_data(self) -> dict[str, Any]:
        data: dict[str, Any] = {"file": self.file, "job": self.job}
        data |= {key: self.title_block.get(key) for key in TITLE_BLOCK}
        data["superseded"] = bool(self.superseded_by)
        return data | ({"copy_of": self.copy_of} if self.copy_of else {})


def filing_of(part: SavedPart, file: str) -> Filing:
    first = part.records[0]
    block = {**first.get("sheet", {})} if not part.job else dict(part.job.title_block)
    known_by = block.get("project", ""), block.get("job", "")
    content = digest([record.get("checksum") for record in part.records])
    if part.job:
        return Filing(file, part.job.name, block, (*known_by, part.job.name), content)
    is_known = first["id"] and any(known_by) and not part.has_lost_its_job
    identity = (*known_by, "", first["id"] or "") if is_known else ()
    return Filing(file, block.get("job") or block.get("project"), block, identity, content)


def expanded(paths: Iterable[Path]) -> list[Path]:
    """Expands `*`, which Windows leaves to each program. A name that exists is that file."""
    found = []
    for path in paths:
        pattern = "*".join(map(glob.escape, str(path).split("*")))
        matches = sorted(glob.glob(pattern)) if "*" in str(path) and not path.exists() else []  # noqa: PTH207
        found += list(map(Path, matches)) or [path]
    return found


def is_an_archive(paths: Sequence[Path]) -> bool:
    return len(paths) > 1 or any(path.is_dir() for path in paths)


def lone_filing(paths: Sequence[Path]) -> Filing | None:
    """Gives None unless they are one file that holds just one job. A merged PDF is an archive."""
    if is_an_archive(paths):
        return None
    saved = read_saved_file(GivenFile.at(paths[0]))
    if saved.parts[1:] or saved.unreadable or any(stray_pages(saved)):
        return None
    return filing_of(saved.parts[0], paths[0].as_posix())


def _files_in(paths: Sequence[Path]) -> tuple[list[Path], int]:
    """Also counts the files in folders that are of no kind that Perpend files."""
    files, others = dict[Path, Path](), 0
    for path in paths:
        if not path.exists():
            raise InputError(
                Fault("there is no such file or folder", "Check the name.", Place(str(path)))
            )
        for each in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if each == path or (each.suffix.lower() in _FILED_ENDINGS and not each.is_dir()):
                files.setdefault(each.resolve(), each)
            elif not each.is_dir():
                others += 1
    if not files:
        cause = "there is no PDF, HTML or JSON file here"
        raise InputError(
            Fault(cause, "Name a folder of filed sheets or jobs.", Place(str(paths[0])))
        )
    return list(files.values()), others


def _answers_of(question: Question, by_job: bool, path: Path) -> list[tuple[Filing, Any]]:
    name = path.as_posix()
    try:
        saved = read_saved_file(GivenFile.at(path))
    except PerpendError as error:
        failed = Filing(name, error=_without_place(error), is_not_ours=isinstance(error, NotOurs))
        return [(failed, None)]
    answers = []
    for at, part in enumerate(saved.parts if by_job else saved.parts[:1]):
        filing, own = filing_of(part, name), saved
        if by_job:
            own = replace(saved, parts=(part,), unreadable=() if at else saved.unreadable)
            filing = replace(filing, stray_pages=() if at else tuple(stray_pages(saved)))
        try:
            answers.append((filing, question(own, name)))
        except PerpendError as error:
            answers.append((replace(filing, error=_without_place(error)), None))
    return answers


def _without_place(error: PerpendError) -> str:
    return one_line([replace(fault, place=None) for fault in error.faults[:3]])


def is_later(one: Filing, other: Filing) -> bool:
    own, others = (
        Revision(each.title_block.get("revision", ""), each.title_block.get("date", ""))
        for each in (one, other)
    )
    return own.is_later_than(others)


def _marked(filings: Sequence[Filing]) -> list[Filing]:
    first_with: dict[str, Filing] = {}
    revisions: dict[tuple[str, ...], list[Filing]] = {}
    for each in filings:
        if not each.error and first_with.setdefault(each.content, each) is each and each.identity:
            revisions.setdefault(each.identity, []).append(each)
    marked = []
    for each in filings:
        later = [other for other in revisions.get(each.identity, ()) if is_later(other, each)]
        original = first_with.get(each.content, each)
        copy_of = "" if original is each or each.error else original.file
        marked.append(replace(each, superseded_by=later[-1].file if later else "", copy_of=copy_of))
    return marked


@frozen
class Archive:
    """The answers lie in a temporary file, so that memory does not grow with their number."""

    filings: Sequence[Filing]
    other_files: int
    _offsets: Sequence[int]
    _spool: IO[bytes]

    def answers(self, wanted: Callable[[Filing], object] = bool) -> Iterator[tuple[Filing, Any]]:
        """Gives the current jobs first, then those that are set apart."""
        pairs = zip(self.filings, self._offsets, strict=True)
        for filing, offset in sorted(pairs, key=lambda pair: pair[0].is_set_apart):
            if wanted(filing):
                self._spool.seek(offset)
                yield filing, pickle.load(self._spool)

    @property
    def file_count(self) -> int:
        return len({each.file for each in self.filings})

    @property
    def unreadable(self) -> list[Filing]:
        return [each for each in self.filings if each.error and not each.is_not_ours]

    @property
    def not_ours(self) -> list[str]:
        return [each.file for each in self.filings if each.is_not_ours]

    def remarks(self) -> list[str]:
        """Says what was not read, so that nothing is passed over in silence."""
        said = [f"{each.file} cannot be read: {each.error}" for each in self.unreadable]
        said += [f"{each.file}: {text}" for each in self.filings for _, text in each.stray_pages]
        if self.not_ours:
            said.append(f"Not made by Perpend ({len(self.not_ours)}): {', '.join(self.not_ours)}.")
        if self.other_files:
            said.append(f"Files of other kinds, which were not opened: {self.other_files}.")
        return said


@contextmanager
def ask_archive(
    paths: Sequence[Path], question: Question, progress: Progress = no_progress, by_job: bool = True
) -> Iterator[Archive]:
    """Asks of each job in the files and folders or, if not `by_job`, of each whole file."""
    files, others = _files_in(paths)
    filings, offsets = [], []
    with temporary_folder() as folder, (folder / "answers").open("w+b") as spool:
        with (
            on_every_core(len(files) // _FILES_FOR_A_CORE) as each,
            progress(len(files)) as advance,
        ):
            for answers in each(partial(_answers_of, question, by_job), files):
                for filing, answer in answers:
                    filings.append(filing)
                    offsets.append(spool.tell())
                    pickle.dump(answer, spool)
                advance(1)
        yield Archive(_marked(filings), others, offsets, spool)
