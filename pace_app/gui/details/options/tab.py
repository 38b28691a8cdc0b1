"""The Options tab: which option to take, with the table, the plot and the maps behind that."""

import html
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout

from pace_app.analysis.options.decision import Brief, Decision, decide, decision_from
from pace_app.analysis.options.trials import Trials
from pace_app.base.words import sentences
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.gui.details.options.small_maps import SmallMaps
from pace_app.gui.details.tab import Tab
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.fitting import WrappingRow
from pace_app.gui.widgets.labels import ElidedLabel, highlighted, mute, plain_label
from pace_app.gui.widgets.plot_view import PlotView
from pace_app.gui.widgets.rows import row
from pace_app.gui.widgets.table_view import TableView
from pace_app.presentation.options import tables
from pace_app.presentation.options.answer import answer
from pace_app.presentation.options.cautions import named
from pace_app.presentation.options.cost_plot import cost_plot, unplotted_text
from pace_app.presentation.options.small_maps import small_panels, unmapped_text
from pace_app.presentation.setting_names import without_keys
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic
from pace_app.tables.text_table import TextTable

_TABLE, _PLOT, _MAPS, _SURE = "Table", "Cost plot", "Small maps", "How sure"
_PAGE_TIPS = {
    _TABLE: "Click a heading to sort, and a row to show that option on map B. Ctrl+C copies the table.",
    _PLOT: "Each option's index against its cost, labelled with its number in the table",
    _MAPS: "Every option's map, on one scale",
    _SURE: "The answer under each of the other assumptions",
}
_CHECKING = "Checking how sure that is…"


class OptionsActions(NamedTuple):
    """What the tab's buttons do."""

    search_closures: Callable[[], object]
    edit_costs: Callable[[], object]
    export_deck: Callable[[], object]


class OptionsTab(Tab):
    """The tab that sets all the options against the requirement and each other."""

    lines_wanted = 16.5
    has_own_finding = True

    def __init__(self, workspace: Workspace, worker: Worker, actions: OptionsActions) -> None:
        super().__init__(workspace)
        self._trying = SideWork(worker, "Trying other assumptions", self.refresh_soon, is_idle_work=True)
        self._asked: object = None
        self.decision: Decision | None = None  # the one on show, or None while an option is out of date
        self._page = _TABLE
        self.words = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.words.setAccessibleName("The answer")
        self.table, self.variants, self.plot = TableView(), TableView(), PlotView(legend="beside")
        self.table.setAccessibleName("The options")
        self.table.cellClicked.connect(self._show_row)
        self.table.cellActivated.connect(self._show_row)
        self.variants.setAccessibleName("The answer under each assumption")
        self.maps = SmallMaps(self._show_map)
        self._sureness, self._key = plain_label(wrap=True), ElidedLabel()
        self._sureness.setAlignment(Qt.AlignmentFlag.AlignTop)
        mute(self._key)
        self._pages = {
            name: button(name, tip, partial(self.show_page, name), checkable=True) for name, tip in _PAGE_TIPS.items()
        }
        self._close = button("Close or reopen stations…", "Try every set, and add the best", actions.search_closures)
        self._lay_out(actions)
        for event in (workspace.brief_changed, workspace.summaries_changed):
            event.connect(self.refresh_soon)
        workspace.results_forgotten.connect(self._trying.drop)
        self.show_page(_TABLE)

    def _lay_out(self, actions: OptionsActions) -> None:
        costs = button("Costs…", "Type every option's cost, and their unit", actions.edit_costs)
        deck = button("Export the deck…", "As PowerPoint, Excel or PDF", actions.export_deck)
        pages, buttons = row(*self._pages.values(), spacing_px=0), row(self._close, costs, deck)
        content, column = QHBoxLayout(), QVBoxLayout(self.body)
        for widget in (self.table, self.plot, self.maps, self.variants, self._sureness):
            content.addWidget(widget, 7 if widget in (self.plot, self.variants) else 3)
        column.setContentsMargins(6, 2, 6, 2)
        column.setSpacing(2)
        column.addWidget(self.words)
        column.addWidget(WrappingRow(pages, self._key, buttons, stretching=self._key, spacing_px=8))
        column.addLayout(content, 1)

    @property
    def is_behind(self) -> bool:
        return super().is_behind or self.maps.is_behind

    def show_page(self, name: str) -> None:
        self._page = name
        for title, page in self._pages.items():
            page.setChecked(title == name)
        self.table.setVisible(name in (_TABLE, _PLOT))
        self.plot.setVisible(name == _PLOT)
        self.maps.setVisible(name == _MAPS)
        self.variants.setVisible(name == _SURE)
        self._sureness.setVisible(name == _SURE)
        if self.decision:
            self._show_page(self.decision)

    def _show_row(self, shown_row: int) -> None:
        if self.decision:
            self._select(self.decision.standings[self.table.given_row(shown_row)].option.key)

    def _show_map(self, number: int) -> None:
        if self.decision:
            self._select(self.decision.comparable[number].option.key)

    def _select(self, key: int) -> None:
        if key in self.workspace.study.titles:  # the tab follows the list only after a moment
            option_list.select(self.workspace, [key])

    def hideEvent(self, event: object) -> None:
        """Stop trying other assumptions, which takes long and is for this tab alone. What was found is kept."""
        self._trying.drop()
        self._asked = None

    def _why_no_answer(self) -> str:
        """Say which option has no result, or nothing if they all have one."""
        study = self.workspace.study
        summaries = {key: self.workspace.summary_of(key) for key in study.titles}
        for key, summary in summaries.items():
            if summary and not summary.outcome:
                return f"“{study.titles[key]}” has no result. {without_keys(summary.failure)} F5 tries again."
        done = sum(map(bool, summaries.values()))
        return f"Computing the options: {done} of {len(summaries)} are done." if done < len(summaries) else ""

    def refresh(self) -> None:
        workspace, brief = self.workspace, Brief.of(self.workspace.study)
        self._close.setVisible(can_ask(workspace.scenarios[0], Topic.STATIONS))
        why_not = self._why_no_answer()
        for widget in (self.table, self.plot, self.maps, self.variants, self._sureness):
            widget.setEnabled(not why_not)
        if why_not:
            self.decision, self._asked = None, None
            self._trying.drop()
            self.words.setText(html.escape(why_not))
            return
        summaries = [workspace.summary_of(option.key) for option in brief.options]
        outcomes = [summary.outcome for summary in summaries if summary and summary.outcome]
        if self._asked != outcomes:  # and not again after a failure, or after a new cost or requirement
            self._asked = outcomes
            self._trying.want(outcomes, partial(decide, brief, False, known=workspace.outcomes))
        trials: Trials | None = self._trying.answer.trials if self._trying.answer else None
        self.decision = decision_from(brief, outcomes, trials)
        self._show_words(self.decision)
        self._show_page(self.decision)

    def _pending_text(self, decision: Decision) -> str:
        if self._trying.failure:
            return f"No other assumptions were tried. {without_keys(self._trying.failure)}"
        is_under_way = not self._trying.answer and can_ask(decision.reference.option.scenario, Topic.VARIANTS)
        return _CHECKING if is_under_way else ""

    def _show_words(self, decision: Decision) -> None:
        words, advice = answer(decision), ""
        if not decision.requirement.is_set:
            advice = "To find the cheapest that is good enough, set Need in the top bar, and give the options costs."
        plain = sentences(
            words.figures, "" if decision.trials else words.sureness, self._pending_text(decision), advice
        )
        outdated = named(each for each in decision.standings if self.workspace.costed.is_outdated(each.option))
        doubt = f"The stations of {outdated} have changed since the cost was given. Check Costs." if outdated else ""
        cautions = map(highlighted, (doubt, *words.cautions))
        self.words.setText(sentences(f"<b>{html.escape(words.headline)}</b>", html.escape(plain), *cautions))

    def _show_page(self, decision: Decision) -> None:
        remarks = {_TABLE: tables.table_key, _PLOT: unplotted_text, _MAPS: unmapped_text, _SURE: tables.conditions_text}
        self._key.show_text(remarks[self._page](decision))
        if self._page == _MAPS:
            self.maps.show_panels(small_panels(decision), self.workspace.view)
        elif self._page == _SURE:
            self.variants.show_table(tables.variants_table(decision) or TextTable(()))
            explanation = decision.trials.explanation if decision.trials else ""
            self._sureness.setText(sentences(answer(decision).sureness, self._pending_text(decision)) or explanation)
        else:
            self.table.show_table(tables.options_table(decision))
        if self._page == _PLOT:
            self.plot.show_plot(cost_plot(decision))
