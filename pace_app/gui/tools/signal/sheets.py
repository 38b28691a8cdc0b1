"""The worker's task for each page of the Signal tool."""

from collections.abc import Callable, Sequence

import numpy as np

from pace_app.analysis.signal.heard import best_heard
from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.recorded import compare_recording
from pace_app.analysis.signal.screened import Screened
from pace_app.analysis.signal.solve import signal_along_path, signal_through_time, with_night_range
from pace_app.base.arrays import Times
from pace_app.base.work import Progress, part, stages
from pace_app.earth.sites import Site
from pace_app.presentation.plot import PlotSheet
from pace_app.presentation.signal.heard import heard_sheet
from pace_app.presentation.signal.plots import signal_sheet, year_sheet
from pace_app.presentation.signal.recorded import recording_sheet
from pace_app.presentation.signal.wording import path_segments_csv
from pace_app.scenario.scenario import Scenario


def through_time(
    links: Sequence[Link], time_utc: Times, with_nights: bool, as_year: bool, progress: Progress
) -> PlotSheet:
    """Return the sheet of each link's signal at the given times. `with_nights` adds the first's range over nights."""
    share = 0.25 if with_nights else 1
    each_stage = stages(part(progress, 0, share), len(links))
    first, *others = (signal_through_time(link, time_utc, stage) for link, stage in zip(links, each_stage, strict=True))
    if with_nights:
        first = with_night_range(first, part(progress, share, 1))
    return (year_sheet if as_year else signal_sheet)(first, *others)


def along_path(links: Sequence[Link], moment_utc: np.datetime64, progress: Progress) -> PlotSheet:
    """Return the sheet of each link's signal along its path, at one moment."""
    each_stage = stages(progress, len(links))
    return signal_sheet(
        *(signal_along_path(link, moment_utc, stage) for link, stage in zip(links, each_stage, strict=True))
    )


def heard_at(receiver: Site, day_utc: np.datetime64, scenario: Scenario, progress: Progress) -> PlotSheet:
    """Return the sheet that ranks the transmitters by how well a receiver hears them on one day."""
    return heard_sheet(best_heard(receiver, day_utc, scenario, progress), day_utc)


def segments_along(link: Link, moment_utc: np.datetime64) -> str:
    """Return a link's segments at one moment, as CSV."""
    return path_segments_csv(signal_along_path(link, moment_utc))


def beside_recording(screen: Callable[[], Screened], link: Link, progress: Progress) -> PlotSheet:
    """Return the sheet that compares a recording, once it is screened, with the model."""
    return recording_sheet(compare_recording(screen(), link, progress))
