"""Pins the present version's sheets, as text, HTML and PDF. Run it once for each version."""

import sys

import perpend
from helpers import EXAMPLES, ROOT

if __name__ == "__main__":
    folder = ROOT / "tests" / "released" / perpend.__version__
    if folder.exists():
        sys.exit(f"{folder} is pinned already. A change to a sheet needs a new version.")
    folder.mkdir()
    pack = perpend.load()
    for path in (ROOT / "tests" / "render" / "pinned").glob("*.txt"):
        text = pack.check(EXAMPLES / f"{path.stem}.yaml").render()
        path.write_bytes(text.replace(pack.sha256, "FINGERPRINT").encode("utf-8"))
    sheet = pack.check(EXAMPLES / "slender-column.yaml")
    job = perpend.check_job(EXAMPLES / "house-extension" / "job.yaml")
    for name, checked in (("sheet", sheet), ("job", job)):
        (folder / f"{name}.html").write_bytes(checked.render("html").encode("utf-8"))
        (folder / f"{name}.pdf").write_bytes(checked.render("pdf"))
