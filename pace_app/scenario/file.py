"""Scenarios as TOML files."""

import os
import re
import textwrap
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomli_w

from pace_app.base.errors import InputError, check_format, quoted
from pace_app.base.files import check_size, read_text
from pace_app.base.writing import write_text
from pace_app.scenario.documents import as_document, merged
from pace_app.scenario.omega.format_1 import with_format_1_assumptions
from pace_app.scenario.region_names import is_file_name
from pace_app.scenario.registry import SYSTEM_NAMES, schema_named
from pace_app.scenario.scenario import Scenario, idle_tables
from pace_app.scenario.settings import SettingError
from pace_app.scenario.transmitters.station_table import OUTAGE_KEYS

FORMAT = 2
LIMIT_MB = 1
_DEEPEST = 100
_STRING_OR_COMMENT = re.compile(r""""(?:\\.|[^"\\\n])*+"?|'[^'\n]*'?|#.*""")


def _too_deep(place: object) -> InputError:
    return InputError(f"{place}: is nested too deeply, past the limit of {_DEEPEST}; expected plain keys and tables")


def parse_toml(text: str, place: object) -> dict[str, Any]:
    """Parse TOML text, refusing any that is too large or too deeply nested. `place` names the file in errors."""
    check_size(len(text), place, LIMIT_MB)
    keys_and_values = re.split(r"[=,\n]", _STRING_OR_COMMENT.sub("", text))
    if max(each.count(".") for each in keys_and_values) >= _DEEPEST:  # tomllib's memory grows as depth²
        raise _too_deep(place)
    try:
        return tomllib.loads(text)
    except ValueError as error:
        cause = str(error).replace("end of document", f"the end, line {len(text.splitlines())}")
        raise InputError(f"{place}: is not valid TOML: {cause}") from error
    except RecursionError as error:
        raise _too_deep(place) from error


def parse_setting(text: str) -> tuple[str, object]:
    """Return the dotted key and the TOML value in a KEY=VALUE text. A bare word is taken as a string."""
    key, equals, value = (part.strip() for part in text.partition("="))
    if not key or not equals:
        raise InputError(f"--set {quoted(text)}: expected KEY=VALUE, such as stations.C.on=false")
    with suppress(InputError):
        return key, parse_toml(f"value = {value}", key)["value"]
    return key, value


def _file_keys() -> set[str]:
    """Return the dotted keys whose value may be a file's name."""
    return {"weights", "outages"}.union(*(schema_named(name).file_keys for name in SYSTEM_NAMES))


def _anchored(document: dict[str, Any], folder: Path, prefix: str = "") -> dict[str, Any]:
    """Return a document with its file names made absolute, taking relative ones from `folder`.

    A bare word for the weights is a region's name, and is left alone.
    """
    anchored, file_keys = dict(document), _file_keys()
    for key, value in document.items():
        dotted = prefix + key.lower()
        if isinstance(value, dict) and any(each.startswith(f"{dotted}.") for each in file_keys):
            anchored[key] = _anchored(value, folder, f"{dotted}.")
        elif dotted in file_keys and isinstance(value, str) and value:
            name = Path(value.replace("\\", "/"))
            if dotted != "weights" or is_file_name(value):
                anchored[key] = Path(os.path.normpath(folder.resolve() / name))
    return anchored


def scenario_from(
    document: dict[str, Any],
    folder: Path,
    place: str,
    overrides: Mapping[str, object] | None = None,
    study_format: int = FORMAT,
) -> Scenario:
    """Build the scenario in a parsed file, with any dotted keys overridden.

    File names are relative to `folder`, and `place` names the file in errors. `study_format` is the format to assume if
    the document gives none.
    """
    try:
        settings = merged(_anchored(document, folder), overrides or {})
        its_format = settings.pop(next((key for key in settings if key.lower() == "format"), ""), study_format)
        its_format = check_format(its_format, FORMAT, place)
        scenario = Scenario(**(with_format_1_assumptions(settings) if its_format == 1 else settings))
        typed = {key: value for key, value in (overrides or {}).items() if key.lower().endswith(OUTAGE_KEYS)}
        return scenario.with_settings(typed) if typed else scenario  # typed outages override a table of them
    except SettingError as error:
        was_set = any(f"{key}.".lower().startswith(f"{error.key}.".lower()) for key in overrides or ())
        raise InputError(f"--set {error}" if was_set else f"{place}: {error}") from None
    except RecursionError as error:
        raise _too_deep(place) from error


def read_scenario(path: Path | None, overrides: Mapping[str, object] | None = None) -> Scenario:
    """Read a scenario's file, or take the baseline if `path` is None, and override any dotted keys."""
    if path is None:
        return scenario_from({}, Path(), "--set", overrides)
    return scenario_from(parse_toml(read_text(path, LIMIT_MB), path), path.parent, str(path), overrides)


def load_scenario(path: str | os.PathLike[str]) -> Scenario:
    """Read a scenario's TOML file. Raises InputError, naming the file and the key, if it is bad.

    >>> from pace_app import Scenario, load_scenario, save_scenario
    >>> save_scenario(Scenario(frequency_khz=13.6), "higher.toml")
    >>> load_scenario("higher.toml").frequency_khz
    13.6
    """
    return read_scenario(Path(path))


def _path_text(path: Path, folder: Path | None) -> str:
    if folder:
        with suppress(ValueError):  # it is on another drive
            path = Path(os.path.relpath(path, folder.resolve()))
    return path.as_posix() if is_file_name(path.as_posix()) else f"./{path.as_posix()}"


def _with_paths_as_text(value: Any, folder: Path | None) -> Any:
    if isinstance(value, dict):
        return {key: _with_paths_as_text(item, folder) for key, item in value.items()}
    return _path_text(value, folder) if isinstance(value, Path) else value


def file_document(scenario: Scenario, folder: Path | None) -> dict[str, Any]:
    """Return every setting as a file holds it, with file names relative to the folder if there is one."""
    document = {key: value for key, value in as_document(scenario).items() if value not in ({}, [])}
    for idle in idle_tables(scenario):
        del document[idle]
    return _with_paths_as_text(document, folder)


def toml_text(document: dict[str, Any]) -> str:
    """Return a document as TOML, with each list of numbers wrapped into lines that people can read and edit."""

    def fill(numbers: re.Match[str]) -> str:
        lines = textwrap.wrap(" ".join(numbers[2].split()).rstrip(","), 100)
        return numbers[1] + (f"[{lines[0]}]" if len(lines) == 1 else "[\n    " + "\n    ".join(lines) + "\n]")

    return re.sub(r"^(\w+ = )\[\n([-+\d.e,\s]+)\]", fill, tomli_w.dumps(document), flags=re.MULTILINE)


def scenario_text(scenario: Scenario, folder: Path | None) -> str:
    return toml_text({"format": FORMAT, **file_document(scenario, folder)})


def save_scenario(scenario: Scenario, path: str | os.PathLike[str]) -> None:
    """Write a scenario as a TOML file, whole or not at all. Raises InputError if it cannot be written.

    >>> from pace_app import Scenario, save_scenario
    >>> save_scenario(Scenario(name="Hawaii off", stations={"C": {"on": False}}), "hawaii-off.toml")
    """
    write_text(Path(path), scenario_text(scenario, Path(path).parent))
