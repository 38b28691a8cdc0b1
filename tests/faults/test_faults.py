"""Ordinary files that were once misread or refused. `files/cases.json` has the command and the right answer for each.

A case names a command on clean input (`same_as`) and the fields of their JSON that must agree, or else their values
(`expect`). A refusal or a notice that has the word `or_names` passes only for the cases in AMBIGUOUS.
"""

import json
from pathlib import Path

import pytest

FILES = Path(__file__).parent / "files"
CASES = json.loads((FILES / "cases.json").read_text(encoding="utf-8"))
# Nothing in these says which reading is meant. The value is the command's exit status.
AMBIGUOUS = {"ais-two.csv": 2, "weights=wide.geojson": 0}


def field(document, path):
    for key in path.split("."):
        document = document[int(key) if isinstance(document, list) else key]
    return document


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["fault"][:60])
def test_a_file_gives_the_answer_of_its_clean_twin(case, pace, monkeypatch):
    monkeypatch.chdir(FILES)
    status, out, err = pace(*case["command"])
    assert "nan" not in (out + err).lower().replace("nance", "")
    assert status == AMBIGUOUS.get(case["command"][2], 0), err
    if case["command"][2] in AMBIGUOUS:
        assert case["or_names"] in err
        return
    clean = json.loads(pace(*case["same_as"])[1]) if "same_as" in case else None
    expected = case.get("expect") or {path: field(clean, path) for path in case["fields"]}
    for path, value in expected.items():
        found = field(json.loads(out), path)
        assert value is not None
        assert found == (pytest.approx(value, abs=1e-9) if isinstance(value, float) else value), path
