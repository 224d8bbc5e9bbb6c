"""The doubt of a passed-through cell that holds a word of an input which is set for every row."""

from collections.abc import Iterator

import numpy as np

from perpend.evaluate.list_cells import input_rule
from perpend.evaluate.many.frames import Mask
from perpend.evaluate.members import SHEET_KEYS, Doubt, resolve
from perpend.faults import as_a_sentence
from perpend.language.value_types import OneOf
from perpend.packs.model import Rule
from perpend.packs.values import fold_word, read_value
from perpend.schedules.rows.blocks import Block
from perpend.schedules.schedule import Schedule

COLUMN_NOT_READ = "column_not_read"


def _columns(schedule: Schedule, block: Block) -> Iterator[tuple[str, list[str], Rule]]:
    """Gives the label and the texts of each such column, with each input that it could be."""
    with_columns = {h.name for h in schedule.layout.headings if h.role == "input"}
    rules = [input_rule(schedule.book, n) for n in schedule.settings if n not in with_columns]
    for rule in (rule for rule in rules if isinstance(rule.type, OneOf)):
        for heading, texts in zip(schedule.kept, block.texts, strict=True):
            is_meant_otherwise = schedule.is_kept(heading.text) or resolve(heading.text, SHEET_KEYS)
            if heading.role == "other" and not is_meant_otherwise:
                yield heading.text or schedule.grid.letters(heading.index), texts, rule


def _doubt(schedule: Schedule, label: str, text: str, rule: Rule) -> Doubt | None:
    word = rule.spellings.get(fold_word(text))
    if word is None or word == (taken := read_value(rule, schedule.settings[rule.name])):
        return None
    advice = schedule.options.advice
    cause = (
        f"the column `{label}` is not read, though it may be {rule.name}, which is taken as {taken}"
    )
    remedy = f"use {advice.match.format(rule.name, label)}, or {advice.keep.format(label)}"
    schedule.notices.warn(f"{cause}: {remedy}")
    sentences = as_a_sentence(cause), f"With {rule.name} = {word}", f"U{remedy[1:]}."
    return Doubt(COLUMN_NOT_READ, *sentences, {rule.name: word}, refuses=False)


def doubts_of_unread_words(schedule: Schedule, block: Block, rows: range) -> tuple[Doubt, ...]:
    return tuple(
        doubt
        for label, texts, rule in _columns(schedule, block)
        for text in dict.fromkeys(texts[rows.start : rows.stop])
        if (doubt := _doubt(schedule, label, text, rule))
    )


def rows_with_unread_words(schedule: Schedule, block: Block) -> Mask:
    rows = np.zeros(len(block.ids), bool)
    for label, texts, rule in _columns(schedule, block):
        if in_doubt := {text for text in set(texts) if _doubt(schedule, label, text, rule)}:
            rows |= [text in in_doubt for text in texts]
    return block.load_cases.in_any(rows) if block.load_cases else rows
