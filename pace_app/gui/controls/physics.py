"""The ionosphere, the months that are computed, and the spreads."""

from functools import partial

from pace_app.gui.controls.section import Section
from pace_app.gui.widgets import NumberBox, button, plain_tip, row
from pace_app.gui.workspace import Workspace
from pace_app.study.scenario import Scenario
from pace_app.vlf.ionosphere import BETA_RANGE_PER_KM, H_PRIME_RANGE_KM

_EVENTS = {"quiet": "None", "solar-flare": "Solar flare", "polar-cap": "Polar-cap event"}
_SLOW = "A change takes about a minute to compute the first time."


class PhysicsSection(Section):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Ionosphere and spreads", is_open=False)
        tip = f"A flare lowers the sunlit ionosphere, and solar protons lower the polar caps. {_SLOW}"
        self.add_choice("Event", "ionosphere.event", _EVENTS, tip)
        self._boxes = {when: self._add_layer(when) for when in ("day", "night", "event")}
        self.form.addRow(
            button("Usual ionosphere", "Restore every figure above", lambda: workspace.edit({"ionosphere": None}))
        )
        tip = f"Otherwise four months are computed and the rest interpolated, as in the report. {_SLOW}"
        self.add_switch("Compute all 12 months", "direct_months", tip)
        for of in ("signal", "noise"):
            tip = f"Multiplies the day-to-day spread of the {of}, in the random models."
            self.add_number(f"{of.title()} spread ×", f"spreads.{of}_scale", NumberBox(0, 10, step=0.25), tip)
        self.follow(self._show)

    def _add_layer(self, when: str) -> tuple[NumberBox, NumberBox]:
        boxes = NumberBox(*BETA_RANGE_PER_KM, step=0.01, decimals=3), NumberBox(*H_PRIME_RANGE_KM, " km", decimals=1)
        names = {"beta_per_km": "Sharpness (β), per km.", "h_prime_km": "Reflection height (h′)."}
        for box, (name, tip) in zip(boxes, names.items(), strict=True):
            box.setObjectName(f"ionosphere.{when}_{name}")
            box.setAccessibleName(f"{when} {tip}")
            box.setToolTip(plain_tip(f"{tip} Usually 0.3 and 74 km by day, and about 0.3 and 87 km by night. {_SLOW}"))
            box.valueChanged.connect(partial(self._edit, box.objectName()))
        self.add(f"{when.title()} β, h′", row(*boxes))
        return boxes

    def _edit(self, key: str, value: float) -> None:
        self.workspace.edit({key: value})

    def _show(self, scenario: Scenario) -> None:
        ionospheres = scenario.ionosphere.resolved(scenario.frequency_khz)
        for when, boxes in self._boxes.items():
            for box, value in zip(boxes, ionospheres.get(when, ionospheres["day"]), strict=True):
                box.show_value(value)
                box.setEnabled(when in ionospheres)
