"""The Signal tool's form: a transmitter, a receiver, a date, and the ionosphere for each of one or two curves."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from pace_app.analysis.signal.link import Link, Options, find_receiver, find_transmitter, link_of
from pace_app.base.errors import InputError
from pace_app.earth.sites import Site
from pace_app.gui.tools.signal.when import DayBox
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.omega.network import OMEGA, TRANSMITTERS
from pace_app.presentation.setting_names import without_keys
from pace_app.scenario.scenario import Scenario
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

LABELS = Options("Transmitter", "Receiver", "Frequency", "Power")
_KINDS = {
    "empirical": "Empirical, quiet",
    "flare": "Empirical, in a flare",
    "lwpc": "LWPC's",
    "uniform": "My own h′ and β",
}
_KIND_TIP = (
    "The empirical ionosphere has measured profiles. Your own h′ and β hold all along the path, by day and night."
)


class TypedPath(NamedTuple):
    """The form's path and date, as they stand in its boxes."""

    transmitter: str
    frequency_khz: float
    receiver: str
    date: str


class IonosphereChoice:
    """The rows that choose one curve's ionosphere."""

    def __init__(
        self, form: QFormLayout, label: str, name: str, changed: Callable[[], None], may_be_none: bool
    ) -> None:
        self._form, self._changed = form, changed
        self._kind = Choice(({None: "Nothing"} if may_be_none else {}) | _KINDS, lambda _: self._choose(), _KIND_TIP)
        self._flare = QLineEdit("X1")
        self._flare.setToolTip(plain_tip("The flare's X-ray class at its peak, such as C3, M5 or X1"))
        self._flare.editingFinished.connect(changed)
        self._h_prime, self._beta = (
            NumberBox(*H_PRIME_RANGE_KM, " km", 0.5, 2),
            NumberBox(*BETA_RANGE_PER_KM, " /km", 0.01, 3),
        )
        for box, value, tip in ((self._h_prime, 74, "Reflection height, h′"), (self._beta, 0.3, "Sharpness, β")):
            box.setValue(value)
            box.setToolTip(plain_tip(tip))
            box.valueChanged.connect(changed)
        self._profile = row(self._h_prime, self._beta)
        controls = {"": self._kind, " flare": self._flare, " h′": self._h_prime, " β": self._beta}
        for suffix, control in controls.items():
            control.setObjectName(name + suffix)
            control.setAccessibleName(name + suffix)
        for text, control in ((label, self._kind), ("    class", self._flare), ("    h′, β", self._profile)):
            form.addRow(text, control)
        self._show_rows()

    def _show_rows(self) -> None:
        self._form.setRowVisible(self._flare, self._kind.value == "flare")
        self._form.setRowVisible(self._profile, self._kind.value == "uniform")

    def set_enabled(self, is_enabled: bool) -> None:
        for control in (self._kind, self._flare, self._profile):
            control.setEnabled(is_enabled)

    def _choose(self) -> None:
        self._show_rows()
        self._changed()

    def scenario(self) -> Scenario | None:
        """Return a scenario with the chosen ionosphere, or None if "Nothing" is chosen."""
        settings: dict[str, dict[str, object]] = {
            "flare": {"flare_class": self._flare.text()},
            "uniform": {"h_prime_km": self._h_prime.value(), "beta_per_km": self._beta.value()},
        }
        try:
            return self._kind.value and Scenario(ionosphere=settings.get(self._kind.value, {"model": self._kind.value}))
        except InputError as error:
            raise InputError(without_keys(str(error))) from None


class SignalForm(QWidget):
    """The controls of the Signal tool. `changed` is called whenever the user has changed one."""

    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__()
        self._changed = changed
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(3)
        self.transmitter = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert, maxVisibleItems=30)
        for call, each in TRANSMITTERS.items():
            self.transmitter.addItem(f"{call} · {each.region} · {each.station.frequency_khz:g} kHz")
        self.transmitter.addItems([f"{station.site.name} · Omega" for station in OMEGA])
        self.transmitter.setCompleter(None)  # type: ignore[arg-type]  # it would turn a typed place into a station
        self._typed = self.transmitter.lineEdit() or QLineEdit()
        self._typed.editingFinished.connect(self._take_transmitter)
        self.transmitter.activated.connect(self._take_transmitter)
        self._taken = ""
        self._frequency, self._power = (
            NumberBox(LOWEST_KHZ, HIGHEST_KHZ, " kHz", 0.1),
            NumberBox(0.001, 1e5, " kW", 10, 3),
        )
        self.receiver = QLineEdit(placeholderText="City, airport or coordinates")
        self.receiver.editingFinished.connect(changed)
        self.date = DayBox()
        for signal in (self._frequency.valueChanged, self._power.valueChanged, self.date.changed):
            signal.connect(changed)
        self._name(self.transmitter, "transmitter", "A call sign, an Omega station, or any place")
        self._name(self._frequency, "frequency", "The transmitter's frequency")
        self._name(self._power, "power", "Its radiated power")
        self._name(self.receiver, "receiver", "A city, an airport's code, or coordinates such as 44.85, 20.39")
        self._name(self.date.text, "date", "The day, in UTC")
        form.addRow(LABELS.transmitter, self.transmitter)
        form.addRow("", row(self._frequency, self._power))
        form.addRow(LABELS.receiver, self.receiver)
        form.addRow("Date", self.date)
        self.first = IonosphereChoice(form, "Ionosphere", "ionosphere", changed, may_be_none=False)
        self.second = IonosphereChoice(form, "Compare with", "compare with", changed, may_be_none=True)
        self.nights = QCheckBox("Show how nights vary")
        self.nights.setChecked(True)
        self._name(self.nights, "nights", "A band round the day's curve, from five nights")
        self.nights.clicked.connect(changed)
        form.addRow(plain_label(), self.nights)

    @staticmethod
    def _name(control: QWidget, name: str, tip: str) -> None:
        control.setObjectName(name)
        control.setAccessibleName(name)
        control.setToolTip(plain_tip(tip))

    @property
    def transmitter_text(self) -> str:
        return self.transmitter.currentText().partition(" · ")[0].strip()

    def _take_transmitter(self) -> None:
        if self.transmitter_text != self._taken:
            self.show_transmitter(self.transmitter_text)
            self._changed()

    def show_transmitter(self, text: str, frequency_khz: float | None = None) -> None:
        """Put a transmitter in the form. A station also sets the frequency and power; a place sets neither."""
        self._taken = text
        self.transmitter.setCurrentIndex(-1)
        self.transmitter.setEditText(text)
        with suppress(InputError):  # `links` will say what is wrong
            if text and (station := find_transmitter(text, Scenario())).frequency_khz:
                self._frequency.show_value(station.frequency_khz)
                self._power.show_value(station.power_kw)
                self.transmitter.setCurrentIndex(
                    self.transmitter.findText(f"{station.site.name} · ", Qt.MatchFlag.MatchStartsWith)
                )
                self._taken = self.transmitter_text
        if frequency_khz:
            self._frequency.show_value(frequency_khz)
        self._typed.setCursorPosition(0)

    @property
    def typed_path(self) -> TypedPath:
        return TypedPath(self.transmitter_text, self._frequency.value(), self.receiver.text(), self.date.text.text())

    def show_path(self, path: TypedPath) -> None:
        self.show_transmitter(path.transmitter, path.frequency_khz)
        self.receiver.setText(path.receiver)
        self.date.text.setText(path.date)

    def offer(self, second: bool, nights: bool) -> None:
        """Enable or disable the controls for the second curve and for the band that shows how nights vary."""
        self.second.set_enabled(second)
        self.nights.setEnabled(nights)

    def receiver_site(self) -> Site:
        if not (text := self.receiver.text().strip()):
            raise InputError("Type the receiver's place, or click it on the map.")
        return find_receiver(text, Scenario(), LABELS.receiver)

    def links(self) -> list[Link]:
        """Return a link for each curve, or raise an InputError that says what is wrong with the form."""
        if not self.transmitter_text:
            raise InputError("Pick a transmitter, or click one on the map.")
        ends = find_transmitter(self.transmitter_text, Scenario(), LABELS.transmitter), self.receiver_site()
        scenarios = filter(None, (self.first.scenario(), self.second.scenario()))
        return [link_of(*ends, each, self._frequency.value(), self._power.value(), LABELS) for each in scenarios]
