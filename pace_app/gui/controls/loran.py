"""The controls for Loran's accuracy, its references, its receiver and its losses."""

from functools import partial

from PySide6.QtWidgets import QWidget

from pace_app.earth.sites import Site
from pace_app.gui.controls.network import SiteEditor, SiteRow
from pace_app.gui.controls.section import Section
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import PANES, Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.loran.network import MOST_STATIONS
from pace_app.models.loran.range_errors import FEWEST_SIGNALS
from pace_app.scenario.loran import table as limits
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import Scenario, own_table
from pace_app.systems.loran.references import references_at, sites_as_given
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic

_CORRECTIONS = {
    "repeatable": "Repeatable",
    "differential": "Differential",
    "modelled": "Absolute, ASF modelled",
    "none": "Absolute, uncorrected",
}
_CORRECTIONS_TIP = (
    "What is done about the ASF, the delay that land adds. Repeatable accuracy leaves it out, as in returning to a "
    "place. Differential corrections leave a few metres near a reference, and a model 110 m. Default: Repeatable."
)
_UNLIKE_KINDS = (
    "{letter} has repeatable accuracy, which leaves out the delay over land, so it flatters {letter}. "
    "To see what corrections gain, set them against none."
)
_REFERENCES_EXPLANATION = (
    "With a reference, the corrections are differential, and are worse the further it is. A right click on a map "
    "also adds one, and the station tool drags it."
)


class ReferenceEditor(SiteEditor):
    """A dialog that adds, moves and removes differential references."""

    def __init__(self, workspace: Workspace, parent: QWidget) -> None:
        super().__init__(workspace, parent, "Differential references", _REFERENCES_EXPLANATION)
        self.rows: list[SiteRow] = []
        self.add_headings("Name", "Place", "Latitude", "Longitude")
        self.column.insertWidget(2, row(button("Add a reference", "Then type its place", self.add_new), None))
        self._table = own_table(workspace.scenario, Loran)
        for site in sites_as_given(workspace.scenario):
            self._add(site)

    def add_new(self) -> None:
        self._add(Site("", "", 0, 0))
        self.rows[-1].place.setFocus()

    def _add(self, site: Site) -> None:
        self.rows.append(added := SiteRow(site))
        self.watch_place(added)
        self.add_line(added.widgets, partial(self.rows.remove, added))

    def restore_defaults(self) -> None:
        self.remove_lines()

    def settings(self) -> dict[str, object]:
        sites = [site for site in (each.edited() for each in self.rows) if site != Site("", "", 0, 0)]
        without = None if self._table.corrections == "differential" else self._table.corrections
        return references_at(sites) | {"loran.corrections": "differential" if sites else without}


class LoranAccuracySection(Section):
    """The controls for the accuracy that is needed, and for the corrections that help to reach it."""

    topic = Topic.GROUND_WAVE

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Accuracy")
        self._limit = NumberBox(0.1, limits.LARGEST_LIMIT_M, " m", decimals=1)
        tip = "The largest acceptable 95% error. Linked options share it. “Need” has the published limits."
        self._limit.setToolTip(plain_tip(f"{tip} Default: {Loran().limit_m:g} m."))
        self._limit.valueChanged.connect(self._choose_limit)
        self.add("95% error within", self._limit, "loran.limit_m")
        self._corrections = Choice(_CORRECTIONS, self._choose_corrections, _CORRECTIONS_TIP)
        self.add("Kind", self._corrections, "loran.corrections")
        self._references = button("", "Add, move and remove differential references", self._edit_references)
        self._references.setObjectName("loran.references")
        self.form.addRow(row(None, self._references))
        self.follow(self._show)
        self._offer: Offer | None = None
        self._were_unlike = False
        workspace.scenarios_changed.connect(self._follow_kinds)

    def _follow_kinds(self) -> None:
        """Offer a fair rival when one pane's accuracy becomes absolute, while the other's is still repeatable."""
        workspace = self.workspace
        kinds = [own_table(each, Loran).corrections for each in workspace.scenarios if can_ask(each, self.topic)]
        were_unlike, self._were_unlike = self._were_unlike, len(kinds) == 2 and kinds.count("repeatable") == 1
        if not self._were_unlike:
            workspace.withdraw_offer(self._offer)
        elif not were_unlike:
            letter = PANES[kinds.index("repeatable")]
            self._offer = Offer(_UNLIKE_KINDS.format(letter=letter), f"Make {letter} uncorrected", self._make_absolute)
            workspace.make_offer(self._offer)

    def _make_absolute(self) -> None:
        kinds = [own_table(each, Loran).corrections for each in self.workspace.scenarios]
        self.workspace.edit_each(lambda pane: {"loran.corrections": "none"} if kinds[pane] == "repeatable" else {})

    def _choose_limit(self, limit_m: float) -> None:
        """Set the limit, which is part of the question: options with different limits cannot be ranked."""
        edit = self.workspace.edit_all if self.workspace.is_linked else self.workspace.edit_selected
        edit(lambda scenario: {"loran.limit_m": limit_m} if can_ask(scenario, self.topic) else {})

    def _choose_corrections(self, corrections: str) -> None:
        if corrections == "differential" and not own_table(self.workspace.scenario, Loran).references:
            self._show(self.workspace.scenario)
            self._edit_references()
        else:
            self.workspace.edit({"loran.corrections": corrections})

    def _edit_references(self) -> None:
        editor = ReferenceEditor(self.workspace, self)
        editor.open()
        if not editor.rows:
            editor.add_new()

    def _show(self, scenario: Scenario) -> None:
        table = own_table(scenario, Loran)
        self._limit.show_value(table.limit_m)
        self._corrections.show_value(table.corrections)
        self._references.setText(f"References ({len(table.references)})…" if table.references else "References…")


class LoranReceiverSection(Section):
    """The controls for the receiver's figures, and for the signals' losses."""

    topic = Topic.GROUND_WAVE

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace, "Receiver and losses", is_open=False)
        decibels = partial(NumberBox, -limits.MOST_DB, limits.MOST_DB, " dB")
        box = NumberBox(FEWEST_SIGNALS, MOST_STATIONS, decimals=0)
        self.add_number("Stations needed", "min_signals", box, "The fewest usable stations that give a fix.")
        tip = "A usable signal stands this far above the noise in 30 kHz. It is assumed. Marine studies use 0 dB."
        self.add_number("Signal to noise above", "loran.snr_db", decibels(), tip)
        tip = "A range's error with no noise. It is assumed. US studies use 6 m, and Korea measured 2.1 to 5.4 m."
        self.add_number("Jitter", "loran.jitter_m", NumberBox(0, limits.LARGEST_JITTER_M, " m"), tip)
        box = NumberBox(0.01, limits.LONGEST_INTEGRATION_S, " s")
        self.add_number("Integration", "loran.integration_s", box, "How long the receiver averages pulses.")
        tip = "What clipping takes off the noise. About 12 dB is claimed. None is assumed, as other noise is left out."
        self.add_number("Noise credit", "loran.noise_credit_db", decibels(), tip)
        tip = "Taken from every signal. None is assumed, though ten Korean readings are 13 dB below the model."
        self.add_number("Further loss", "loran.loss_db", decibels(), tip)
        tip = "A station is dropped beyond this, where the sky wave swamps the ground wave."
        self.add_number("Range up to", "loran.max_range_km", NumberBox(*limits.RANGE_LIMITS_KM, " km", 100), tip)
        box = NumberBox(*limits.LAND_CAP_LIMITS_S_M, " S/m", 0.001)
        tip = "The best conductivity that the climate's land may have. Your own ground map is not capped."
        self.add_number("Land at most", "loran.land_cap_s_m", box, tip)
