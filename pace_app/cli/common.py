"""What the commands share: options, progress bars, and evaluating a file."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

from pace_app.base.work import Progress
from pace_app.study.evaluation import evaluate
from pace_app.study.result import Result
from pace_app.study.scenario import Scenario
from pace_app.study.scenario_file import parse_setting, read_scenario
from pace_app.study.settings import blaming

FILE = click.Path(path_type=Path, readable=False)

set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="Change a key in every scenario given, such as stations.C.on=false. Repeatable.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, with every cell and time.")
output_option = click.option("-o", "--output", type=FILE, required=True, metavar="FILE", help="The file to write.")
scenario_argument = click.argument("scenario", type=FILE, required=False)


def scenario_of(path: Path | None, settings: Sequence[str]) -> Scenario:
    return read_scenario(path, dict(map(parse_setting, settings)))


@contextmanager
def progress_bar(title: str, delay_s: float = 1) -> Iterator[Progress]:
    """A bar on standard error, which quick work never shows."""
    from tqdm import tqdm

    style = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    interval_s = 0.1 if sys.stderr.isatty() else 5  # a log keeps every update
    with tqdm(desc=title, total=1000, delay=delay_s, mininterval=interval_s, bar_format=style) as bar:
        yield lambda fraction: bar.update(int(1000 * fraction) - bar.n)


def result_of(scenario: Scenario, path: Path | None = None) -> Result:
    with blaming(path), progress_bar("Computing") as progress:
        result = evaluate(scenario, progress=progress)
    for notice in result.notices:
        click.echo(f"Notice: {notice}", err=True)
    return result


def results_of(paths: Sequence[Path | None], settings: Sequence[str]) -> list[Result]:
    scenarios = [scenario_of(path, settings) for path in paths]
    return [result_of(scenario, path) for scenario, path in zip(scenarios, paths, strict=True)]
