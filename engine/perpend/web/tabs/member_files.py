"""Opens a member file into the form, and saves the form as one."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from starlette.responses import Response

from perpend.evaluate.members import read_member
from perpend.faults import Fault, InputError, PackError, listed
from perpend.files.documents import to_yaml
from perpend.files.text import TextFile, decode
from perpend.packs import sources
from perpend.packs.selection import selection_keys
from perpend.web.editing.page_edits import FILE_NAME
from perpend.web.registry import PackRegistry, as_list
from perpend.web.requests import PageRequest, download
from perpend.web.tabs.forms import as_in_a_file, form_values

_NO_FOLDER = "A browser does not say which folder a file is in"


def _guessed(registry: PackRegistry, rules: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """Takes a path to mean what `serve` was given if it ends with the same name, and says so."""
    pack, folder, guesses = rules.get("pack"), registry.own_folder, []
    if folder and isinstance(pack, str) and pack not in sources.built_in_packs():
        last = sources.file_name(pack.removesuffix(sources.MANIFEST))
        if not registry.is_own_folder(pack) and last in (folder.name, registry.served.name):
            guesses.append((f"the pack {pack}", folder))
            rules = {**rules, "pack": folder.as_posix()}
    given = {
        path.name: path
        for path in registry.amendment_files(registry.offered_name(rules.get("pack")))
    }
    amend = []
    for each in map(str, as_list(rules.get("amend"))):
        path = given.get(sources.file_name(each), Path(each))
        if path != Path(each):
            guesses.append((f"the amendment {each}", path))
        amend.append(path.as_posix())
    warnings = [
        f"It names {named}, and is checked here under {path}, which `serve` was given. "
        f"{_NO_FOLDER}, so see that those are the same."
        for named, path in guesses
    ]
    return {**rules, "amend": amend}, warnings


def _about_the_page(request: PageRequest) -> Iterator[str]:
    """Warns if a member that names no rules meets others here than `serve` was given."""
    book, served = request.served, request.registry.served
    if book is not served:
        amend = listed(map(str, as_list(request.get("rules", dict).get("amend"))))
        chosen = f"{book.calculation} of {book.name}" + (f" with {amend}" if amend else "")
        yield f"It names no rules, so it is checked under those chosen above: {chosen}."


def amendments_lacking(request: PageRequest) -> dict[str, str]:
    """Gives the amendment files that the member names and this tab lacks, each with a warning.

    A later amendment wins, so one counts only if it was opened after those that are named first.
    """
    opened = [] if request.editing().is_empty else request.get("openedNames", list)
    lacking, left, earlier = {}, opened, ""
    for file in filter(_is_a_file_name, map(str, request.get("named", list))):
        if (name := sources.file_name(file)) in left:
            left, earlier = left[left.index(name) + 1 :], name
        else:
            when = f" after {earlier}" if name in opened else ""
            lacking[file] = f"names the amendment {name}, which is not applied{when}"
    return lacking


def in_the_members_order(request: PageRequest, amend: list[str], of_the_tab: str) -> list[str]:
    """Sorts amendments as the member named them. The tab's takes the place of those it holds."""
    named, lacking = list(map(str, request.get("named", list))), amendments_lacking(request)
    places = {sources.file_name(each): position for position, each in enumerate(named)}
    if held := [at for at, e in enumerate(named) if _is_a_file_name(e) and e not in lacking]:
        places.setdefault(of_the_tab, held[-1])
    return sorted(amend, key=lambda each: places.get(sources.file_name(each), len(named)))


def _is_a_file_name(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml"))


def open_member(request: PageRequest) -> dict[str, Any]:
    """Reads an uploaded member file. One that names no rules is for those on the page."""
    registry, (name, content) = request.registry, request.upload()
    named, member = registry.split(read_member(TextFile(name, decode(content, name))))
    if not named:
        with suppress(InputError, PackError):
            values = form_values(request.book(), member)
            return {"member": values, "warnings": list(_about_the_page(request))}
    rules, warnings = _guessed(registry, named)
    warnings += (f"Here, {note}." for note in registry.overridden(rules))
    rules = registry.by_offered_names(rules)
    files = list(filter(_is_a_file_name, rules["amend"]))
    amend = [each for each in rules["amend"] if each not in files]
    book = registry.book(rules | {"amend": amend})
    with suppress(PackError):
        book = request.book() if book is request.served else book
    try:
        values = form_values(book, member)
    except InputError as error:  # the rules that it names may have other inputs
        raise InputError(*map(Fault, warnings), *error.faults) from None
    chosen = {"pack": book.name, "calculation": book.calculation, "amend": amend}
    if book.source.issue.as_of:
        chosen["as_of"] = book.source.issue.as_of
    file_says = {"named": rules["amend"], "requires": rules.get("requires")}
    return {"member": values, "rules": chosen, "fileSays": file_says, "warnings": warnings}


def save_member(request: PageRequest) -> Response:
    """Writes a member file that names the rules on the page, or says at its top what it cannot.

    The page shows those comments as warnings.
    """
    book, registry, warnings = request.book(), request.registry, []
    pack = "" if book.name == sources.DEFAULT_PACK else book.name
    if registry.own_folder and book.name == registry.served.name:
        pack = registry.own_folder.as_posix()
        warnings.append(
            "This names its pack by its full path. On another computer, correct `pack`."
        )
    amend = as_list(request.get("rules", dict).get("amend"))[:]
    for table, file in registry.changes_to(book.name):
        if table:
            warnings.append(f"A member cannot name a table. Check it with --table {table}={file}")
        else:
            amend.append(Path(file).resolve().as_posix() if Path(file).is_file() else file)
    amend += amendments_lacking(request)
    named, path = list(map(str, request.get("named", list))), ""
    if not request.editing().is_empty:
        name = sources.file_name(request.get("amendmentName", str)) or FILE_NAME
        path = next((each for each in named if sources.file_name(each) == name), name)
        amend += [] if path in amend else [path]
        where = "beside it" if path == name else f"at {path}"
        warnings.append(f"This needs {name} {where}. Download that on the Clauses tab.")
    rules = selection_keys(book, pack, in_the_members_order(request, amend, path))
    issue = {"as_of": book.source.issue.as_of, "requires": request.data.get("requires")}
    rules |= {key: value for key, value in issue.items() if value}
    for key, value in {"pack": pack, "amend": ", ".join(amend)}.items():
        if value and key not in rules:  # the pack has a name of its own like this key
            warnings.append(f"This cannot name its rules. Check it with --{key} {value}")
    comments = "".join(f"# {' '.join(warning.split())}\n" for warning in warnings)
    values = form_values(book, request.member())
    return download(comments + to_yaml(rules | as_in_a_file(values)))
