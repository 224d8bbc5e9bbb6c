"""The options that commands share: which rules, which inputs, and where the output goes."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TextIO, TypeVar

import click

from perpend.faults import Fault, InputError, PackError, Place, listed
from perpend.files.documents import field_in, read_document
from perpend.files.output import (
    check_not_an_input,
    check_writable,
    replacing,
    unwritable,
    write_whole,
)
from perpend.files.temporary import temporary_folder
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.cache import cached_build
from perpend.packs.dates import read_day
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection

if TYPE_CHECKING:
    from perpend.render.report import Report

PASSES, FAILS, UNUSABLE = 0, 1, 2
PATH = click.Path(path_type=Path)

_Function = TypeVar("_Function", bound=Callable[..., Any])
_FORMAT_OF = {"txt": "text", "markdown": "md", "htm": "html"}
_BINARY = ("pdf", "xlsx")


def tell(message: str) -> None:
    """Writes a line to standard error, in its own encoding, which `click.echo` would ignore."""
    try:
        print(message, file=sys.stderr, flush=True)
    except OSError:
        give_up_on(sys.stderr)


@frozen
class Rules(RuleSelection):
    """The rules that a command's flags select."""

    output: Path | None = None
    """The file that the command will write. `load` refuses it if it is one of the rules' files."""

    def load(self) -> RuleBook:
        if self.output and self.output.exists():
            check_not_an_input(self.output, self.paths())
        book = cached_build(self.source())
        for warning in book.all_warnings:
            tell(f"warning: {warning}")
        return book

    def each(self) -> Iterator[tuple["Rules", RuleBook]]:
        """Loads every calculation, or the one named, but for any that an amendment cannot suit."""
        names = [self.calculation] if self.calculation else [c.name for c in self.offered()]
        for name in names:
            rules = replace(self, calculation=name)
            try:
                yield rules, cached_build(rules.source()) if name != names[0] else rules.load()
            except PackError as error:
                documents = (read_document(each.file, []) for each in rules.source().amendments)
                is_meant = any(field_in(document, "calculations") for document in documents)
                if name == names[0] or not self.changes or is_meant:
                    raise
                cached_build(replace(rules, changes=()).source())
                tell(f"warning: {name} is left out, since the amendments do not suit it:\n{error}")


def give_up_on(stream: TextIO) -> None:
    """Discards a stream, so that Python does not try it again as it exits."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def _standard_output() -> Iterator[None]:
    """Flushes what the block writes, and names the output in any fault but a closed pipe."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        give_up_on(sys.stdout)
        raise unwritable(Path("the output"), error) from None


@frozen
class Output:
    """Where a command writes, and in what format. With no path, that is standard output."""

    path: Path | None
    form: str

    def write(self, content: str | bytes) -> None:
        if self.path:
            write_whole(self.path, content)
            return
        if self.form == "html" and isinstance(content, str):
            content = content.encode("ascii", "xmlcharrefreplace")
        elif self.form == "md" and isinstance(content, str):
            content = content.encode("utf-8")  # it is a document, whatever the console's encoding
        with _standard_output():
            if isinstance(content, bytes):
                sys.stdout.buffer.write(content)
            else:
                sys.stdout.write(content)

    def report(self, report: "Report") -> None:
        if self.form in ("text", "html"):
            self.write(report.as_text(self.form))
            return
        with self.stream() as stream:
            report.write(self.form, stream, to_file=bool(self.path))

    @contextmanager
    def stream(self) -> Iterator[IO[bytes]]:
        """Gives a stream whose content is written whole or not at all, even to standard output."""
        if self.path:
            with replacing(self.path) as draft, draft.open("wb") as stream:
                yield stream
            return
        with temporary_folder() as folder, (folder / "output").open("w+b") as spool:
            yield spool
            spool.seek(0)
            with _standard_output():
                shutil.copyfileobj(spool, sys.stdout.buffer)


def split_pair(option: str, text: str, shape: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise InputError(
            Fault("this is not a name with a value", f"Write {shape}.", Place(f"{option} {text}"))
        )
    return name.strip(), value.strip()


def _output(path: Path | None, form: str | None, forms: Sequence[str]) -> Output:
    suffix = path.suffix.lower().lstrip(".") if path else ""
    form = form or _FORMAT_OF.get(suffix, suffix) or forms[0]
    if form not in forms:
        remedy = f"This command writes {listed(forms, 'or')}. Change the ending, or give --format."
        raise InputError(Fault(f"`.{suffix}` is not a format here", remedy, Place(str(path))))
    if form in _BINARY and path is None and sys.stdout.isatty():
        raise InputError(Fault(f"{form} cannot be shown in a terminal", f"Add -o FILE.{form}."))
    return Output(path, form)


class Command(click.Command):
    """A command with the shared options, which reach its function as the argument `rules`.

    `forms` are the formats that it can write. If there are any, its function also gets `output`.
    `unless_named` is what the help gives as the default of `--calculation`.
    """

    def __init__(
        self, *args: Any, forms: Sequence[str] = (), unless_named: str = "its first", **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.forms = forms
        self.params += [
            click.Option(
                ["--pack"],
                metavar="NAME_OR_FOLDER",
                help=f"The rules.  [default: {sources.DEFAULT_PACK}]",
            ),
            click.Option(
                ["--calculation"],
                metavar="NAME",
                help=f"One of those that `perpend packs` lists.  [default: {unless_named}]",
            ),
            click.Option(
                ["--amend"],
                metavar="NAME_OR_FILE",
                multiple=True,
                help="Lay an amendment over them.",
            ),
            click.Option(
                ["--table"],
                metavar="NAME=FILE",
                multiple=True,
                help="Replace a table from a CSV or XLSX file.",
            ),
            click.Option(
                ["--as-of"], metavar="DATE", help="Use the rules of this day.  [default: today]"
            ),
        ]
        if forms:
            self.params += [
                click.Option(
                    ["-o", "--output"],
                    type=PATH,
                    metavar="FILE",
                    help="Write here; the ending implies the format.",
                ),
                click.Option(["--format", "form"], type=click.Choice(forms, case_sensitive=False)),
            ]

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # click keeps the order within one option, but not between --amend and --table.
        ctx.meta["order"] = [p.name for p in self.make_parser(ctx).parse_args(list(args))[2]]
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        params = ctx.params
        typed = {option: iter(params.pop(option)) for option in ("amend", "table")}
        changes = tuple(
            (None, next(typed[option]))
            if option == "amend"
            else split_pair("--table", next(typed[option]), "NAME=FILE")
            for option in ctx.meta["order"]
            if option in typed
        )
        day = params.pop("as_of")
        rules = Rules(
            params.pop("pack"),
            params.pop("calculation"),
            changes,
            as_of=None if day is None else read_day(day, Place("--as-of")),
            rules_of=params.pop("rules_of", None),
        )
        if self.forms:
            output = _output(params.pop("output"), params.pop("form"), self.forms)
            if output.path:
                check_writable(output.path, made_later=params.get("sheets"))
                check_not_an_input(output.path, [v for v in params.values() if isinstance(v, Path)])
            params["output"], rules = output, replace(rules, output=output.path)
        params["rules"] = rules
        ctx.exit(super().invoke(ctx) or PASSES)


def _settings(_ctx: click.Context, _param: click.Parameter, texts: Sequence[str]) -> dict[str, str]:
    return dict(split_pair("--set", text, "NAME=VALUE") for text in texts)


def set_option(
    help: str = "Change an input. With no value, take it away.",
) -> Callable[[_Function], _Function]:
    return click.option(
        "--set", "settings", metavar="NAME=VALUE", multiple=True, callback=_settings, help=help
    )


rules_of_option = click.option(
    "--rules-of", type=PATH, metavar="FILE", help="Use the rules that a filed sheet or job holds."
)
only_option = click.option("--only", metavar="NAME,...", help="Derive just these results.")
template_option = click.option(
    "--template", type=PATH, metavar="FOLDER", help="Templates that replace the shipped ones."
)
