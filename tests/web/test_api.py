import base64

import jsonschema
import pytest

import perpend
from helpers import COLUMN, EXAMPLES, pack_of
from in_process import posting_to
from perpend.web.app import create_app
from perpend.web.registry import PackRegistry


def upload(text):
    return {"name": "file", "file": base64.b64encode(text.encode()).decode()}


def test_check_answers_as_its_description_says(client):
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    jsonschema.validate(COLUMN, schemas["Member"])
    record = client.post("/api/check", json=COLUMN).json()
    jsonschema.validate(record, schemas["Record"])
    assert record["values"]["Nd"] == {"value": pytest.approx(871), "unit": "kN"}
    refused = client.post("/api/check", json=COLUMN | {"t": "460 kN"})
    jsonschema.validate(refused.json(), schemas["Faults"])
    assert (refused.status_code, refused.json()["faults"][0]["inputs"]) == (422, ["t"])


@pytest.mark.parametrize(
    "body", [b"", b"[1]", b"{", b'{"N": NaN}', b"\xff\x81\x00", b'{"id": "\\ud800"}', b"[" * 9999]
)
@pytest.mark.parametrize("path", ["/api/check", "/workbench/sheet", "/workbench/schedule"])
def test_bad_bodies_are_refused(client, path, body):
    assert client.post(path, content=body).status_code == 422


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.com"},
        {"Host": "localhost.example.com"},
        {"Origin": "http://example.com"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(client, headers):
    assert client.post("/api/check", json=COLUMN, headers=headers).status_code == 403


def test_no_file_is_read_by_a_name_in_a_request(client):
    table = (EXAMPLES / "trial-alpha.csv").as_posix()
    text = f"amendment: A\nreason: B\nreplace: {{alpha_table: {{file: '{table}'}}}}"
    for action, body in (
        ("open_amendment", upload(text)),
        ("sheet", {"member": COLUMN, "amendment": {"replace": {"alpha_table": {"file": table}}}}),
    ):
        answer = client.post(f"/workbench/{action}", json=body)
        assert (answer.status_code, "No file is read by name" in answer.text) == (422, True)


def test_too_large_an_upload_is_refused(client):
    answer = client.post("/api/check", content=b" " * 1_000_001)
    assert (answer.status_code, "limit of 1 MB" in answer.text) == (413, True)


def test_too_long_a_calculation_is_stopped():
    rules = "".join(
        f"  f{i + 1}: {{takes: {{x: number}}, formula: 'max({', '.join([f'f{i}(x)'] * 10)})'}}\n"
        for i in range(4)
    )
    first, last = "  f0: {takes: {x: number}, formula: x}\n", "  all: {formula: f4(a)}\n"
    endless = pack_of(f"inputs: {{a: {{}}}}\nrules:\n{first}{rules}{last}", "[all]")
    answer = posting_to(create_app(PackRegistry(endless._book), seconds=0.001))(
        "/api/check", {"a": 1}
    )
    assert (answer.status_code, "time limit" in answer.text) == (422, True)


def test_a_port_in_use_gets_a_plain_message(run, address):
    port = address.rstrip("/").rpartition(":")[2]
    result = run("serve", "--no-browser", "--port", port)
    assert (result.exit_code, result.stderr.splitlines()[0]) == (
        2,
        f"port {port} is already in use",
    )


@pytest.mark.parametrize("name", ["bs5628", "ec6"])
@pytest.mark.parametrize("calculation", ["design-loads", "panel"])
def test_every_definition_comes_through_the_editor_unchanged(client, write, name, calculation):
    rules = {"rules": {"pack": name, "calculation": calculation}}
    definitions = client.post("/workbench/rules", json=rules).json()["definitions"]
    edits = {each["citations"][0]: each["fields"] for each in definitions.values()}
    order = rules | {"amendment": {"reason": "Test"}, "edits": edits}
    amendment = write("a.yaml", client.post("/workbench/save_amendment", json=order).text)
    before, after = (perpend.load(name, a, calculation=calculation) for a in ([], [amendment]))
    assert after.sha256 == before.sha256


def test_a_request_chooses_its_rules_and_gives_load_cases(client):
    wall = {"t": 120, "h": 3, "support": "enhanced", "M": 0, "fk": 5.42, "gamma_m": 2.3}
    wall |= {"pack": "ec6", "calculation": "design-loads", "amend": ["uk"]}
    wall |= {"load_cases": {"Light": {"N": 90}, "Heavy": {"N": 180}}}
    schemas = client.get("/openapi.json").json()["components"]["schemas"]
    jsonschema.validate(wall, schemas["Member"])
    record = client.post("/api/check", json=wall).json()
    jsonschema.validate(record, schemas["Record"])
    assert record["load_case"] == "Heavy"
    assert record["values"]["NRd"]["value"] == pytest.approx(187, rel=0.005)


@pytest.mark.parametrize(
    "named",
    [{"pack": str(EXAMPLES / "timber")}, {"amend": [str(EXAMPLES / "column.yaml")]}, {"pack": [1]}],
)
def test_a_request_names_only_what_is_on_offer(client, named):
    answer = client.post("/api/check", json=COLUMN | named)
    assert (answer.status_code, "No file is read by name" in answer.text) == (422, True)
