"""The Audit tab's questions to several filed jobs: one register, and who a changed table flips."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from starlette.responses import Response

from perpend.audit.archive import Archive, Question, ask_archive
from perpend.audit.archive_diff import ArchiveChanges, DiffQuestion
from perpend.audit.archive_register import ArchiveRegister, RegisterQuestion
from perpend.audit.change_note import ChangeNote
from perpend.audit.today import InstalledRules
from perpend.compare.two_sides import Against
from perpend.evaluate.failures import time_limit
from perpend.files.documents import to_yaml
from perpend.jobs.filed import filed_job
from perpend.packs.selection import RuleSelection
from perpend.records.reading import SavedFile
from perpend.web.own_process import ONE_AT_A_TIME, in_its_own_process
from perpend.web.requests import PageRequest, download
from perpend.web.scratch import folder_of
from perpend.web.tabs.audit import CHANGE_FILE, Named, names_in, names_to_offer, without_commands

_SECONDS_FOR_AN_ARCHIVE = 300.0
_PASTED = "pasted cells"
_FILED = "filed"


@contextmanager
def _laid_out(request: PageRequest, more: Mapping[str, bytes]) -> Iterator[Path]:
    """It is not confined, since records name no file, and the served pack must be read."""
    files = {f"{_FILED}/{name}": content for name, content in request.uploads("files").items()}
    with (
        time_limit(_SECONDS_FOR_AN_ARCHIVE),
        without_commands(),
        folder_of({**files, **more}, is_confined=False) as folder,
    ):
        yield folder


@contextmanager
def _asked(folder: Path, question: Question) -> Iterator[Archive]:
    """Asks of each filed job, which is then known by the name that the user gave its file."""

    def as_given(name: str) -> str:
        return name.removeprefix(f"{(folder / _FILED).as_posix()}/")

    with ONE_AT_A_TIME, ask_archive([folder / _FILED], question) as archive:
        filings = [
            replace(
                each,
                file=as_given(each.file),
                superseded_by=as_given(each.superseded_by),
                copy_of=as_given(each.copy_of),
            )
            for each in archive.filings
        ]
        yield replace(archive, filings=filings)


def _names_in(saved: SavedFile, name: str) -> list[Named]:
    return names_in(filed_job(saved, name))


def _on_offer(archive: Archive) -> dict[str, list[tuple[str, str]]]:
    answers = archive.answers(lambda filing: not filing.error)
    return names_to_offer(list(dict.fromkeys(each for _, names in answers for each in names)))


def _by_its_name(typed: str, offered: list[tuple[str, str]]) -> str:
    """Takes a title for its name, unless it is a name already or several have it."""
    titled = {name for name, title in offered if title.casefold() == typed.casefold()}
    is_a_name = any(name == typed for name, _ in offered)
    return titled.pop() if len(titled) == 1 and not is_a_name else typed


def archive_register(request: PageRequest) -> dict[str, Any]:
    installed = InstalledRules(request.registry.selection or RuleSelection(), is_for_many_jobs=True)
    with _laid_out(request, {}) as folder:
        with _asked(folder, _names_in) as archive:
            offer = _on_offer(archive)
        typed = request.get("uses", str)
        uses = _by_its_name(typed, offer["subjects"]) if typed else None
        with _asked(folder, RegisterQuestion(uses, installed)) as archive:
            register = ArchiveRegister(archive, uses)
            register.check_that_it_concerns_a_job()
            return {"html": register.as_text("body"), **offer}


def _note(request: PageRequest) -> str | bytes:
    with _laid_out(request, {_PASTED: request.get("pasted", str).encode("utf-8")}) as folder:
        with _asked(folder, _names_in) as archive:
            table = _by_its_name(request.get("table", str), _on_offer(archive)["tables"])
        amendment = {
            "amendment": f"New cells for {table}",
            "reason": request.get("reason", str).strip() or "No reason is given",
            "replace": {table: {"file": _PASTED}},
        }
        (path := folder / CHANGE_FILE).write_text(to_yaml(amendment), encoding="utf-8")
        rules = RuleSelection(changes=((None, str(path)),))
        with _asked(folder, DiffQuestion(rules, Against())) as archive:
            found = ArchiveChanges.of(archive, must_concern_a_job=True)
            note = ChangeNote.on_an_archive(found, None)
    if request.get("format", str) == "pdf":
        return note.as_pdf()
    return note.as_text("body")


def change_note(request: PageRequest) -> dict[str, Any] | Response:
    if request.get("format", str) != "pdf":
        return {"html": _note(request)}
    with time_limit(_SECONDS_FOR_AN_ARCHIVE):
        return download(in_its_own_process(_note, request))
