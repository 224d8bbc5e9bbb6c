"""Finds the text and the images that differ between two revisions of a job."""

from collections.abc import Mapping
from dataclasses import asdict

from perpend.jobs.members import JobMember, distinct_ids
from perpend.jobs.model import Job
from perpend.packs.values import fold_word


def _own_words(member: JobMember) -> dict[str, str]:
    """Gives a member's title and note, however their keys were typed."""
    found = {}
    for key, block in member.member.entries.items():
        if fold_word(key) == "sheet" and isinstance(block, Mapping):
            found = {fold_word(name): str(text or "") for name, text in block.items()}
    return {name: found.get(name, "") for name in ("title", "note")}


def _texts_of(job: Job, members: Mapping[str, JobMember]) -> dict[str, str]:
    narrative = job.narrative
    texts = {"Note on the job": job.title_block.get("note", "")}
    titles = distinct_ids(section.title for section in narrative.sections)
    for title, section in zip(titles, narrative.sections, strict=True):
        texts[f"Section “{title}”"] = section.text
        if image := section.image:
            texts[f"Image of “{title}”"] = f"{image.name}, SHA-256 {image.sha256[:12]}"
    for revision in narrative.revisions:
        fields = (f"{key}: {text}" for key, text in asdict(revision).items() if text)
        texts[f"Revision {revision.revision}"] = ", ".join(fields)
    for name, title in narrative.titles.items():
        texts[f"Title of the value {name}"] = title
    for name, parts in narrative.parts.items():
        for label, formula in parts.items():
            texts[f"Part “{label}” of {name}"] = formula
    for id_, member in members.items():
        for key, text in _own_words(member).items():
            texts[f"{key.capitalize()} of {id_}"] = text
    return {label: " ".join(text.split()) for label, text in texts.items() if text}


def _has_a_title(job: Job) -> bool:
    """Other files than a job's go by their own names."""
    return job.kind == "job" and all(job.title != path.name for path in job.own_files)


def changed_text(
    old: Job, new: Job, members: Mapping[str, tuple[JobMember, JobMember]]
) -> dict[str, dict[str, str | None]]:
    """Gives `old` and `new` for each piece that differs. `members` are those that both have."""
    was = _texts_of(old, {id_: pair[0] for id_, pair in members.items()})
    now = _texts_of(new, {id_: pair[1] for id_, pair in members.items()})
    if _has_a_title(old) and _has_a_title(new):
        for texts, job in ((was, old), (now, new)):
            block = job.title_block
            names = job.title, block.get("project"), block.get("job")
            texts["Title, project and number of the job"] = ", ".join(filter(None, names))
    orders = [[section.title for section in job.narrative.sections] for job in (old, new)]
    if sorted(orders[0]) == sorted(orders[1]):
        was["Order of the sections"], now["Order of the sections"] = map("; ".join, orders)
    return {
        label: {"old": was.get(label), "new": now.get(label)}
        for label in was | now
        if was.get(label) != now.get(label)
    }
