"""What the commands share: options, progress bars, and evaluating a file."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import click

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.scenario.file import parse_setting, read_scenario
from pace_app.scenario.scenario import Scenario, on_one_grid
from pace_app.scenario.settings import blaming
from pace_app.study.documents import read_document
from pace_app.study.requirement import NO_REQUIREMENT, Requirement
from pace_app.study.study import Study
from pace_app.study.view import View
from pace_app.systems.evaluation import evaluate
from pace_app.systems.result import Result

FILE = click.Path(path_type=Path, readable=False)

set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="Change a key in every scenario given, such as stations.C.on=false. Repeatable.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, with every cell and time.")
plain_json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
output_option = click.option("-o", "--output", type=FILE, required=True, metavar="FILE", help="The file to write.")
scenario_argument = click.argument("scenario", type=FILE, required=False)


def refuse_first(faults: Mapping[str, object]) -> None:
    """Raise an InputError with the first message whose condition holds, if any does."""
    for message in filter(faults.get, faults):
        raise InputError(message)


def overrides_of(settings: Sequence[str]) -> dict[str, object]:
    return dict(map(parse_setting, settings))


def scenario_of(path: Path | None, settings: Sequence[str]) -> Scenario:
    """Read the one scenario in a file, or take the baseline, with any --set applied. A study is refused."""
    if path is None:
        return read_scenario(None, overrides_of(settings))
    document = read_document(path, overrides_of(settings))
    if isinstance(document, Study):
        raise InputError(f"{path}: is a study of several options; expected one scenario (try `pace compare {path}`)")
    return document


@contextmanager
def progress_bar(title: str, delay_s: float = 1) -> Iterator[Progress]:
    """Yield a progress callback that draws a bar on standard error, once the work has taken `delay_s`."""
    from tqdm import tqdm

    style = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    interval_s = 0.1 if os.isatty(2) else 5  # a log keeps every update
    with tqdm(desc=title, total=1000, delay=delay_s, mininterval=interval_s, bar_format=style) as bar:
        yield lambda fraction: bar.update(int(1000 * fraction) - bar.n)


def say_notices(notices: Iterable[str]) -> None:
    """Print each notice once, on standard error. Empty ones are skipped."""
    for notice in dict.fromkeys(filter(None, notices)):
        click.echo(f"Notice: {notice}", err=True)


def result_of(scenario: Scenario, path: Path | None = None, said: Sequence[str] = ()) -> Result:
    """Evaluate a scenario under a progress bar, and print notices not yet `said`. Errors name its `path`."""
    with blaming(path), progress_bar("Computing") as progress:
        result = evaluate(scenario, progress=progress)
    say_notices(notice for notice in result.notices if notice not in said)
    return result


class Opened(NamedTuple):
    """The scenarios that a command was given, with their files and a study's view."""

    scenarios: Sequence[Scenario]
    paths: Sequence[Path | None]
    view: View
    study: Study | None = None  # if they are a study's A and B

    @property
    def requirement(self) -> Requirement:
        return self.study.requirement if self.study else NO_REQUIREMENT

    def results(self) -> list[Result]:
        results: list[Result] = []
        for scenario, path in zip(self.scenarios, self.paths, strict=True):
            results.append(result_of(scenario, path, said=[notice for each in results for notice in each.notices]))
        return results


def open_files(a: Path, b: Path | None, settings: Sequence[str]) -> Opened:
    """Read one scenario, two scenarios or a study, with any --set applied."""
    if b:
        return Opened(on_one_grid([scenario_of(a, settings), scenario_of(b, settings)]), [a, b], View())
    document = read_document(a, overrides_of(settings))
    if isinstance(document, Study):
        return Opened(document.pair, [a, a], document.view, document)
    return Opened([document], [a], View())


def opened_or_baseline(a: Path | None, b: Path | None, settings: Sequence[str]) -> Opened:
    return open_files(a, b, settings) if a else Opened([scenario_of(None, settings)], [None], View())
