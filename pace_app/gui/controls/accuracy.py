"""The controls for the accuracy index, its phase errors, and the track-separation layer."""

from collections.abc import Callable

from PySide6.QtWidgets import QCheckBox

from pace_app.gui.controls.section import Section
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.scenario.documents import as_document
from pace_app.scenario.omega.tables import Accuracy
from pace_app.scenario.scenario import Scenario
from pace_app.systems.system import Topic

_ESTIMATORS = {"report": "As in the report", "unweighted": "Unweighted", "weighted": "Weighted"}
_SOURCES = {"model": "Modelled", "constant": "My own constant"}
_FIRST_CONSTANT_CEC = 10


class AccuracySection(Section):
    """The controls for P_SAA, its phase errors and the track-separation layer."""

    topic = Topic.VLF

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Accuracy and airways", is_open=False)
        self._last = Accuracy()  # so that switching off and on again loses nothing
        self._switch = QCheckBox("Count only accurate fixes (P_SAA)")
        self._switch.setObjectName("accuracy")
        self._switch.setToolTip(plain_tip("Make the index the chance of a fix within the radius. Default: off."))
        self._switch.clicked.connect(
            lambda is_on: workspace.edit({"accuracy": as_document(self._last) if is_on else None})
        )
        self.form.addRow(self._switch)
        tip = "The largest acceptable position error. Default: 2 nmi."
        self._radius = self._number("Radius (R_T)", "radius_nmi", NumberBox(0.01, 1000, " nmi", 0.5), tip)
        tip = "How least squares weighs the signals. The report weighs the spread but not the bias, and is the default."
        self._estimator = self._choice(
            "Estimator", "estimator", _ESTIMATORS, lambda name: self._edit(estimator=name), tip
        )
        tip = "For paths without measurements, which Study ▸ Phase errors supplies. Default: modelled."
        self._source = self._choice("Phase errors", "source", _SOURCES, self._choose_source, tip)
        tip = "The total spread of every signal's phase, with its bias folded in, in hundredths of a cycle."
        self._constant = self._number("    spread", "phase_sigma_cec", NumberBox(0.01, 100, " cec"), tip)
        self._noise = QCheckBox("Add phase noise from the SNR")
        self._noise.setObjectName("accuracy.phase_noise")
        self._noise.setToolTip(plain_tip("About 1.8 cec at −20 dB, for a 100 s time constant. Default: off."))
        self._noise.clicked.connect(lambda is_on: self._edit(phase_noise=is_on))
        self.form.addRow(self._noise)
        tip = "The share of fixes within the layer “Chosen error radius”, and for a cell's table of errors."
        self._share = NumberBox(0.1, 99.99, "%", decimals=2)
        self._share.setToolTip(plain_tip(f"{tip} It is set in every option. Default: 99%."))
        self._share.valueChanged.connect(
            lambda percent: workspace.edit_all(lambda _: {"radius_probability": round(percent / 100, 4)})
        )
        self.add("Error radius at", self._share, "radius_probability")
        layer = "For the track-separation layer:"
        self.add_number(
            "Track heading", "airway.heading_deg", NumberBox(0, 360, "°", 15), f"{layer} clockwise from north."
        )
        box = NumberBox(0, 100, " nmi", 0.05)
        self.add_number("Pilotage error", "airway.pilotage_nmi", box, f"{layer} how far pilots stray (one sigma).")
        box = NumberBox(1e-12, 1, "", 1e-4, decimals=12)
        self.add_number("Collision limit (K)", "airway.limit", box, f"{layer} the largest safe coefficient, per nmi.")
        self.follow(self._show)

    def _number(self, label: str, key: str, box: NumberBox, tip: str) -> NumberBox:
        box.setToolTip(plain_tip(tip))
        box.valueChanged.connect(lambda value: self._edit(**{key: value}))
        self.add(label, box, f"accuracy.{key}")
        return box

    def _choice(self, label: str, key: str, titles: dict[str, str], chosen: Callable[[str], None], tip: str) -> Choice:
        choice = Choice(titles, chosen, tip)
        self.add(label, choice, f"accuracy.{key}")
        return choice

    def _edit(self, **settings: object) -> None:
        self.workspace.edit({f"accuracy.{key}": value for key, value in settings.items()})

    def _choose_source(self, source: str) -> None:
        self._edit(phase_sigma_cec=self._constant.value() if source == "constant" else None)

    def _show(self, scenario: Scenario) -> None:
        self._last = scenario.accuracy or self._last
        accuracy = scenario.accuracy_or_default
        is_on = scenario.accuracy is not None
        self._switch.setChecked(is_on)
        self._share.show_value(round(100 * scenario.radius_probability, 2))
        self._radius.show_value(accuracy.radius_nmi)
        self._estimator.show_value(accuracy.estimator)
        self._source.show_value("model" if accuracy.phase_sigma_cec is None else "constant")
        self._constant.show_value(accuracy.phase_sigma_cec or _FIRST_CONSTANT_CEC)
        self._noise.setChecked(accuracy.phase_noise)
        for control in (self._radius, self._estimator, self._source, self._noise):
            control.setEnabled(is_on)
        self._constant.setEnabled(accuracy.phase_sigma_cec is not None)
