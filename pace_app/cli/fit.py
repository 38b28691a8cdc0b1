"""`pace fit`: from a flare's change in a signal to the ionosphere."""

import math
from pathlib import Path
from typing import Any, NamedTuple

import click
import numpy as np

from pace_app.analysis.flares.fit import Flare, checked_change, checked_quiet
from pace_app.analysis.flares.fitted import Fitted, fit_one, fit_recording, fit_table
from pace_app.analysis.flares.recorded import marked
from pace_app.analysis.flares.table import MOST_FLARES, read_flare_table
from pace_app.analysis.signal.times import one_time
from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.base.writing import check_writable
from pace_app.cli.common import (
    FILE,
    overrides_of,
    plain_json_option,
    progress_bar,
    refuse_first,
    say_notices,
    set_option,
)
from pace_app.cli.links import AskedLink, frequency_option, from_option, level_as_option, to_option
from pace_app.figures.export import check_sheet_destination, write_sheet
from pace_app.presentation.files.json_output import json_text
from pace_app.presentation.flares import wording
from pace_app.presentation.flares.records import fitted_fields, solutions_table
from pace_app.presentation.flares.sheet import flare_lines, flare_sheet, title
from pace_app.presentation.signal.recorded import reading_text
from pace_app.presentation.signal.wording import unused_keys_notice
from pace_app.recordings.recording import LevelUnit
from pace_app.tables.write import write_csv


class _Asked(NamedTuple):
    """The options of `pace fit`."""

    transmitter: str | None
    frequency_khz: float | None
    receiver: str | None
    time: str | None
    delta_db: float | None
    delta_deg: float | None
    flares: Path | None
    recording: Path | None
    between: tuple[tuple[str, str], ...]
    date: str | None
    level_as: LevelUnit | None
    quiet_day: tuple[float, float] | None
    settings: tuple[str, ...]
    as_json: bool
    output: Path | None
    show: int | None
    curves: Path | None


def _check(asked: _Asked) -> None:
    if sum(each is not None for each in (asked.time, asked.flares, asked.recording)) != 1:
        raise InputError("expected exactly one of --time, --flares and --recording")
    if asked.time is not None and asked.delta_db is None:
        raise InputError("--delta-db: expected the change in level at the peak, with --time")
    misplaced = {
        "--delta-db: is only for --time": asked.delta_db is not None and asked.time is None,
        "--delta-deg: is only for --time": asked.delta_deg is not None and asked.time is None,
        "--between: is only for --recording": asked.between and not asked.recording,
        "--date: is only for --recording": asked.date is not None and not asked.recording,
        "--level-as: is only for --recording": asked.level_as and not asked.recording,
    }
    refuse_first(misplaced)
    if asked.output:
        check_sheet_destination(asked.output)
    if asked.curves:
        check_writable(asked.curves)


def _seconds(text: str) -> float:
    return float(one_time(text, "--between").astype(np.int64))


def _fitted(asked: _Asked, progress: Progress) -> Fitted:
    quiet = checked_quiet(*asked.quiet_day, "--quiet-day") if asked.quiet_day else None
    ends = AskedLink(asked.transmitter, asked.receiver, asked.frequency_khz, None, asked.settings)
    if asked.recording:
        marks = sorted(marked(_seconds(start), _seconds(peak), "--between") for start, peak in asked.between)
        return fit_recording(
            *ends.screened(asked.recording, asked.level_as, asked.date), marks or None, quiet, progress
        )
    if asked.flares:
        table = read_flare_table(asked.flares)
        link = ends._replace(transmitter=asked.transmitter or table.commonest_call).link()
        return fit_table(table, link, quiet, progress)
    delta_deg = math.nan if asked.delta_deg is None else checked_change(asked.delta_deg, "--delta-deg", is_phase=True)
    changes = checked_change(asked.delta_db, "--delta-db"), delta_deg
    return fit_one(Flare(ends.link(), one_time(asked.time or "", "--time"), *changes), quiet, progress)


def _shown(fitted: Fitted, number: int | None) -> int | None:
    if number is not None and not 1 <= number <= len(fitted.fits):
        raise InputError(f"--show: expected a flare's number, and there are {len(fitted.fits):,}; found {number}")
    return fitted.strongest if number is None else number - 1


def _text(fitted: Fitted, shown: int | None) -> str:
    lines = [title(fitted), *wording.summary(fitted)]
    if shown is not None:
        lines += [*flare_lines(fitted, shown), wording.conditions(fitted), "", str(solutions_table(fitted))]
    if fitted.screened:
        lines += ["", reading_text(fitted.screened.recording), "To mark a flare yourself, give --between START PEAK."]
    return "\n".join(lines)


@click.command(
    epilog="Example: pace fit --from DHO38 --to Belgrade --time 2010-05-05T11:52 --delta-db 2.5 --delta-deg 30"
)
@from_option
@frequency_option
@to_option
@click.option("--time", metavar="TIME", help="One flare's peak, such as 2010-05-05T11:52, in UTC.")
@click.option("--delta-db", type=float, metavar="DB", help="Its change in level.")
@click.option("--delta-deg", type=float, metavar="DEG", help="Its advance in phase, with any whole turns.")
@click.option(
    "--flares",
    type=FILE,
    metavar="FILE",
    help=f"A table of up to {MOST_FLARES:,}: peak_utc, delta_amplitude_db, delta_phase_deg.",
)
@click.option("--recording", type=FILE, metavar="FILE", help="Find the candidate flares in a recording, and fit them.")
@click.option(
    "--between", nargs=2, multiple=True, metavar="START PEAK", help="A flare in it, in place of those. Repeatable."
)
@click.option("--date", metavar="DAY", help="The recording's day, if it has only times.")
@level_as_option
@click.option(
    "--quiet-day",
    nargs=2,
    type=float,
    metavar="H_PRIME BETA",
    help="The ionosphere before the flare. By default the model's, along the path.",
)
@set_option
@plain_json_option
@click.option(
    "-o", "--output", type=FILE, metavar="FILE", help="Also write the solutions as .csv, or .png, .svg or .pdf."
)
@click.option(
    "--show", type=int, metavar="NUMBER", help="The flare to word and draw in full. By default the strongest."
)
@click.option("--curves", type=FILE, metavar="FILE", help="Also write the points of the plots, as CSV.")
def fit(**options: Any) -> None:
    """Find the ionosphere's h′ and β from a flare's change in a signal's level and phase."""
    _check(asked := _Asked(**options))
    with progress_bar("Solving") as progress:
        fitted = _fitted(asked, progress)
    shown = _shown(fitted, asked.show)
    printed = () if asked.as_json else wording.summary(fitted)
    notices = *wording.all_notices(fitted), unused_keys_notice(overrides_of(asked.settings))
    say_notices(notice for notice in notices if notice not in printed)
    if asked.output or asked.curves:
        sheet = flare_sheet(fitted, shown)
        if asked.output:
            write_sheet(sheet, asked.output)
        if asked.curves:
            write_csv(asked.curves, sheet.curves_csv())
    click.echo(json_text(fitted_fields(fitted)) if asked.as_json else _text(fitted, shown))
