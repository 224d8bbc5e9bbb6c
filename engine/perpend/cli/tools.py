"""Commands that set the user up: new and serve."""

import os
from pathlib import Path
from typing import Any

import click

from perpend.cli.options import PATH, Command, Output, Rules
from perpend.faults import Fault, InputError, Place
from perpend.files.console import command_line
from perpend.files.output import write_folder
from perpend.packs.copying import standalone_copy, with_schema
from perpend.packs.folders import built_in_packs
from perpend.packs.model import RuleBook
from perpend.packs.selection import selection_keys
from perpend.packs.sources import pack_folder

_NEXT = {
    "member": ["check"],
    "schedule": ["batch"],
    "job": ["job"],
    "amendment": ["diff", "--amend"],
    "pack": ["test", "--pack"],
}


def _choosing(rules: Rules, book: RuleBook, path: Path) -> dict[str, Any]:
    """Files and folders are named from the member file's own."""

    def named(name: str | Path) -> str:
        if not Path(name).exists() or name in built_in_packs():
            return str(name)
        try:
            relative = Path(os.path.relpath(name, path.parent)).as_posix()
        except ValueError:  # on another drive
            return Path(name).absolute().as_posix()
        return relative if relative.startswith(".") else f"./{relative}"

    amendments = [named(file) for table, file in rules.changes if table is None]
    return selection_keys(book, rules.pack and named(rules.pack), amendments)


def _write_pack(path: Path, blank: bool, rules: Rules) -> None:
    from perpend.render.starters import starter_pack

    if blank:
        files = starter_pack(path.resolve().name)
    else:
        rules.load()  # This raises if the pack is at fault.
        files = standalone_copy(pack_folder(rules.name))
    write_folder(path, with_schema(files))
    shown = path if len(path.parts) > 1 else f"./{path}"
    click.echo(f"Wrote {path}. Next: {command_line(['perpend', *_NEXT['pack'], shown])}")


@click.command(cls=Command)
@click.argument("kind", type=click.Choice(list(_NEXT)))
@click.argument("path", type=PATH)
@click.option("--blank", is_flag=True, help="Start a pack with one small clause, not as a copy.")
def new(kind: str, path: Path, blank: bool, rules: Rules) -> None:
    """Make a commented starter, or an editable copy of the pack."""
    from perpend.render import starters

    if path.exists() and not (kind == "pack" and path.is_dir() and not any(path.iterdir())):
        raise InputError(Fault("this exists already", "Choose another name.", Place(str(path))))
    if kind == "pack" and rules.changes:
        raise InputError(
            Fault(
                "a copy of a pack cannot take in amendments",
                "Leave them out here, and give them when you use the copy.",
            )
        )
    if blank and (kind != "pack" or rules.pack or rules.calculation):
        cause = "--blank starts a pack from nothing"
        raise InputError(Fault(cause, "Write `perpend new pack FOLDER --blank`, and no more."))
    if kind == "pack":
        _write_pack(path, blank, rules)
        return
    book = rules.load()
    if kind == "schedule":
        from perpend.schedules.starter import write_starter

        with Output(path, "").stream() as stream:
            write_starter(book, path.suffix.lower() == ".xlsx", stream)
    elif kind == "job":
        Output(path, "").write(starters.starter_job(book, _choosing(rules, book, path)))
    elif kind == "member":
        Output(path, "").write(starters.starter_member(book, _choosing(rules, book, path)))
    else:
        Output(path, "").write(starters.starter_amendment(book))
    flags = (
        {"pack": rules.pack, "calculation": rules.calculation}
        if kind in ("schedule", "amendment")
        else {}
    )
    words = ["perpend", *_NEXT[kind], path]
    for flag, value in flags.items():
        if value:
            words += [f"--{flag}", value]
    click.echo(f"Wrote {path}. Next: {command_line(words)}")


@click.command(cls=Command)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8628,
    show_default=True,
    help="0 takes any free port.",
)
@click.option("--no-browser", is_flag=True, help="Do not open the browser.")
@click.option("--edit", is_flag=True, help="Let the workbench save into the folder of --pack.")
def serve(port: int, no_browser: bool, edit: bool, rules: Rules) -> None:
    """Start the workbench and the HTTP API on 127.0.0.1."""
    import secrets

    from perpend.web.registry import PackRegistry
    from perpend.web.server import run

    if edit and rules.name in built_in_packs():
        remedy = "Give --pack FOLDER. `perpend new pack FOLDER` makes a copy of a built-in pack."
        raise InputError(Fault("--edit needs a pack's folder", remedy))
    registry = PackRegistry(rules.load(), rules, secrets.token_urlsafe(24) if edit else "")
    run(registry, port, open_browser=not no_browser, announce=click.echo)
