"""A study's file: the scenarios of A and B, with their weights and the view, in one TOML text."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pace_app.base.errors import InputError, check_format, suggestion
from pace_app.scenario.documents import as_document
from pace_app.scenario.file import file_document, scenario_from, scenario_text, toml_text
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.scenario.weights import cell_weights, is_region_file
from pace_app.study.study import Study
from pace_app.study.view import View

FORMAT = 2
STUDY_SUFFIX = ".pace"
PNG_KEYWORD = "PACE study"
_KEYS = ("format", "a", "b", "view")


def _with_own_weights(scenario: Scenario) -> Scenario:
    if not isinstance(scenario.weights, Path):
        return scenario
    try:
        if is_region_file(scenario.weights):  # numbers would lose its outline
            return scenario
        return scenario.with_settings({"weights": cell_weights(scenario.weights)})
    except InputError:  # the file has gone bad, which is no reason to lose the rest of the study
        return scenario


def study_text(study: Study, folder: Path | None) -> str:
    """Return a study as TOML, with file names relative to `folder` if there is one.

    Tables of weights are copied in. Coverage and GeoJSON files are too large for that, and are named.
    """
    if len(study.options) > 2:
        raise InputError(f"a study's file holds two options, and this study has {len(study.options)}")
    a, b = (file_document(_with_own_weights(scenario), folder) for scenario in study.pair)
    return toml_text({"format": FORMAT, "a": a, "b": b, "view": as_document(study.view)})


def lone_scenario_text(scenario: Scenario) -> str:
    """Return a scenario as TOML with its weights copied in, to embed in a picture of one map."""
    return scenario_text(_with_own_weights(scenario), None)


def study_from(document: dict[str, Any], path: Path, overrides: Mapping[str, object] | None = None) -> Study:
    """Build the study in a parsed file, with any dotted keys overridden in both of its scenarios."""
    its_format = check_format(document.get("format", FORMAT), FORMAT, path)
    for key, value in document.items():
        if key not in _KEYS:
            raise InputError(f"{path}: {key[:60]}: unknown key in a study; {suggestion(key, _KEYS)}")
        if key != "format" and not isinstance(value, dict):
            raise InputError(f"{path}: {key}: expected a table of keys")
    a, b = (
        scenario_from(document.get(key, {}), path.parent, f"{path}, [{key}]", overrides, its_format) for key in "ab"
    )
    try:
        return Study.of((a, b), View(**document.get("view", {})))
    except SettingError as error:
        raise InputError(f"{path}, [view]: {error}") from None
