"""The recording that is open in the Signal tool, with the boxes for its channel and its unit."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.recorded_path import Ends, channels_named, check_has_samples, lacking_text
from pace_app.analysis.signal.screened import Screened, screen_recording
from pace_app.base.errors import InputError
from pace_app.gui.background.worker import Job, Worker
from pace_app.gui.tools.signal.form import LABELS, SignalForm
from pace_app.gui.widgets.inputs import Choice
from pace_app.recordings.read import read_recording
from pace_app.recordings.recording import Recording

NO_RECORDING = (
    "Open or drop a recording: SuperSID, Stanford SID, UltraMSK, AWESOME, or a table with the columns time_utc and "
    "level_db. It is drawn over the model, with its gain taken out."
)
_UNITS = {None: "Level: as the file says", "db": "Level: dB", "amplitude": "Level: amplitude", "power": "Level: power"}
_BOXES = LABELS._replace(transmitter="the box Transmitter", receiver="the box Receiver")


class OpenRecording:
    """The holder of a recording, which reads it in the worker and fills the form from its header.

    `changed` is called after a reading, with the file's name if the file or the channel is another. `failed` is called
    with the reason that a file could not be read, and then any recording that was open stays so.
    """

    def __init__(
        self, form: SignalForm, worker: Worker, changed: Callable[[str | None], None], failed: Callable[[str], None]
    ) -> None:
        self._form, self._worker, self._changed, self._failed = form, worker, changed, failed
        self.recording: Recording | None = None
        self.own_receiver = ""  # as the header gives it
        self._reading = object()  # replaced at each reading of a file, so that the question's key changes
        self.channel = Choice({}, lambda _: self._take_channel(), "Which of the file's stations")
        self.channel.shrink_to(8)
        self.channel.hide()
        self.unit = Choice(_UNITS, lambda _: self._read_again(), "The unit of the file's levels")
        for control, name in ((self.channel, "channel"), (self.unit, "level unit")):
            control.setObjectName(name)
            control.setAccessibleName(name)

    def _read(self, path: Path, then: Callable[[Recording], None]) -> None:
        def keep(recording: Recording) -> None:
            self.recording, self._reading = recording, object()
            then(recording)

        unit = self.unit.value
        self._worker.submit(
            Job("read", f"Reading {path.name}", lambda _: read_recording(path, unit), keep, self._failed)
        )

    def open(self, path: Path) -> None:
        self.unit.show_value(None)
        self._read(path, self._take_new)

    def _read_again(self) -> None:
        if self.recording:
            self._read(self.recording.path, lambda _: self._changed(None))

    def _take_new(self, recording: Recording) -> None:
        self.channel.offer({number: each.name or str(number + 1) for number, each in enumerate(recording.channels)})
        self.channel.show_value(0)
        self.channel.setVisible(len(recording.channels) > 1)
        self._form.receiver.clear()
        self._take_channel()

    def _take_channel(self) -> None:
        assert self.recording
        channel, form = self.recording.channels[self.channel.value], self._form
        ends, known_s = Ends.of(channel), channel.time_s[np.abs(channel.time_s) < 1e11]
        form.show_transmitter(ends.transmitter, ends.frequency_khz)
        self.own_receiver = ends.receiver
        if ends.receiver:
            form.receiver.setText(ends.receiver)
        if self.recording.has_date and known_s.size:
            form.date.show_day(np.datetime64(int(known_s.min()), "s"))
        if not (ends.transmitter and form.receiver.text()):
            (form.receiver if ends.transmitter else form.transmitter).setFocus()
        self._changed(self.recording.path.name)

    def _follow_transmitter(self, recording: Recording) -> None:
        """Show the channel of the transmitter that is in the form, if the recording has one."""
        typed = self._form.transmitter_text
        named = channels_named(recording, typed)
        shown = self.channel.value
        if named and shown not in named and Ends.of(recording.channels[shown]).transmitter != typed:
            self.channel.show_value(named[0])

    def on_path(self) -> tuple[object, Link, Callable[[], Screened]]:
        """Return a key for the recording's channel on the form's path, its link, and a task that screens it."""
        if not (recording := self.recording):
            raise InputError(NO_RECORDING)
        self._follow_transmitter(recording)
        channel, form = recording.channels[self.channel.value], self._form
        check_has_samples(recording, channel)
        typed = Ends(form.transmitter_text, form.receiver.text().strip(), None)
        if lacking := lacking_text(recording, channel, typed, _BOXES):
            raise InputError(lacking)
        link = form.links()[0]
        key = self._reading, self.channel.value, link, form.date.day_utc
        return key, link, partial(screen_recording, recording, channel, link, form.date.day_utc)
