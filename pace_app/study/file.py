"""A study's file: its options with their costs and weights, the requirement and the view, in one TOML text."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from pace_app.base.errors import InputError, check_format, quoted, suggestion
from pace_app.scenario import file as scenario_file
from pace_app.scenario.documents import as_document
from pace_app.scenario.file import file_document, scenario_from, scenario_text, toml_text
from pace_app.scenario.scenario import Scenario, on_one_grid
from pace_app.scenario.settings import SettingError, Settings
from pace_app.scenario.weights import cell_weights, is_region_file
from pace_app.study.options import (
    MOST_OPTIONS,
    Option,
    check_count,
    check_names,
    checked_cost,
    checked_cost_unit,
)
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study
from pace_app.study.view import View

FORMAT = 3
STUDY_SUFFIX = ".pace"
PNG_KEYWORD = "PACE study"
_KEYS = ("format", "cost_unit", "shown", "requirement", "shared", "options", "view")
_PAIR_KEYS = ("format", "a", "b", "view")  # of formats 1 and 2
_TABLES = ("requirement", "shared", "a", "b", "view")

Document = dict[str, Any]
Table = TypeVar("Table", bound=Settings)


def _with_own_weights(scenario: Scenario) -> Scenario:
    if not isinstance(scenario.weights, Path):
        return scenario
    try:
        if is_region_file(scenario.weights):  # numbers would lose its outline
            return scenario
        return scenario.with_settings({"weights": cell_weights(scenario.weights)})
    except InputError:  # the file has gone bad, which is no reason to lose the rest of the study
        return scenario


def _option_documents(study: Study, folder: Path | None) -> list[Document]:
    """Return every setting of each option, with its cost."""
    # A plain pair may have one name for both. If it has since grown, its file would be refused for that.
    keeps_names, documents = not study.is_a_decision or _are_named_apart(study.scenarios), []
    for option in study.options:
        name = option.name if keeps_names else study.titles[option.key]
        cost = {} if option.cost is None else {"cost": option.cost}
        settings = file_document(_with_own_weights(option.scenario), folder)
        documents.append({"name": name, **cost} | settings | {"name": name})
    return documents


def _are_named_apart(scenarios: Sequence[Scenario]) -> bool:
    try:
        check_names(scenarios)
    except InputError:
        return False
    return True


def study_text(study: Study, folder: Path | None) -> str:
    """Return a study as TOML, with file names relative to `folder` if there is one.

    Settings that every option has are written once. Tables of weights are copied in. Coverage and GeoJSON files are
    too large for that, and are named.
    """
    options = _option_documents(study, folder)
    shared = {
        key: value
        for key, value in options[0].items()
        if key not in ("name", "cost") and all(each.get(key) == value for each in options)
    }
    keys = [option.key for option in study.options]
    opening: Document = {"format": FORMAT, "shown": [keys.index(key) + 1 for key in study.shown]}
    if study.cost_unit:
        opening["cost_unit"] = study.cost_unit
    if study.requirement.is_set:
        opening["requirement"] = as_document(study.requirement)
    # One by one, since tomli_w would put short tables in a list above the others. The view must come last.
    tables = [_option_text({key: value for key, value in each.items() if key not in shared}) for each in options]
    return "\n".join([toml_text(opening | {"shared": shared}), *tables, toml_text({"view": as_document(study.view)})])


def _option_text(document: Document) -> str:
    return toml_text({"options": document}).replace("[options]", "[[options]]", 1)


def lone_scenario_text(scenario: Scenario) -> str:
    """Return a scenario as TOML with its weights copied in, to embed in a picture of one map."""
    return scenario_text(_with_own_weights(scenario), None)


def is_study(document: Document) -> bool:
    """Return whether a parsed file is a study, and not a scenario."""
    return "options" in document or any(isinstance(document.get(pane), dict) for pane in "ab")


def _check_keys(document: Document, known: Sequence[str], path: Path) -> None:
    for key, value in document.items():
        if key not in known:
            raise InputError(f"{path}: {key[:60]}: unknown key in a study; {suggestion(key, known)}")
        if key in _TABLES and not isinstance(value, dict):
            raise InputError(f"{path}: {key}: expected a table of keys")


def _table(kind: type[Table], key: str, document: Document, path: Path) -> Table:
    try:
        return kind(**document.get(key, {}))
    except SettingError as error:
        raise InputError(f"{path}, [{key}]: {error}") from None


def _laid_over(shared: Document, own: Document) -> Document:
    """Return the shared settings with an option's own in their place, table within table."""
    spellings = {key.lower(): key for key in shared}
    document = dict(shared)
    for word, value in own.items():
        key = spellings.pop(word.lower(), word)
        are_tables = isinstance(value, dict) and isinstance(shared.get(key), dict)
        document[key] = _laid_over(shared[key], value) if are_tables else value
    return document


def _options(document: Document, path: Path, overrides: Mapping[str, object] | None) -> tuple[Option, ...]:
    tables = document.get("options")
    if not isinstance(tables, list) or len(tables) < 2 or not all(isinstance(each, dict) for each in tables):
        raise InputError(f"{path}: options: expected 2 to {MOST_OPTIONS} tables, each headed [[options]]")
    with _naming(path):
        check_count(len(tables))
    options = []
    for key, table in enumerate(tables):
        settings = _laid_over(document.get("shared", {}), table)
        cost = settings.pop(next((word for word in settings if word.lower() == "cost"), ""), None)
        scenario = scenario_from(settings, path.parent, f"{path}, option {key + 1}", overrides)
        with _naming(path):
            options.append(Option(key, scenario, checked_cost(cost, scenario.name)))
    scenarios = on_one_grid([option.scenario for option in options])
    return tuple(option._replace(scenario=each) for option, each in zip(options, scenarios, strict=True))


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Put the file's name before errors that know only the option."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _shown(given: object, count: int, path: Path) -> tuple[int, int]:
    """Return the keys of A and B, from their places in the list, counted from 1."""
    match given:
        case [int(a), int(b)] if a != b and 1 <= a <= count and 1 <= b <= count:
            return a - 1, b - 1
    raise InputError(f"{path}: shown: expected two different numbers from 1 to {count}, found {quoted(given)}")


def study_from(document: Document, path: Path, overrides: Mapping[str, object] | None = None) -> Study:
    """Build the study in a parsed file of any format, with any dotted keys overridden in all of its scenarios."""
    unstated = FORMAT if "options" in document else scenario_file.FORMAT
    its_format = check_format(document.get("format", unstated), FORMAT, path)
    _check_keys(document, _KEYS if its_format == FORMAT else _PAIR_KEYS, path)
    if its_format < FORMAT:
        pair = [
            scenario_from(document.get(key, {}), path.parent, f"{path}, [{key}]", overrides, its_format) for key in "ab"
        ]
        return Study.of(pair, _table(View, "view", document, path))
    options = _options(document, path, overrides)
    with _naming(path):
        cost_unit = checked_cost_unit(document.get("cost_unit", ""))
    study = Study(
        options,
        _shown(document.get("shown", [1, 2]), len(options), path),
        _table(View, "view", document, path),
        _table(Requirement, "requirement", document, path),
        cost_unit,
    )
    if study.is_a_decision and "name" not in (overrides or {}):  # the letters A and B tell a plain pair apart
        with _naming(path):
            check_names(study.scenarios)
    return study
