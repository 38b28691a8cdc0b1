"""The controls for the months, the hours, and the statistic over them."""

import re
from collections.abc import Sequence

from PySide6.QtCore import Qt

from pace_app.base.words import capitalised
from pace_app.earth.sun import HOURS, MONTHS, month_text
from pace_app.gui.controls.section import Section, setting
from pace_app.gui.controls.toggle_strip import HOW_TO_USE, ToggleStrip
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import PopupButton, button
from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic
from pace_app.systems.times import STATISTIC_PHRASES, Daylight, daylight_hours, when_text

_STATISTICS = {name: phrase.capitalize() for name, phrase in STATISTIC_PHRASES.items()}


class TimeSection(Section):
    """The controls for the months, the hours and the statistic."""

    topic = Topic.TIMES

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Time")
        self.heading.hide()
        self.form.setContentsMargins(8, 8, 8, 8)
        self.setMinimumWidth(12 * (self.fontMetrics().horizontalAdvance("May") + 8))
        month_buttons = (
            button("Dec–Feb", "Northern winter", lambda: workspace.edit({"months": (12, 1, 2)})),
            button("Jun–Aug", "Northern summer", lambda: workspace.edit({"months": (6, 7, 8)})),
            button("All", "All twelve months, the default", lambda: workspace.edit({"months": MONTHS})),
        )
        self.form.addRow(row(plain_label("Months"), None, *month_buttons))
        self._add_strip("months", [month_text(month) for month in MONTHS], "Each month stands for its 15th day.")
        tip = "The hours when the sun is {} over most of the region, in the selected months. They follow the region."
        hour_buttons = (
            button("Night", tip.format("down"), lambda: self._pick_by_daylight("night")),
            button("Day", tip.format("up"), lambda: self._pick_by_daylight("day")),
            button("All", "All 24 hours, the default", lambda: workspace.edit({"hours": HOURS})),
        )
        self.form.addRow(row(plain_label("Hours, UT"), None, *hour_buttons))
        self._add_strip("hours", [str(hour) for hour in HOURS], "Hours are Universal Time, and 24 is midnight.")
        self.add_choice("Index", "statistic", _STATISTICS, "How the index sums up the selected times.")

    def _add_strip(self, key: str, labels: Sequence[str], tip: str) -> None:
        strip = ToggleStrip(labels, lambda chosen, gesture: self.workspace.edit({key: chosen}, gesture))
        strip.setObjectName(key)
        strip.setAccessibleName(key)
        strip.setToolTip(plain_tip(f"{tip} {HOW_TO_USE}"))
        self.follow(lambda scenario: strip.show_selection(setting(scenario, key)))
        self.form.addRow(strip)

    def _pick_by_daylight(self, wanted: Daylight) -> None:
        workspace = self.workspace
        hours = daylight_hours(workspace.scenario, wanted)
        workspace.edit({"hours": hours or HOURS}, daylight=wanted)
        if not hours:
            workspace.tell(
                f"This region has no one {wanted}. The hours will follow as soon as you choose one that has."
            )

    def mouseReleaseEvent(self, event: object) -> None:
        """Keep a click between the controls from closing the panel."""


class WhenButton(PopupButton):
    """The button that names the selected times, and opens a panel of their controls."""

    def __init__(self, workspace: Workspace) -> None:
        section = TimeSection(workspace)
        super().__init__("", "", section)
        self._workspace, self._section = workspace, section
        self.setObjectName("when")
        self.setAccessibleName("When")
        workspace.scenarios_changed.connect(self._show)
        workspace.view_changed.connect(self._follow_target)
        self._editing = workspace.editing
        self._show()

    def _follow_target(self) -> None:
        if self._editing != self._workspace.editing:
            self._editing = self._workspace.editing
            self._show()

    def _show(self) -> None:
        scenario = self._workspace.scenario
        statistic = f", {STATISTIC_PHRASES[scenario.statistic]}" if scenario.statistic != "mean" else ""
        text = capitalised(when_text(scenario) + statistic)
        font = self.fontMetrics()
        widest_px = font.horizontalAdvance("Dec–Feb nights ")
        self.setText(font.elidedText(re.sub(r" \(.*\)", "", text), Qt.TextElideMode.ElideRight, widest_px))
        self.setToolTip(plain_tip(f"{text}\nThe months and hours that count. Default: all year."))
        if can_ask(scenario, Topic.TIMES):
            self._section.refresh()
