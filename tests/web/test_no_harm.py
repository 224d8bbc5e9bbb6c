"""An edit, a mark or a save changes what was on the screen, and nothing else."""

import base64
import io
import json
import re
import shutil

import pytest
import yaml
from playwright.sync_api import expect
from pypdf import PdfReader

from browsing import by_keyboard, edit, field, picture, saved, summary, tab
from helpers import COLUMN, EXAMPLES, SLENDER, read
from in_process import served
from perpend.web.tabs import check

PANEL, LOADS = ({"rules": {"calculation": name}} for name in ("panel", "design-loads"))


def asking(pack=None):
    post = served(pack, token="t")
    return lambda action, *orders: post(
        f"/workbench/{action}", {"token": "t"} | {k: v for o in orders for k, v in o.items()}
    )


@pytest.fixture(scope="module")
def ask():
    return asking()


def upload(name, content):
    data = content if isinstance(content, bytes) else content.encode()
    return {"name": name, "file": base64.b64encode(data).decode()}


@pytest.mark.usefixtures("unlinted")
def test_an_edit_changes_the_rule_on_the_screen_and_no_namesake(page, tmp_path):
    page.get_by_label("Calculation").select_option("panel")
    expect(page.locator("#step-alpha")).to_be_visible()
    before = summary(page).inner_text()
    page.get_by_label("Calculation").select_option("design-loads")
    edit(page, "alpha", "Formula", "0.01")
    page.get_by_label("Reason", exact=True).fill("A trial")
    amendment = yaml.safe_load(read(saved(page, "Download amendment", tmp_path / "a.yaml")))
    assert list(amendment["replace"]) == ["design-loads.alpha"]
    page.get_by_label("Calculation").select_option("panel")
    expect(page.locator("#editor").get_by_label("Title")).to_have_value(re.compile("oment"))
    tab(page, "Check")
    expect(page.locator("#sheet")).to_contain_text("A trial")
    assert re.findall(r"\d\.\d+", summary(page).inner_text()) == re.findall(r"\d\.\d+", before)
    expect(page.locator("#says-openings")).to_contain_text("Are there any?")


def test_a_pasted_table_says_what_was_read_and_spares_other_calculations(ask):
    table = ask("rules", LOADS).json()["definitions"]["alpha_table"]
    pasted = f"Table 7, revised\n{table['fields']['rows']}\nNote: halve these for piers"
    edits = {"edits": {table["citations"][0]: {"rows": pasted}}, "amendment": {"reason": "R"}}
    preview = ask("preview", LOADS, edits, {"name": "alpha_table"}).json()["html"]
    assert "“Table 7, revised”" in preview
    assert re.search("Not read: .*halve these for piers", preview)
    member = {"member": ask("rules", PANEL).json()["examples"][0]["member"]}
    assert ask("sheet", PANEL, edits, member).json()["verdict"] == "pass"
    assert ask("save_amendment", PANEL, edits).text == ask("save_amendment", LOADS, edits).text


def marks_on_offer(ask, *orders):
    html = ask("review", *orders).json()["html"]
    found = re.findall(r'data-mark="(\w+)" data-cited="(.*?)" data-digest="(\w+)"', html)
    return {name: {cited: {"by": "Me", "digest": digest}} for name, cited, digest in found}


def test_marks_made_in_two_calculations_are_saved_on_those_rules_alone(own_copy):
    folder = own_copy("design-loads", "floor-loads", "bearing")
    ask = asking(folder)
    bearing = marks_on_offer(ask, {"rules": {"calculation": "bearing"}})["combinations"]
    order = {"amendment": {"checked": bearing | marks_on_offer(ask, LOADS)["N_squash"]}}
    answer = ask("save_to_pack", order, {"seal": ask("pack_difference", order).json()["seal"]})
    assert len(answer.json()["saved"]) == 2
    assert sum(read(path).count("checked_by: Me") for path in folder.rglob("*.yaml")) == 2


def test_a_mark_lapses_when_its_rule_is_corrected_and_can_be_made_again(ask):
    def sheet(*orders):
        return ask("sheet", {"member": SLENDER | {"reinforced": "yes"}}, *orders).json()["html"]

    marked = {"amendment": {"checked": marks_on_offer(ask)["N_squash"]}}
    assert "checked by Me" in sheet(marked)
    assert ask("save_amendment", marked).status_code == 200  # marks alone need no reason
    formula = ask("rules").json()["definitions"]["N_squash"]["fields"]["formula"]
    doubled = {"edits": {"N_squash": {"formula": f"2 * ({formula})"}}}
    assert "checked by Me" not in sheet(marked, doubled)
    again = {"amendment": {"checked": marks_on_offer(ask, marked, doubled)["N_squash"]}}
    assert "checked by Me" in sheet(again, doubled)


def test_an_edit_does_not_undo_a_change_made_on_disk_since(tmp_path):
    clause = shutil.copytree(EXAMPLES / "timber", tmp_path / "timber") / "joist.yaml"
    ask = asking(clause.parent)
    digest = ask("rules").json()["definitions"]["span_ratio"]["digest"]
    order = {"edits": {"span_ratio": {"value": "360"}}, "startedFrom": {"span_ratio": digest}}
    assert "seal" in ask("pack_difference", order).json()
    clause.write_text(read(clause).replace("value: 333", "value: 250"), encoding="utf-8")
    assert "has changed since you began" in ask("pack_difference", order).text


def test_review_links_lead_to_the_rule_and_a_whole_clause_is_unmarked(page, write):
    tab(page, "Review")
    link = page.locator("#review-N_squash .about a").first
    target = link.get_attribute("href")
    by_keyboard(link)
    expect(page.locator(target)).to_be_focused()
    tab(page, "Review")
    clause = page.locator("#review-list h2").first.inner_text()
    tab(page, "Clauses")
    text = yaml.safe_dump({"amendment": "A", "reason": "B", "checked": {clause: "Me"}})
    page.get_by_label("Open an amendment").set_input_files(write("a.yaml", text))
    tab(page, "Review")
    undo = page.locator("[data-unmark]")
    expect(undo.first).to_contain_text("for the whole clause")
    picture(page, "review")
    by_keyboard(undo.first)
    expect(undo).to_have_count(0)


def test_a_member_keeps_the_amendment_that_it_names(page, write, run, tmp_path):
    office = write("office.yaml", "amendment: A\nreason: B\nreplace: {general_limit: {value: 5}}")
    member = write("m.yaml", yaml.safe_dump(COLUMN | {"reinforced": "yes", "amend": "office.yaml"}))
    expect(summary(page)).to_be_visible()
    field(page, "Open").set_input_files(member)
    warning = page.locator("#member-lacks")
    expect(warning).to_contain_text("office.yaml, which is not applied")
    page.reload()
    expect(warning).to_contain_text("office.yaml, which is not applied")
    expect(page.locator("#sheet")).to_contain_text("office.yaml, which is not applied")
    assert run("check", saved(page, "Save", tmp_path / "again.yaml")).exit_code == 1
    tab(page, "Clauses")
    page.get_by_label("Open an amendment").set_input_files(office)
    tab(page, "Check")
    expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")
    expect(warning).to_be_empty()


def test_a_doubt_has_a_button_for_each_reading(page, write):
    wall = "member: wall\nreinforced: no\nt: 100\nhef: 1 m\nlength: 0.5 m\nM: 0\nfk: 5\nN: 80 kN"
    expect(summary(page)).to_be_visible()
    for words, typed, verdict in (("Per m", "80 kN/m", "PASS"), ("A total", "160 kN/m", "FAIL")):
        field(page, "Open").set_input_files(write("m.yaml", wall))
        reading = page.locator("#says-N").get_by_role("button", name=words)
        reading.scroll_into_view_if_needed()
        picture(page, "doubt")
        by_keyboard(reading)
        expect(page.locator("#field-N")).to_have_value(typed)  # model-computed: 80 / 0.5
        expect(page.locator("#sheet .verdict")).to_contain_text(verdict)


def test_a_doubt_in_a_job_offers_the_entries_that_settle_it(ask):
    job = (
        "job: J\ncalculation: floor-loads\nvalues: {light: 1 kN/m}\n"
        "defaults: {member: wall, reinforced: no, h: 2.6, t: 100, density: 19, support: enhanced,"
        " fk: 3.5, Qk: = light}\nmembers:\n  A: {Gk: 1 kN/m, Qk: 300 kN/m}\n  B: {Gk: = A.Gk_base}"
    )
    answer = ask("job", {"files": {"job.yaml": upload("", job)["file"]}}).json()
    (fault,) = answer["members"]["B"]["faults"]
    assert [entries for _, entries in fault["readings"]] == [
        {"Qk": "= light"},
        {"Qk": "= A.Qk_base"},
    ]
    assert "job.yaml:" not in answer["html"]


@pytest.fixture
def held(page):
    """The requests for a register or for the verifying of B, which wait until they are let go."""
    waiting = []

    def hold(route):
        is_first = route.request.url.endswith("audit") and '"A.json"' in route.request.post_data
        route.continue_() if is_first or len(waiting) == 2 else waiting.append(route)

    page.route(re.compile("/workbench/(audit|register)$"), hold)
    yield waiting
    page.unroute_all(behavior="ignoreErrors")


def test_an_answer_that_comes_late_does_not_replace_a_newer_one(page, held, pack, write):
    tab(page, "Audit")
    for count, id_ in enumerate("AB", 1):
        record = write(f"{id_}.json", pack.check(COLUMN | {"id": id_}).render("json"))
        with page.expect_request(f"**/workbench/{'register' if id_ == 'A' else 'audit'}"):
            page.get_by_label("Choose a record").set_input_files(record)
        while len(held) < count:
            page.wait_for_timeout(20)
    with page.expect_response("**/workbench/register") as late:
        held[0].continue_()
    late.value.finished()
    page.wait_for_timeout(200)
    expect(page.locator("#audit-job")).to_be_hidden()
    held[1].continue_()
    expect(page.locator("#register").get_by_role("button").first).to_have_text("B")


def test_a_fault_of_our_own_is_reported_as_that(ask, monkeypatch):
    monkeypatch.setattr(check, "form_hints", lambda *_: {}["sill"])
    answer = ask("sheet", {"member": COLUMN})
    assert answer.status_code == 500
    assert "a fault of its own (KeyError)" in answer.json()["faults"][0]["text"]


def test_the_audit_of_a_job_counts_failures_and_leads_up_its_loads(ask, run, write):
    job = write(
        "job.yaml",
        "job: J\ncalculation: floor-loads\nvalues: {span: 4 m, load: = 90 kN/m2 * span}\n"
        "defaults: {member: wall, reinforced: no, h: 2.6, t: 100, density: 19, support: enhanced,"
        " fk: 3.5}\nmembers:\n  A: {Gk: = load, Qk: 1 kN/m}\n  B: {under: A}\n  X: {t: -1}\n"
        f"  C: {json.dumps(COLUMN | {'calculation': 'design-loads', 'reinforced': 'yes'})}",
    )
    run("job", job, "-o", page := job.with_suffix(".html"))
    filed = upload("job.html", page.read_bytes())
    banner = ask("audit", filed).json()["html"]
    assert re.search(r"verdict caution.*2 of its 3 members fail: A, B", banner, re.DOTALL)
    (fingerprint,) = re.findall("<code>([0-9a-f]{64})</code>", banner)
    assert fingerprint in read(page).partition("<script")[0]
    assert 'data-member="A"' in ask("filed_member", filed, {"id": "B"}).json()["html"]
    assert "span = 4 m" in ask("filed_member", filed, {"id": "A"}).json()["html"]
    assert "X was not checked" in ask("filed_member", filed, {"id": "X"}).text
    by_span = ask("register", filed, {"uses": "span"}).json()
    assert re.findall(r'scope="row"[^>]*>(\w+)<', by_span["html"])[:2] == ["A", "B"]
    assert ">C<" not in by_span["html"] and ["span", "A value of the job"] in by_span["subjects"]
    title = ask("rules").json()["definitions"]["beta_table"]["title"]
    assert "beta_table" in ask("register", filed, {"uses": title}).json()["html"]
    for answer in (
        ask("audit", upload("x.pdf", b"%PDF-1.7")),
        ask("register", filed, {"uses": "?"}),
        ask("change_note", {"files": {"job.html": filed["file"]}, "table": "?", "pasted": "1\t2"}),
    ):
        assert ".yaml" not in answer.text
        assert (answer.status_code, "`perpend" in answer.text) == (422, False)


def test_an_expert_plants_slips_in_a_clause(timber_page):
    tab(page := timber_page, "Clauses")
    page.locator("#contents table").get_by_role("link", name="Bending and deflection").click()
    by_keyboard(page.get_by_role("button", name="Plant slips"))
    tried = page.locator(".clause-page:visible .tried")
    expect(tried).to_contain_text(re.compile(r"[1-9]\d* of \d+ noticed"), timeout=90_000)
    tried.scroll_into_view_if_needed()
    picture(page, "slips")


def test_a_member_keeps_its_day_and_a_clause_shows_its_quote_and_dates(tmp_path, write, run):
    clause = shutil.copytree(EXAMPLES / "timber", tmp_path / "timber") / "joist.yaml"
    quoted = re.sub(r"(?m)^quote:.*(\n .*)*", "quote: Joists <shall> be stiff", read(clause))
    clause.write_text(quoted, encoding="utf-8")
    stiffer = "amendment: A1\nreason: B\nin_force: 2019-06-01\nreplace: {span_ratio: {value: 999}}"
    write("timber/amendments/a1.yaml", stiffer)
    ask = asking(clause.parent)
    manual = ask("manual").json()["html"]
    assert "Joists &lt;shall&gt; be stiff" in manual
    assert manual.count("“A1” is in force from 2019-06-01, and is applied") == 2

    # Model-computed: it deflects 8.333 mm, within 4 m / 333 but not 4 m / 999.
    joist = "span: 4\nload: 0.75\nbreadth: 50\ndepth: 200\nas_of: 2018-05-01\n"
    opened = ask("open_member", upload("m.yaml", joist)).json()
    assert ask("sheet", {"member": opened["member"]}).json()["verdict"] == "fail"
    assert ask("sheet", opened).json()["verdict"] == "pass"
    assert run("check", write("m.yaml", ask("save_member", opened).text)).exit_code == 0
    started = ask("start_job", opened, {"from": "member"}).json()
    assert "1 pass" in ask("job", started).json()["html"]
    pinned = ask("open_member", upload("m.yaml", joist + "requires: '9.9'")).json()
    assert "this requires" in ask("sheet", pinned, pinned["fileSays"]).text
    assert "9.9" in ask("save_member", pinned, pinned["fileSays"]).text


def test_a_remedy_quotes_an_id_that_has_a_space(ask):
    job = "job: J\nmembers:\n  Lower wall: {t: 100}\n  B: {t: = Lower wall.t}"
    (fault,) = ask("job", {"files": {"job.yaml": upload("", job)["file"]}}).json()["faults"]
    assert '`"Lower wall".t`' in fault["remedy"]
    assert fault["at"] == ["job.yaml", "members", "B", "t"]


# Model-computed: it deflects 8.333 mm, within 4 m / 100 but not 4 m / 999.
JOIST = {"span": "4", "load": "0.75", "breadth": "50", "depth": "200"}


@pytest.fixture(scope="module")
def timber():
    return asking(EXAMPLES / "timber")


def amendment(**keys):
    return {"amendment": "A", "reason": "R", **keys}


def test_a_members_note_is_shown_and_saved(timber_page, write, tmp_path):
    expect(summary(page := timber_page)).to_be_visible()
    member = JOIST | {"sheet": {"note": "Prop it first."}}
    field(page, "Open").set_input_files(write("m.yaml", yaml.safe_dump(member)))
    expect(page.locator("#sheet")).to_contain_text("Prop it first.")
    again = yaml.safe_load(read(saved(page, "Save", tmp_path / "again.yaml")))
    assert again["sheet"] == member["sheet"]


def test_amendments_count_only_in_the_order_that_the_member_names_them(timber):
    tab_has = {"member": JOIST, "amendment": amendment(replace={"span_ratio": {"value": "100"}})}
    named = {"named": ["lax.yaml", "strict.yaml"]}
    in_order = timber("sheet", tab_has, named, {"openedNames": named["named"]})
    assert in_order.json()["lacking"] == []
    backwards = {"openedNames": ["strict.yaml", "lax.yaml"]}
    warning = "strict.yaml, which is not applied after lax.yaml"
    assert warning in timber("sheet", tab_has, named, backwards).json()["html"]
    for opened, wanted in (
        (backwards, ["amendment.yaml", "strict.yaml"]),
        ({"openedNames": ["strict.yaml"]}, ["lax.yaml", "amendment.yaml"]),
    ):
        job = timber("start_job", tab_has, named, opened, {"from": "member"}).json()["files"]
        assert yaml.safe_load(base64.b64decode(job["job.yaml"]))["amend"] == wanted
        assert yaml.safe_load(timber("save_member", tab_has, named, opened).text)["amend"] == wanted


def test_a_table_that_is_replaced_again_keeps_nothing_of_the_last_change(timber):
    first, rows = {"best": ["9", "9"]}, {"general": ["4", "9"], "special": ["7", "9"]}
    second = upload("a.yaml", yaml.safe_dump(amendment(replace={"grades": {"rows": rows}})))
    pasted = {"edits": {"grades": {"rows": "Grade,strength,modulus\ngeneral,4,9\nspecial,7,9"}}}
    for key in ("rows", "update_rows"):
        tab_has = {"amendment": amendment(replace={"grades": {key: first}})}
        both = timber("open_amendment", tab_has, second).json()["merged"]
        assert both["replace"] == {"grades": {"rows": rows}}
        # Model-computed: its stress is 4.5 N/mm2, which is more than 4.
        assert timber("sheet", tab_has, pasted, {"member": JOIST}).json()["verdict"] == "fail"


def test_what_is_added_to_one_calculation_stays_in_it(timber_page, timber):
    ours = {"amendment": amendment(checks={"stiff": {"require": "deflection <= 5 mm"}})}
    checks = {"light": {"require": "left <= 1 kN"}}
    theirs = upload("a.yaml", yaml.safe_dump(amendment(calculations=["beam"], checks=checks)))
    answer = timber("open_amendment", ours, theirs).json()
    assert "merged" not in answer and "adds to beam" in answer["faults"][0]["text"]

    tab(page := timber_page, "Clauses")
    for calculation, name in (("design-load", "stiff"), ("beam", "light")):
        page.get_by_label("Calculation").select_option(calculation)
        page.locator("#new-name").fill(name)
        page.keyboard.press("Enter")
    expect(page.locator("#adding-faults")).to_contain_text("adds to design-load")
    expect(page.locator("#edited button")).to_have_text(["stiff"])


@pytest.mark.parametrize("name", ["stiff", "span_ratio"], ids=["added", "edited"])
def test_an_editor_asked_for_before_the_rules_have_come_opens_when_they_do(timber_page, name):
    edit(page := timber_page, "span_ratio", "Value", "400")
    page.evaluate("""async () => {
        const { state, remember } = await import("/workbench/shared.js");
        state.editing = null;
        remember();
    }""")
    waiting = []
    page.route("**/workbench/rules", lambda route: waiting.append(route))
    try:
        with page.expect_request("**/workbench/rules"):
            page.goto(page.url.partition("?")[0])
        if name == "stiff":
            page.locator("#new-name").fill(name)
            page.keyboard.press("Enter")
        else:
            page.locator("#edited").get_by_role("button", name=name).click()
        expect(page.locator("#editor")).to_be_hidden()
    finally:
        page.unroute_all(behavior="ignoreErrors")  # which lets the waiting requests go on
    expect(page.locator("#editing")).to_have_text(name)
    expect(page.locator("#editor-fields .box").first).to_be_visible()
    expect(page.locator("#edited").get_by_role("button", name="span_ratio")).to_be_visible()


def test_an_edit_to_a_rule_that_has_gone_can_be_undone(timber_page):
    edit(page := timber_page, "span_ratio", "Value", "400")
    page.evaluate("""async () => {
        const { state, announce } = await import("/workbench/shared.js");
        state.edits.gone = { value: "1" };
        announce("amendment");
    }""")
    page.locator("#edited").get_by_role("button", name="gone").click()
    expect(page.locator("#edited button")).to_have_count(1)
    expect(page.locator("#preview")).to_contain_text("400")


def test_a_pack_of_one_file_is_saved_into(tmp_path):
    clause = shutil.copy(EXAMPLES / "house-extension/footing.yaml", tmp_path / "footing.yaml")
    ask, before = asking(clause), read(clause)
    added = {"rules": {"area": {"unit": "m2", "formula": "side^2"}}, "results": ["area"]}
    order = {"edits": {"concrete": {"value": "25 kN/m3"}}, "amendment": added, "home": clause.name}
    ask("save_to_pack", order, {"seal": ask("pack_difference", order).json()["seal"]})
    assert set(before.replace("24 kN", "25 kN").split("\n")) < set(read(clause).split("\n"))
    assert "area" in ask("rules").json()["definitions"]
    assert "one clause file" in ask("pack_difference", {"newFile": {"name": "more"}}).text
    assert list(tmp_path.glob("*.yaml")) == [clause]


def test_a_rows_pdf_has_the_title_block_and_a_bad_row_says_why(timber):
    rows = "id,by,span,load,breadth,depth,calculation\nJ1,Own,4,1,50,200,\nJ2,,4,1,50,200,beam"
    order = upload("s.csv", rows) | {"titleBlock": {"project": "Tithe Barn", "by": "Shared"}}
    pdf = timber("row_pdf", order, {"row": 2}).content
    words = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert "Tithe Barn" in words and "Own" in words and "Shared" not in words
    (fault,) = timber("row_sheet", order, {"row": 3}).json()["faults"]
    assert fault["cause"].startswith("the rules that it names cannot be used")


def test_a_value_for_every_row_outlasts_another_calculation_and_a_wrong_file(timber_page, write):
    tab(page := timber_page, "Schedule")
    joists, drop = (
        write("j.csv", "id,span,breadth,depth\nJ1,4,50,200"),
        field(page, "Choose a schedule"),
    )
    drop.set_input_files(joists)
    load = page.locator("[data-shared=load] input")
    load.fill("0.75")
    page.get_by_label("Calculation").select_option("floor")
    expect(load).to_have_count(0)
    page.get_by_label("Calculation").select_option("design-load")
    expect(load).to_have_value("0.75")
    drop.set_input_files(write("other.csv", "id,span,load,breadth,depth\nK1,4,1,50,200"))
    expect(page.locator("#rows")).to_contain_text("K1")
    drop.set_input_files(joists)
    expect(page.locator("#rows tr.pass")).to_contain_text("J1")
    by_keyboard(page.locator("#rows button"))
    by_keyboard(page.get_by_role("button", name="Open in Check"))
    expect(page.get_by_role("tab", name="Check")).to_be_focused()


def test_a_jobs_form_asks_warns_of_a_shared_file_and_takes_a_dropped_amendment(page, write):
    job = "job: J\namend: office.yaml\nmembers: {A: wall.yaml, B: wall.yaml}"
    wall = write("wall.yaml", yaml.safe_dump(COLUMN))
    tab(page, "Job")
    field(page, "Choose the files").set_input_files([write("job.yaml", job), wall])
    expect(page.locator("#job-faults")).to_contain_text("office.yaml")
    office = write("office.yaml", yaml.safe_dump(amendment()))
    field(page, "Choose the files").set_input_files(office)
    expect(page.locator("#job-members button")).to_have_text(["A", "B"])
    page.get_by_label("Change a member").select_option("A")
    expect(page.locator("#job-member-says")).to_contain_text("also changes B")
    page.get_by_text("Add a member", exact=True).click()
    page.get_by_label("It starts as").select_option(label="A blank design-loads")
    page.get_by_label("Its id").fill("C")
    page.keyboard.press("Enter")
    expect(page.locator("[data-entry=reinforced]")).to_contain_text("decides what the member is")
