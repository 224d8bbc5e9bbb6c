import json

import pytest


@pytest.fixture
def batch(run, write):
    def checked(content, *options):
        result = run("batch", write("schedule", content), *options, "--format", "json")
        result.rows = json.loads(result.stdout or "[]")
        result.verdicts = {row["id"]: row["verdict"] for row in result.rows}
        return result

    return checked
