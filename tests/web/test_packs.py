"""A code expert reads a pack, saves into it, and finds who an edit flips."""

import shutil

import pytest
from playwright.sync_api import expect

from browsing import by_keyboard, edit, field, picture, press, tab
from helpers import EXAMPLES, read
from in_process import served

STIFFER = {"edits": {"span_ratio": {"value": "999"}}}


@pytest.fixture
def timber(tmp_path):
    folder = shutil.copytree(EXAMPLES / "timber", tmp_path / "timber")
    text = read(folder / "joist.yaml").replace("333}", "333}  # agreed")
    (folder / "joist.yaml").write_bytes(text.replace("\n", "\r\n").encode())
    return folder


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def asking(client, address):
    url, _, token = address.partition("#token=")
    return lambda action, order: client.post(
        f"{url}workbench/{action}", json={"token": token} | order
    )


def editing(pack):
    post = served(pack, token="t")
    return lambda action, order: post(f"/workbench/{action}", {"token": "t"} | order)


def test_a_clause_has_a_page_with_its_neighbours_and_search_puts_the_name_first(page):
    tab(page, "Clauses")
    expect(page.locator("#contents")).to_be_visible()
    expect(page.locator(".article:visible")).to_have_count(0)
    brickwork = page.locator("#contents tr", has_text="Strength of brickwork")
    expect(brickwork).to_contain_text("sourced partly unverified")
    picture(page, "contents")
    by_keyboard(page.locator("#contents table").get_by_role("link", name="Effective height").first)
    shown = page.locator(".clause-page:visible")
    expect(shown.locator("h2")).to_contain_text("Effective height")
    expect(shown.locator("#rule-effective_height")).to_be_visible()
    picture(page, "clause")
    by_keyboard(shown.get_by_role("link", name="It is used by Slenderness").first)
    expect(shown.locator("#rule-slenderness")).to_be_visible()
    shown.get_by_text("The YAML of").click()
    expect(shown.locator(".yaml pre")).to_contain_text("examples:")
    for typed, first in [("Nd", "Nd"), ("γm", "gamma_m"), ("squash load", "N_squash")]:
        page.get_by_label("Search the rules").fill(typed)
        expect(page.locator("#hits .article").first).to_have_id(f"rule-{first}")


def test_an_expert_saves_an_edit_and_a_new_clause_into_the_pack(open_tab, serving, timber, run):
    page, before = open_tab, (timber / "joist.yaml").read_bytes()
    with serving("--pack", str(timber), "--edit") as address:
        page.goto(address)
        edit(page, "span_ratio", "Value", "360")
        by_keyboard(page.get_by_role("button", name="Show the difference"))
        expect(page.locator("#difference .added")).to_contain_text("value: 360}  # agreed")
        picture(page, "difference")
        assert (timber / "joist.yaml").read_bytes() == before
        by_keyboard(page.get_by_role("button", name="Save these changes"))
        expect(page.locator("#amended")).to_be_hidden()
        assert (timber / "joist.yaml").read_bytes() == before.replace(b"333}", b"360}")

        page.get_by_label("Search the rules").fill("")
        page.get_by_text("Add a clause file").click()
        field(page, "File").fill("more/shear")
        field(page, "Heading of the clause").fill("Shear")
        page.keyboard.press("Enter")
        press(page, "Save these changes")
        shown = page.locator(".clause-page:visible")
        expect(shown.locator("h2")).to_contain_text("Shear")
        page.locator("#adding").get_by_label("Kind").select_option("rule")
        field(page, "Its name").fill("shear")
        press(page, "Add")
        typed = {"Unit": "kN", "Formula": "load * span / 2", "Symbol": "V"}
        for label, text in (typed | {"Clause": "Joist 3", "Source": "Statics"}).items():
            page.locator("#editor").get_by_role("textbox", name=label).fill(text)
        press(page, "Save the member as an example")
        page.get_by_label("Name of the example").fill("half the load")
        page.get_by_label("Expected value 1").fill("1.500")  # model-computed: 0.75 × 4 / 2
        press(page, "Add the example")
        press(page, "Show the difference")
        press(page, "Save these changes")
        expect(shown.locator("#rule-shear")).to_contain_text("Statics")
        by_keyboard(shown.get_by_role("button", name="Run its examples and lint"))
        expect(shown.locator(".tried")).to_contain_text("✓ passes half the load")
        expect(shown.locator(".tried")).to_contain_text("clean")
        picture(page, "new-clause")
    assert "symbol: V" in read(timber / "more" / "shear.yaml")
    assert run("test", "--pack", timber).exit_code == 0


def test_nothing_is_written_unless_every_guard_is_passed(serving, client, timber, tmp_path, run):
    assert "needs a pack's folder" in run("serve", "--edit", "--no-browser").stderr
    (outside := tmp_path / "outside").mkdir()
    (timber / "link").symlink_to(outside)
    before = contents(tmp_path)
    with serving("--pack", str(timber)) as address:
        assert asking(client, address)("save_to_pack", STIFFER).status_code == 403
    with serving("--pack", str(timber), "--edit") as address:
        ask = asking(client, address)
        order = STIFFER | {"seal": ask("pack_difference", STIFFER).json()["seal"]}
        for other in ({"token": ""}, {"token": "é"}, {"rules": {"pack": "ec6"}}):
            assert ask("save_to_pack", order | other).status_code == 403
        for name in ("../x", str(outside / "x"), "link/x", "joist", "amendments/x", ".x", ""):
            assert "faults" in ask("pack_difference", {"newFile": {"name": name}}).json()
        added = {"amendment": {"parameters": {"p": {"value": "1"}}}, "home": "../outside/x.yaml"}
        assert "no clause file" in ask("pack_difference", added).text
        assert "faults" in ask("save_to_pack", {"edits": {"span_ratio": {"value": "1 kN"}}}).json()
        assert "has changed since" in ask("save_to_pack", STIFFER).text
        assert contents(tmp_path) == before

        with (timber / "joist.yaml").open("ab") as file:
            file.write(b"# A colleague's note\r\n")
        before = contents(tmp_path)
        assert "has changed since" in ask("save_to_pack", order).text
        assert contents(tmp_path) == before


def test_a_table_is_saved_and_what_changed_is_no_longer_trusted(timber):
    clause = timber / "joist.yaml"
    clause.write_text(read(clause).replace("interpretation", "sourced"), encoding="utf-8")
    before = read(clause)
    ask = editing(timber)
    rows = ask("rules", {}).json()["definitions"]["grades"]["fields"]["rows"]
    order = {"edits": {"grades": {"rows": rows.replace("7.5", "8") + "\nbest\t9\t12"}}}
    assert "credited to the old source" in ask("pack_difference", order).text
    order["edits"]["grades"]["source"] = "Our tests"
    ask("save_to_pack", order | {"seal": ask("pack_difference", order).json()["seal"]})
    changed = "special: [8, 11]\n      best: [9, 12]\n    source: Our tests\n    status: unverified"
    assert read(clause) == before.replace("special: [7.5, 11]", changed)


def test_one_changed_cell_changes_one_line_of_a_shipped_table(own_copy):
    folder = own_copy("design-loads")
    before = read(clause := folder / "part1" / "capacity-reduction.yaml")
    ask = editing(folder)
    rows = ask("rules", {}).json()["definitions"]["beta_table"]["fields"]["rows"]
    rows = rows.replace("0.77\t0.7\t0.57", "0.77\t0.7\t0.56")
    order = {"edits": {"beta_table": {"rows": rows, "status": "sourced", "source": "Erratum"}}}
    ask("save_to_pack", order | {"seal": ask("pack_difference", order).json()["seal"]})
    added = set(read(clause).splitlines()) - set(before.splitlines())
    assert added - {"    status: sourced", "    source: Erratum"} == {
        "      18: [0.77, 0.70, 0.56, 0.44]"
    }


def test_a_shared_clause_is_followed_and_never_written(timber, tmp_path):
    (office := tmp_path / "office").mkdir()
    manifest = "name: office\nresults: [deflection]\nuses: [../timber/joist, ../timber/design-load]"
    (office / "pack.yaml").write_text(manifest, encoding="utf-8")
    ask = editing(office)
    assert "shared from outside" in ask("pack_difference", STIFFER).text
    stamp = ask("on_offer", {}).json()["stamp"]
    with (timber / "joist.yaml").open("ab") as file:
        file.write(b"# A note\r\n")
    assert ask("on_offer", {}).json()["stamp"] != stamp


def test_one_button_finds_who_a_pasted_table_flips(open_tab, serving, timber):
    table = (
        "tables:\n  size_factor: {row_title: depth, row_unit: mm, between: interpolate,"
        " rows: {40: 1, 1000: 1}}\n"
    )
    text = read(clause := timber / "joist.yaml").replace("tables:\n", table)
    clause.write_text(
        text.replace("grade, strength)", "grade, strength) * size_factor(depth)"), "utf-8"
    )
    with serving("--pack", str(timber)) as address:
        open_tab.goto(address)
        edit(open_tab, "size_factor", "Table", "depth\tk\n40\t1,00\n1000\t0,60\n")
        find_flips(open_tab)


def find_flips(page):
    by_keyboard(page.get_by_role("button", name="Find who my edits flip"))
    found = page.get_by_role("dialog", name="Members that flip")
    expect(found).to_contain_text("The new rules are more safe", timeout=120_000)
    expect(found.locator(".chart svg")).to_be_visible()
    expect(found).not_to_contain_text("not searched")
    picture(page, "flips")
    by_keyboard(found.get_by_role("button", name="Old beside new: now-fails").first)
    expect(page.locator("#old-sheet .verdict")).to_contain_text("PASS")
    expect(page.locator("#new-sheet .verdict")).to_contain_text("FAIL")
    picture(page, "old-beside-new")
    press(page, "Open in Check")
    expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")
    picture(page, "check")
