"""The sidebar's sections for GPS: the monitor stations, the approach and the satellites."""

from functools import partial

from PySide6.QtWidgets import QWidget

from pace_app.base.errors import InputError
from pace_app.gui.controls.monitor_network import MonitorEditor
from pace_app.gui.controls.section import Section
from pace_app.gui.controls.switch_grid import Switch, SwitchGrid
from pace_app.gui.maps.actions import switch_station
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.inputs import NumberBox
from pace_app.gui.widgets.labels import ElidedLabel, plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.gps.bundled import AGENCIES
from pace_app.models.gps.monitor import MOST_SNAPSHOTS
from pace_app.scenario.gps.table import (
    HIGHEST_K_T,
    HIGHEST_OUTAGE_PROBABILITY,
    LARGEST_CLOCK_ERROR_M,
    LOWEST_FAULT_PROBABILITY,
    LOWEST_K_T,
    RANGE_ERRORS_M,
    USUAL_MASK_DEG,
)
from pace_app.scenario.scenario import Scenario
from pace_app.systems.gps.phrases import orbits_text
from pace_app.systems.gps.solution import constellation
from pace_app.systems.system import Topic

_WEIGHTINGS = {"integrity": "By MMU (W_I)", "fault-free": "Fault free (W_ff)"}


class MonitorSection(Section):
    """A switch for each GPS monitor station."""

    topic = Topic.MONITOR

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Monitor stations")
        self.form.addRow(row(None, *self.station_buttons(lambda: MonitorEditor(workspace, self))))
        self._switches = SwitchGrid("monitor station", 2, self._switch)
        self.form.addRow(self._switches)
        self.follow(self._show)

    def _switch(self, name: str, on: bool) -> None:
        switch_station(self.workspace, name, on)

    def _show(self, scenario: Scenario) -> None:
        self._switches.show_switches([Switch(s.label, s.label, s.on, s.agency) for s in scenario.gps.network])


class ApproachSection(Section):
    """The controls for the monitor's masks and threshold, and for the aircraft's approach."""

    topic = Topic.MONITOR

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Monitoring and approach")
        tip = "Sets of ranges, 5 minutes apart, in one estimate. More lower the MMU, but can dilute a late fault."
        self.add_number("Snapshots", "gps.snapshots", NumberBox(1, MOST_SNAPSHOTS, decimals=0), tip)
        self._masks = {agency: self._add_mask(agency) for agency in (None, *AGENCIES)}
        self.add_number("User mask", "gps.mask_deg", NumberBox(0, 90, "°"), "The aircraft's lowest elevation.")
        tip = "Standard deviations at which the monitor alerts. It sets the rate of false alerts."
        self.add_number("Threshold (k_T)", "gps.k_t", NumberBox(LOWEST_K_T, HIGHEST_K_T, step=0.1), tip)
        tip = "The largest acceptable VPL. Above 18.1 m the fault-present requirement is the stricter."
        self.add_number("Alert limit", "gps.alert_limit_m", NumberBox(0.1, 1000, " m"), tip)
        self.add_choice("Weighting", "gps.weighting", _WEIGHTINGS, "How the aircraft weighs each satellite's range.")
        tip = "The error of each monitor station's clock, as a range (Eq. 32)."
        self.add_number(
            "Station clocks", "gps.station_clock_error_m", NumberBox(0, LARGEST_CLOCK_ERROR_M, " m", 0.1), tip
        )
        tip = "A healthy satellite's orbit and clock error, as a range (σ_ure)."
        self.add_number("Range error", "gps.range_error_m", NumberBox(*RANGE_ERRORS_M, " m", 0.05), tip)
        tip = "The chance that a satellite develops a fault in an hour. It sets K_md (Table 9)."
        box = NumberBox(LOWEST_FAULT_PROBABILITY, 1, step=1e-4, decimals=8)
        self.add_number("Fault probability", "gps.fault_probability", box, tip)
        tip = "The share of the time that each satellite is out of service (§5.3). The paper assumes none."
        self._outages = NumberBox(0, 100 * HIGHEST_OUTAGE_PROBABILITY, "%", 0.5, 4)
        self._outages.setToolTip(plain_tip(tip))
        key = "gps.satellite_outage_probability"
        self._outages.valueChanged.connect(lambda percent: workspace.edit({key: round(percent / 100, 8)}))
        self.add("Satellite outages", self._outages, key)
        self.follow(self._show)

    def _add_mask(self, agency: str | None) -> NumberBox:
        box = NumberBox(0, 90, "°")
        whose = f"{agency} monitor stations" if agency else "every monitor station"
        box.setToolTip(plain_tip(f"The lowest elevation for {whose}. Default: {USUAL_MASK_DEG:g}°."))
        box.valueChanged.connect(partial(self._set_mask, agency))
        self.add(f"    {agency}" if agency else "Station mask", box, f"gps.station_mask_deg {agency or ''}".strip())
        return box

    def _set_mask(self, agency: str | None, mask_deg: float) -> None:
        """Set the elevation mask of one agency's monitor stations, or of every station if `agency` is None."""

        def settings(scenario: Scenario) -> dict[str, object]:
            masks = {each: mask_deg if agency in (each, None) else scenario.gps.mask_of(each) for each in AGENCIES}
            return {"gps.station_mask_deg": masks if len(set(masks.values())) > 1 else mask_deg}

        self.workspace.edit_system(self.workspace.system, settings)

    def _show(self, scenario: Scenario) -> None:
        self._outages.show_value(100 * scenario.gps.satellite_outage_probability)
        used = {station.agency for station in scenario.gps.network}
        for agency, box in self._masks.items():
            box.show_value(scenario.gps.mask_of(agency) if agency else min(map(scenario.gps.mask_of, used)))
            self.form.setRowVisible(box, agency is None or agency in used)


class SatelliteSection(Section):
    """The source of the orbits, and a switch for each satellite."""

    topic = Topic.MONITOR

    def __init__(self, workspace: Workspace, almanac_buttons: QWidget) -> None:
        super().__init__(workspace, "Satellites", is_open=False)
        self._source = ElidedLabel()
        self._switches = SwitchGrid("satellite", 5, self._switch)
        for widget in (almanac_buttons, self._source, self._switches):
            self.form.addRow(widget)
        self.follow(self._show)
        workspace.answers_changed.connect(self.refresh)  # the almanac may have changed on disk

    def _switch(self, name: str, on: bool) -> None:
        almanac = self.workspace.scenario.gps.almanac

        def settings(scenario: Scenario) -> dict[str, object]:
            off = [each for each in scenario.gps.satellites_off if each != name]
            if not on:
                off.append(name)
            return {"gps.satellites_off": off} if scenario.gps.almanac == almanac else {}

        self.workspace.edit_system(self.workspace.system, settings)

    def _show(self, scenario: Scenario) -> None:
        gps = scenario.gps
        try:
            every = constellation(gps)
        except InputError:  # the pane shows the error
            every = ()
        self._source.show_text(f"By {'PRN' if gps.almanac else 'slot'}: {orbits_text(gps)}")
        switches = [
            Switch(
                each.name,
                each.name.removeprefix("PRN "),
                each.is_healthy and each.name not in gps.satellites_off,
                "" if each.is_healthy else "unhealthy in the almanac",
                each.is_healthy,
            )
            for each in every
        ]
        self._switches.show_switches(switches)
