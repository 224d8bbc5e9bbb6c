"""Finds things in the workbench by their labels, as a user would."""

import os
from pathlib import Path

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def field(page, label):
    return page.get_by_label(label, exact=True)


def entry(page, name):
    """The box of one entry on the Job tab. Its label has its title too."""
    return page.locator(f'[data-entry="{name}"] :is(textarea, input):visible').first


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def summary(page):
    return page.locator("#sheet .summary")


def clear(page):
    """Empties the form, once the example that the page opens with has come."""
    expect(summary(page)).to_be_visible()
    press(page, "Clear")
    expect(summary(page)).to_have_count(0)


def start_from(page, label):
    page.get_by_label("Start from an example").select_option(label=label)
    expect(summary(page)).to_be_visible()


def edit(page, name, label, text):
    tab(page, "Clauses")
    page.get_by_label("Search the rules").fill(name)
    page.get_by_role("button", name=f"Edit {name}", exact=True).click()
    page.locator("#editor").get_by_label(label).fill(text)


def saved(page, button, path):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    download.value.save_as(path)
    return path


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def enter(page, values):
    """By the inputs' names, each once the form has asked for it."""
    for name, value in values.items():
        box = page.locator(f"#field-{name}")
        expect(box).to_be_visible()
        is_a_list = box.evaluate("box => 'options' in box")
        box.select_option(value) if is_a_list else box.fill(value)


def by_keyboard(control):
    control.focus()
    expect(control).to_be_focused()
    control.page.keyboard.press("Enter")


def type_along(page, *texts):
    """Types into the box that has the focus, and then into each that Tab leads to."""
    for position, text in enumerate(texts):
        if position:
            page.keyboard.press("Tab")
        page.keyboard.type(text)


def picture(page, name):
    """Saves the screen for someone to look at, if SCREENSHOTS names a folder."""
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))
