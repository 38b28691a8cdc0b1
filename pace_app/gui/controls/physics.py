"""The controls for the ionosphere, the magnetic field, the months that are computed, and the spreads."""

from functools import partial

from PySide6.QtWidgets import QLineEdit

from pace_app.gui.controls.section import Section
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.scenario.omega.physics import IonosphereSettings
from pace_app.scenario.scenario import YEAR_RANGE, Scenario
from pace_app.systems.system import Topic
from pace_app.vlf.ionosphere import MODELS
from pace_app.vlf.ionosphere.profile import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM

_MODELS = {name: model.title[0].upper() + model.title[1:] for name, model in MODELS.items()}
_NOISE_MODELS = {"ccir": "CCIR", "report": "The reports"}
_EVENTS = {"quiet": "None", "solar-flare": "Solar flare", "polar-cap": "Polar-cap event"}
_SLOW = "A change takes about a minute to compute the first time."


class PhysicsSection(Section):
    """The controls for the ionosphere, the magnetic field and the spreads."""

    topic = Topic.VLF

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Ionosphere and spreads", is_open=False)
        tip = "The empirical ionosphere has measured profiles. The other is the default of LWPC, the US Navy's program."
        self.add_choice("Ionosphere", "ionosphere.model", _MODELS, tip)
        tip = (
            f"A flare lowers the sunlit ionosphere, and protons the polar caps, through all the selected times. {_SLOW}"
        )
        self.add_choice("Event", "ionosphere.event", _EVENTS, tip)
        self._flare_class = QLineEdit(placeholderText="such as M5")
        self._flare_class.setToolTip(plain_tip(f"A flare's X-ray class at its peak, such as C3, M5 or X1. {_SLOW}"))
        self._flare_class.editingFinished.connect(self._choose_flare_class)
        self.add("Flare class", self._flare_class, "ionosphere.flare_class")
        self._boxes = {when: self._add_layer(when) for when in ("day", "night", "event")}
        self.form.addRow(button("Reset β, h′ and event", "Back to the chosen model's own figures", self._restore))
        tip = f"The year of the magnetic field, from IGRF. Other networks than Omega start from 2025. {_SLOW}"
        self.add_number("Magnetic field of", "year", NumberBox(*YEAR_RANGE, decimals=0), tip, shown="field_year")
        tip = f"Otherwise four months are computed and the rest interpolated, as in the report. {_SLOW}"
        self.add_switch("Compute all 12 months", "direct_months", tip)
        tip = "How much the noise varies from day to day, in the random models. The reports' is larger in the tropics."
        self.add_choice("Noise spread from", "spreads.noise_model", _NOISE_MODELS, tip)
        for of in ("signal", "noise"):
            tip = f"Multiplies the day-to-day spread of the {of}, in the random models."
            self.add_number(f"{of.title()} spread ×", f"spreads.{of}_scale", NumberBox(0, 10, step=0.25), tip)
        self.follow(self._show)

    def _add_layer(self, when: str) -> tuple[NumberBox, NumberBox]:
        boxes = NumberBox(*BETA_RANGE_PER_KM, step=0.01, decimals=3), NumberBox(*H_PRIME_RANGE_KM, " km", decimals=2)
        names = {"beta_per_km": "Sharpness (β), per km.", "h_prime_km": "Reflection height (h′)."}
        for box, (name, tip) in zip(boxes, names.items(), strict=True):
            box.setObjectName(f"ionosphere.{when}_{name}")
            box.setAccessibleName(f"{when} {tip}")
            box.setToolTip(plain_tip(f"{tip} By day it is for an overhead sun. {_SLOW}"))
            box.valueChanged.connect(partial(self._edit, box.objectName()))
        self.add(f"{when.title()} β, h′", row(*boxes))
        return boxes

    def _edit(self, key: str, value: float) -> None:
        self.workspace.edit({key: value})

    def _choose_flare_class(self) -> None:
        typed = self._flare_class.text().strip() or None
        if typed != self.workspace.scenario.ionosphere.flare_class:
            self.workspace.edit({"ionosphere.flare_class": typed, "ionosphere.event": "solar-flare" if typed else None})

    def _restore(self) -> None:
        self.workspace.edit({f"ionosphere.{key}": None for key in IonosphereSettings.model_fields if key != "model"})

    def _show(self, scenario: Scenario) -> None:
        self._flare_class.setText(scenario.ionosphere.flare_class or "")
        ionospheres = scenario.ionosphere.resolved(scenario.frequency_khz)
        for when, boxes in self._boxes.items():
            for box, value in zip(boxes, ionospheres.get(when, ionospheres["day"]), strict=True):
                box.show_value(value)
                box.setEnabled(when in ionospheres)
