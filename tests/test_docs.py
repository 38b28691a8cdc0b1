import doctest
import re
import shlex
from pathlib import Path

import pytest

from pace_app import Scenario, evaluate, load_scenario
from pace_app.cli import commands
from pace_app.gui import desktop
from pace_app.gui.tools.manual import anchor_of, page_groups, pages
from pace_app.scenario.regions import PRESETS
from pace_app.study.documents import read_document
from tests.readers.every_reader import READERS
from tests.test_public_api import every_command

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")), ROOT / "resources" / "README.md"]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["python.md", "from-lwpc.md"])
def test_the_python_examples(name):
    outcome = doctest.testfile(str(ROOT / "docs" / name), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_the_scenario_example(write):
    example = re.search(r"```toml\n(.*?)```", page("scenarios.md"), re.DOTALL)[1]
    assert 0.5 < evaluate(load_scenario(write("example.toml", example))).index < 1


def test_the_study_example(write):
    example = re.search(r"```toml\n(format = 3.*?)```", page("scenarios.md"), re.DOTALL)[1]
    assert [option.cost for option in read_document(write("example.pace", example)).options] == [100, 88]


def test_every_key_and_preset_is_described():
    assert [
        name for name in (*Scenario.model_fields, *PRESETS) if not re.search(rf"`\[*{name}\b", page("scenarios.md"))
    ] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(path):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", path.read_text(encoding="utf-8")):
        target = (path.parent / (name or path.name)).resolve()
        assert target.exists()
        assert path == PAGES[0] or target.relative_to(ROOT).parts[0] in ("docs", "resources"), "it is not installed"
        assert not anchor or anchor in map(anchor_of, re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE))


def test_the_source_files_that_the_pages_name_exist():
    names = {name for path in PAGES for name in re.findall(r"`([\w/]+/\w+\.py)`", path.read_text(encoding="utf-8"))}
    assert (
        names and [name for name in names if not any((top / name).exists() for top in (ROOT, ROOT / "pace_app"))] == []
    )


def test_the_readme_and_the_window_list_every_page():
    listed = re.findall(r"\]\(([^)]+\.md)\)", PAGES[0].read_text(encoding="utf-8").partition("## Manual")[2])
    assert [ROOT / name for name in listed] == [path.resolve() for path in pages()]
    assert set(PAGES[1:]) == {ROOT / name for name in listed}


def test_the_readme_and_the_window_group_the_pages_alike():
    sections = PAGES[0].read_text(encoding="utf-8").partition("## Manual")[2].split("\n### ")[1:]
    listed = [(text.splitlines()[0], re.findall(r"\]\(([^)]+\.md)\)", text)) for text in sections]
    assert listed == [
        (heading, [path.resolve().relative_to(ROOT).as_posix() for path in group])
        for heading, group in page_groups().items()
    ]


def test_every_command_has_an_example_in_its_help_and_a_line_in_the_manual(pace):
    for name, _ in every_command():
        assert f"Example: pace {name}" in pace(*name.split(), "--help").out
        assert name == "window" or f"`pace {name}" in page("commands.md")


def examples_in(text):
    """The lines of one page or one help, in order, since a later one may read what an earlier one wrote."""
    return re.findall(r"^(?: +|Example: )pace (.*)", text, re.MULTILINE)


TEXTS = {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8") for path in PAGES}
TEXTS |= {f"{name} --help": command.epilog for name, command in (("pace", commands.pace), *every_command())}


@pytest.mark.parametrize("place", [place for place, text in TEXTS.items() if examples_in(text)])
def test_the_command_examples(place, pace, write, computed, monkeypatch, tmp_path):
    monkeypatch.setattr(desktop, "has_display", lambda: False)
    (tmp_path / "resources").mkdir()
    for name in (
        "site.nmea",
        "options.csv",
        "sites.csv",
        "places.csv",
        "route.gpx",
        "region.geojson",
        "times.csv",
        "flares.csv",
        "guides.csv",
        "segments.csv",
        "ground-segments.csv",
        "recording-sid.csv",
        "recording-msk.txt",
    ):
        write(name, READERS[name].sample)
    for a, b in (("a", "b"), ("today", "proposal")):
        write(f"{a}.toml", "")
        write(f"{b}.toml", "stations.C.on = false")
    for example in examples_in(TEXTS[place]):
        words = shlex.split(example.partition(" > ")[0])
        ended = pace(*words)
        assert ended.code == 0, f"{example}: {ended.err}"
        assert (tmp_path / words[words.index("-o") + 1]).stat().st_size if "-o" in words else ended.out
