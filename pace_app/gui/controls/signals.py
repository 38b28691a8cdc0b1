"""The controls for the signal model, the geometry limit, the frequency, the access criteria and reliability."""

from pace_app.gui.controls.receivers import ReceiverEditor
from pace_app.gui.controls.reliability import ReliabilityEditor
from pace_app.gui.controls.section import Section
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.omega.network import MOST_STATIONS, NETWORKS
from pace_app.scenario.omega.tables import Gdop
from pace_app.scenario.scenario import Scenario, schema_of
from pace_app.systems.parts.transmitters import MAINTENANCE_PHRASES
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic
from pace_app.vlf.waveguide import HIGHEST_KHZ, LOWEST_KHZ

_MODELS = {"deterministic": "Deterministic", "random-noise": "Random noise", "random": "Random signal, noise"}
_MEASURES = {None: "None", "V": "Radial (V′)", "S": "Area (S′)"}
_MAINTENANCE = {name: phrase.capitalize() for name, phrase in MAINTENANCE_PHRASES.items()}


class ModelSection(Section):
    """The controls for the signal model and the geometry limit."""

    topic = Topic.VLF

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Signal model and geometry")
        tip = "Whether noise and signals sit at their median levels, or vary from day to day."
        tip += " The medians alone can hide most of a change."
        self.add_choice("Signal model", "signal_model", _MODELS, tip)
        self._other_model = button("", "Change the model of every option together", self._switch_both)
        self._other_model.setObjectName("other model")
        self.form.addRow(row(None, self._other_model))
        tip = (
            "Reject a set of signals whose bearings magnify range errors too much (GDOP). V′ is the RMS radial "
            "error, and S′ the error ellipse's mean radius, for a unit range error. Default: none."
        )
        self._measure = Choice(_MEASURES, self._choose_measure, tip)
        self.add("Geometry limit", self._measure, "gdop.measure")
        self._limit = NumberBox(0.1, 1000, step=0.1)
        self._limit.setToolTip(plain_tip(f"The largest acceptable V′ or S′, a plain ratio. Default: {Gdop().max:g}."))
        self._limit.valueChanged.connect(self._choose_limit)
        self.add("    at most", self._limit, "gdop.max")
        self.follow(self._show)

    def _model_on_offer(self) -> str:
        return "deterministic" if self.workspace.scenario.signal_model == "random" else "random"

    def _switch_both(self) -> None:
        settings = {"signal_model": self._model_on_offer()}
        self.workspace.edit_all(lambda scenario: settings if can_ask(scenario, self.topic) else {})

    def _choose_measure(self, measure: str | None) -> None:
        self.workspace.edit({"gdop": measure and {"measure": measure, "max": self._limit.value()}})

    def _choose_limit(self, limit: float) -> None:
        self._choose_measure(self._measure.value)

    def _show(self, scenario: Scenario) -> None:
        which = "A and B" if len(self.workspace.study.options) == 2 else "all options"
        self._other_model.setText(f"Make {which} {self._model_on_offer()}")
        self._measure.show_value(scenario.gdop and scenario.gdop.measure)
        self._limit.show_value((scenario.gdop or Gdop()).max)
        self.form.setRowVisible(self._limit, scenario.gdop is not None)


class SignalSection(Section):
    """The controls for the frequency and the noise."""

    topic = Topic.VLF

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Frequency and noise", is_open=False)
        self._frequency = Choice(
            {}, lambda khz: workspace.edit({"frequency_khz": khz}), "The network's own frequencies"
        )
        self.add("Frequency", self._frequency, "frequency_khz")
        tip = "For stations without their own. A new one takes a minute or two. From 30 kHz mode 1 is seldom strongest."
        self._any = NumberBox(LOWEST_KHZ, HIGHEST_KHZ, " kHz", 0.1)
        self.add_number("    or any", "frequency_khz", self._any, tip)
        box = NumberBox(-60, 60, " dB")
        self.add_number("Extra noise", "noise_offset_db", box, "Added to the median noise everywhere.")
        self.follow(self._show)

    def _show(self, scenario: Scenario) -> None:
        self._frequency.offer({khz: f"{khz:g} kHz" for khz in NETWORKS[scenario.network].frequencies_khz})
        is_used = not all(station.frequency_khz for station in scenario.transmitters)
        self._frequency.show_value(scenario.frequency_khz if is_used else None, "Other" if is_used else "Each its own")
        self._frequency.setEnabled(is_used)
        self.form.setRowVisible(self._any, is_used)


class CriteriaSection(Section):
    """The controls for the number of signals, and the limits that a usable one must meet."""

    topic = Topic.VLF

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "What a fix needs", is_open=False)
        box = NumberBox(1, MOST_STATIONS, decimals=0)
        self.add_number("Signals needed", "min_signals", box, "The fewest usable signals that give a fix.")
        tip = "The signal must stand this far above the noise in 100 Hz."
        self.add_number("Signal to noise above", "criteria.snr_db", NumberBox(-100, 100, " dB"), tip)
        tip = "How far other waveguide modes may pull the phase from mode 1's, in hundredths of a cycle."
        self.add_number("Phase deviation below", "criteria.phase_deviation_cec", NumberBox(0, 100, " cec"), tip)
        tip = "The signal that comes the long way round the earth, relative to the direct one."
        self.add_number("Long path below", "criteria.long_path_db", NumberBox(-200, 200, " dB"), tip)
        tip = "The angle at which the path crosses the day-night line. A grazing path can slip a cycle."
        self.add_number("Terminator angle above", "criteria.terminator_deg", NumberBox(0, 90, "°"), tip)
        tip = "No signal is used closer to its station than this, where its modes interfere. For a coverage file, 0."
        box = NumberBox(0, 20_000, " km", step=100)
        self.add_number("Near field within", "criteria.min_range_km", box, tip, shown="near_field_km")
        tip = "Receivers assume that the first waveguide mode carries the signal."
        self.add_switch("Mode 1 must be strongest", "criteria.require_mode_1", tip)


class ReliabilitySection(Section):
    """The choice of how maintenance counts, and the buttons for outages and receivers."""

    topic = Topic.TRANSMITTERS

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Reliability and receivers", is_open=False)
        tip = "How to treat the station whose annual maintenance falls in the month."
        self.add_choice("Maintenance", "maintenance", _MAINTENANCE, tip)
        outages = button("Station outages…", "How often each station is off air", self._edit_outages)
        receivers = button("Receivers…", "Receiver availability and classes", self._edit_receivers)
        self.form.addRow(row(outages, receivers))
        self.follow(lambda scenario: receivers.setVisible("receivers" in schema_of(scenario).keys))

    def _edit_outages(self) -> None:
        ReliabilityEditor(self.workspace, self).open()

    def _edit_receivers(self) -> None:
        ReceiverEditor(self.workspace, self).open()
