"""What the commands for one path share: their options, the link that those name, and a recording of it."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, get_args

import click

from pace_app.analysis.signal.link import Link, Options, link_between
from pace_app.analysis.signal.recorded_path import Ends, check_has_samples, chosen_channel, lacking_text
from pace_app.analysis.signal.screened import Screened, screen_recording
from pace_app.analysis.signal.times import one_day
from pace_app.base.errors import InputError
from pace_app.base.words import folded
from pace_app.cli.common import overrides_of, scenario_of
from pace_app.recordings.read import read_recording
from pace_app.recordings.recording import LevelUnit

from_option = click.option(
    "--from", "transmitter", metavar="CALL|PLACE", help="A call sign, an Omega station, or any place."
)
frequency_option = click.option(
    "--frequency", "frequency_khz", type=float, metavar="KHZ", help="Needed if --from is only a place."
)
to_option = click.option("--to", "receiver", metavar="PLACE", help="A city, airport code, station or 64.1,-21.9.")
level_as_option = click.option(
    "--level-as", type=click.Choice(get_args(LevelUnit), case_sensitive=False), help="The recording's unit."
)


class AskedLink(NamedTuple):
    """The options that name a link. A recording's header may stand in for those that are None."""

    transmitter: str | None
    receiver: str | None
    frequency_khz: float | None
    power_kw: float | None
    settings: Sequence[str]

    def link(self, usual_khz: float | None = None) -> Link:
        """Return the link. `usual_khz` is its frequency unless an option gives one."""
        if not self.transmitter:
            raise InputError("--from: expected a call sign, a station or a place")
        if not self.receiver:
            raise InputError("--to: expected the receiver's place")
        scenario = scenario_of(None, self.settings)
        if "frequency_khz" in map(str.lower, overrides_of(self.settings)):
            usual_khz = scenario.frequency_khz
        frequency_khz = usual_khz if self.frequency_khz is None else self.frequency_khz
        return link_between(self.transmitter, self.receiver, scenario, frequency_khz, self.power_kw)

    def screened(self, path: Path, level_as: LevelUnit | None, date: str | None) -> tuple[Screened, Link]:
        """Read and screen a recording, and return it with its link."""
        recording = read_recording(path, level_as)
        day_utc = None if date is None else one_day(date)
        if day_utc is not None and recording.has_date:
            raise InputError(f"--date: {path.name} has its own dates")
        channel = chosen_channel(recording, self.transmitter)
        check_has_samples(recording, channel)
        own = Ends.of(channel)
        only_picks = own.transmitter and self.transmitter and folded(self.transmitter) == folded(channel.name)
        ends = own._replace(
            transmitter=own.transmitter if only_picks else self.transmitter or own.transmitter,
            receiver=self.receiver or own.receiver,
        )
        if lacking := lacking_text(recording, channel, ends, Options()):
            raise InputError(lacking)
        link = self._replace(transmitter=ends.transmitter, receiver=ends.receiver).link(ends.frequency_khz)
        return screen_recording(recording, channel, link, day_utc), link
