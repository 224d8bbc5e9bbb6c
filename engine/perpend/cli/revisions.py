"""The part of `diff` that compares two jobs: two revisions, or one under two sets of rules."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from perpend.cli.options import PASSES, UNUSABLE, Output, Rules
from perpend.cli.progress import progress
from perpend.cli.reading import open_any, tell_notices
from perpend.derivation.record import to_json
from perpend.evaluate.members import OPTIONS, is_plainly_a_job, read_member_file
from perpend.faults import Fault, InputError
from perpend.packs import sources
from perpend.packs.selection import RuleSelection
from perpend.render.formats.templates import fill

if TYPE_CHECKING:
    from perpend.jobs.model import Job


def is_compared_member_by_member(path: Path) -> bool:
    """Whether a file has links, options or a filed design, which the arrays do not take."""
    from perpend.jobs.opening import is_saved

    if is_saved(path):
        return True
    if path.suffix.lower() not in (".yaml", ".yml", ".json"):
        return False
    keys = {str(key).casefold(): typed for key, typed in read_member_file(path).entries.items()}
    return is_plainly_a_job(keys) or isinstance(keys.get(OPTIONS), dict)


def _label(path: Path, job: "Job") -> str:
    revision = job.title_block.get("revision")
    return f"{path.name}, revision {revision}" if revision else path.name


def compare_revisions(
    path: Path,
    since: Path | None,
    rules: Rules,
    output: Output,
    settings: dict[str, str],
    reading: dict[str, Any],
) -> int:
    """Compares a file with an earlier one, or else with itself before the flags' amendments."""
    from perpend.audit.revisions import revisions
    from perpend.jobs.opening import is_saved

    if output.form not in ("text", "json", "html"):
        cause = f"only a comparison of two codes is written as {output.form}"
        raise InputError(Fault(cause, "Write text, JSON or HTML."))
    earlier, later = since or path, path
    # The flags say how to read a live file. A saved one has its own rules and values.
    old_rules: RuleSelection = rules if since else replace(rules, changes=())
    new_rules: RuleSelection = rules
    old_settings, new_settings = settings, settings
    old_is_saved, new_is_saved = (is_saved(since), is_saved(path)) if since else (False, False)
    if old_is_saved and new_is_saved:
        old_rules = RuleSelection()
    elif old_is_saved:
        old_rules, old_settings = RuleSelection(), {}
    elif new_is_saved:
        new_rules, new_settings = RuleSelection(), {}
    old = open_any(earlier, old_rules, output, old_settings, reading)
    new = open_any(later, new_rules, output, new_settings, reading)
    with progress("Comparing", new.size_estimate) as advance:
        found = revisions(old, new, advance)
    labels = [_label(earlier, old), _label(later, new)]
    if not since:
        labels[1] = " + ".join([labels[1], *(sources.file_name(file) for _, file in rules.changes)])
        labels[1] += ", with its choices and options as filed" if new.is_saved else ""
    if output.form == "json":
        data = asdict(found)
        for member in data["members"]:
            if member["afresh"] is None:
                del member["afresh"]
        output.write(to_json(data))
    else:
        template = "text/revisions.txt" if output.form == "text" else "html/revisions.html"
        output.write(fill(template, found=found, labels=labels))
    tell_notices(new)
    return UNUSABLE if found.unusable and not new.is_saved else PASSES
