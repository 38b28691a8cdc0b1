import doctest
import re
from pathlib import Path

import pytest

from pace_app import Scenario, evaluate, load_scenario
from pace_app.study.regions import PRESETS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_python_example():
    outcome = doctest.testfile(str(ROOT / "docs" / "commands.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_the_scenario_example(write):
    example = re.search(r"```toml\n(.*?)```", page("scenarios.md"), re.DOTALL)[1]
    assert 0.5 < evaluate(load_scenario(write("example.toml", example))).index < 1


def test_every_key_and_preset_is_described():
    assert [
        name for name in (*Scenario.model_fields, *PRESETS) if not re.search(rf"`\[*{name}\b", page("scenarios.md"))
    ] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8"))
    assert [link for link in links if not (path.parent / link).exists()] == []
