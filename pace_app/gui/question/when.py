"""The months, the hours, and the statistic over them."""

from collections.abc import Sequence

from pace_app.earth.daylight import has_one_night, night_hours
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sun import HOURS, MONTHS
from pace_app.gui.controls.section import Section, setting
from pace_app.gui.controls.toggle_strip import HOW_TO_USE, ToggleStrip
from pace_app.gui.widgets import button, plain_label, plain_tip, row
from pace_app.gui.workspace import Workspace
from pace_app.systems.system import Topic
from pace_app.systems.times import STATISTIC_PHRASES, month_text

_STATISTICS = {name: phrase.capitalize() for name, phrase in STATISTIC_PHRASES.items()}


class TimeSection(Section):
    """The controls for the months, the hours and the statistic."""

    topic = Topic.TIMES

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Time")
        month_buttons = (
            button("Dec–Feb", "Northern winter", lambda: workspace.edit({"months": (12, 1, 2)})),
            button("Jun–Aug", "Northern summer", lambda: workspace.edit({"months": (6, 7, 8)})),
            button("All", "All twelve months, the default", lambda: workspace.edit({"months": MONTHS})),
        )
        self.form.addRow(row(plain_label("Months"), None, *month_buttons))
        self._add_strip("months", [month_text(month) for month in MONTHS], "Each month stands for its 15th day.")
        tip = "The hours when the sun is {} over most of the weighted region, in the selected months"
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

    def _pick_by_daylight(self, wanted: str) -> None:
        weights = self.workspace.weights(self.workspace.editing)
        night = night_hours(REPORT_CELLS, weights, self.workspace.scenario.months)
        hours = [hour for hour in HOURS if (hour in night) == (wanted == "night")]
        if not has_one_night(REPORT_CELLS, weights):
            self.workspace.tell(f"Choose a region first. Round the whole globe it is always {wanted} somewhere.")
        elif not hours:
            self.workspace.tell(f"It is never {wanted} over most of this region in the selected months.")
        else:
            self.workspace.edit({"hours": hours})
