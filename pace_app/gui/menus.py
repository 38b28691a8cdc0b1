"""The menu bar, which gives the keyboard a way to do what the mouse does outside the sidebar."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QWidget

from pace_app import __version__
from pace_app.base.folders import shipped
from pace_app.gui.background.recompute import Recomputer
from pace_app.gui.details.time_travel import TimeTravel
from pace_app.gui.files.documents import Documents
from pace_app.gui.files.dropping import Dropper
from pace_app.gui.files.exporting import Exporter
from pace_app.gui.files.memory import Leftover, Memory
from pace_app.gui.files.tables import TableFiles
from pace_app.gui.look.theme import THEME_TITLES, Theme
from pace_app.gui.maps.actions import show_whole_map, zoom_to_region
from pace_app.gui.maps.toolbar import LAYOUTS
from pace_app.gui.state import option_list
from pace_app.gui.state.workspace import Workspace
from pace_app.gui.tools.opener import Tools
from pace_app.gui.widgets.labels import no_mnemonic
from pace_app.gui.widgets.unfinished_typing import finish_typing_before_shortcuts
from pace_app.scenario.scenario import Scenario
from pace_app.study.examples import examples

_GUIDE = """<p>Omega was a worldwide radionavigation system with eight stations. A user needs three usable signals for a
fix. Each map shows the chance of that in each cell, and <b>P_SA</b> is its mean over the weighted cells.</p>
<ol><li>In the top bar, choose <b>where</b> and <b>when</b>. A and B share them.</li>
<li>Make your change to <b>B</b> in the sidebar. <b>Copy A → B</b> starts again.</li>
<li>The sentence under the maps is the answer. <b>B − A</b> shows where, and the tabs say when and why.</li>
<li><b>Export</b> makes the slide, the data or a full report.</li></ol>
<p>To choose among many options, add them to the list, set <b>Need</b>, and give them costs. The <b>Options</b> tab
names the cheapest that is good enough, and exports the deck.</p>
<p>Set the system to <b>GPS</b> to see where precision approaches (LPV200) are available.</p>
<p>On a map, the arrow keys move from cell to cell, + and − zoom, and Space uses the tool.</p>"""
_ABOUT = f"""<h3>PACE {__version__}</h3><p>Performance Assessment and Coverage Evaluation, after the US Coast Guard's
workstation of 1990 and the model of P. B. Morris.</p><p>The bundled coverage is modelled, not measured.</p>
<p>PACE is under the MIT licence, and uses Qt under the GNU LGPL, version 3.</p>"""


class MenuTargets(NamedTuple):
    """The parts of the window that the menus act on."""

    window: QMainWindow
    workspace: Workspace
    documents: Documents
    memory: Memory
    exporter: Exporter
    tables: TableFiles
    dropper: Dropper
    tools: Tools
    theme: Theme
    toggle_drawer: Callable[[], None]
    toggle_sidebar: Callable[[], None]
    search: QWidget
    travel: TimeTravel
    recomputer: Recomputer
    fill_options_menu: Callable[[QMenu], None]


def _fill_recent(menu: QMenu, targets: MenuTargets) -> None:
    menu.clear()
    for path in targets.memory.recent_files():
        menu.addAction(no_mnemonic(str(path)), partial(targets.documents.open_path, path))
    menu.addSeparator()
    last = Leftover(targets.memory.last, is_from_crash=False)
    menu.addAction("The study from &last time", partial(targets.documents.restore, last)).setEnabled(
        os.access(last.path, os.R_OK)
    )


def _add_file_menu(menu: QMenu, targets: MenuTargets) -> None:
    documents, exporter = targets.documents, targets.exporter
    menu.addAction("&New study", "Ctrl+N", documents.new)
    menu.addAction("&Open…", "Ctrl+O", lambda: documents.open(targets.dropper.open))
    recent = menu.addMenu("Open &recent")
    recent.aboutToShow.connect(partial(_fill_recent, recent, targets))
    questions = menu.addMenu("E&xamples")
    for example in examples():
        questions.addAction(example.question, partial(documents.open_example, example))
    menu.addSeparator()
    menu.addAction("&Save study", "Ctrl+S", documents.save)
    menu.addAction("Save study &as…", "Ctrl+Shift+S", documents.save_as)
    menu.addAction("Save s&cenario…", documents.save_scenario)
    menu.addSeparator()
    menu.addAction("&Export…", "Ctrl+E", lambda: exporter.ask())
    menu.addAction("Export the &deck…", exporter.ask_for_deck)
    menu.addAction("Export re&port…", exporter.ask_for_report)
    menu.addSeparator()
    menu.addAction("&Quit", "Ctrl+Q", targets.window.close)


def _add_edit_menu(menu: QMenu, targets: MenuTargets) -> None:
    workspace = targets.workspace
    undo = menu.addAction("&Undo", "Ctrl+Z", workspace.undo)
    redo = menu.addAction("&Redo", workspace.redo)
    redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])

    def enable() -> None:
        undo.setEnabled(workspace.can_undo)
        redo.setEnabled(workspace.can_redo)

    workspace.history_changed.connect(enable)
    enable()
    menu.addSeparator()
    menu.addAction("&Find a place", "Ctrl+F", lambda: targets.search.setFocus(Qt.FocusReason.ShortcutFocusReason))
    menu.addAction("&Copy picture", "Ctrl+Shift+C", lambda: targets.exporter.copy())
    menu.addSeparator()
    for number, name in enumerate(("A", "B", "Both"), 1):
        menu.addAction(f"Edit {name}", f"Ctrl+{number}", partial(workspace.choose_target, name))
    menu.addAction("Edit all the options", "Ctrl+4", partial(option_list.select_all, workspace))


def _add_view_menu(menu: QMenu, targets: MenuTargets) -> None:
    workspace = targets.workspace
    for (layout, (_, title)), key in zip(LAYOUTS.items(), ("F6", "F7", "F4", "F8"), strict=True):
        menu.addAction(title, key, partial(workspace.change_view, layout=layout))
    menu.addSeparator()
    menu.addAction("Zoom to &region", "Ctrl+R", partial(zoom_to_region, workspace))
    menu.addAction("&Whole map", "Ctrl+0", partial(show_whole_map, workspace))
    menu.addSeparator()
    menu.addAction("Open or fold the &details", "F9", targets.toggle_drawer)
    menu.addAction("Show or hide the &sidebar", "F10", targets.toggle_sidebar)
    themes, one_of = menu.addMenu("&Theme"), QActionGroup(menu)
    for name, title in THEME_TITLES.items():
        action = one_of.addAction(themes.addAction(title, partial(targets.theme.choose, name)))
        action.setCheckable(True)
        action.setChecked(name == targets.theme.name)
    menu.addSeparator()
    menu.addAction("&Play the hours", "Ctrl+P", targets.travel.toggle_play)


def _add_weights_menu(menu: QMenu, targets: MenuTargets) -> None:
    by_area = menu.addAction("&Weight cells by their area")
    by_area.setCheckable(True)
    by_area.triggered.connect(lambda is_on: targets.workspace.edit({"area_weighted": is_on}))
    menu.aboutToShow.connect(lambda: by_area.setChecked(targets.workspace.scenario.area_weighted))
    menu.addSeparator()
    menu.addAction("&Import weights or a region…", lambda: targets.tables.import_weights())
    menu.addAction("&Export weights…", targets.tables.export_weights)


class _Source(NamedTuple):
    """A kind of data that PACE supplies unless the user gives a file."""

    title: str
    key: str  # a system that does not read it is not offered the menu
    file_of: Callable[[Scenario], Path | None]
    own_name: str  # of PACE's own data
    use_own: tuple[str, Callable[[], object]]  # an item's text, and what it does
    use_file: tuple[str, Callable[[], object]]

    def is_offered(self, workspace: Workspace) -> bool:
        return self.key in (*workspace.system.schema.keys, workspace.scenario.system)


def _sources(targets: MenuTargets) -> list[_Source]:
    tables, workspace = targets.tables, targets.workspace
    return [
        _Source(
            "&Coverage",
            "coverage",
            lambda scenario: scenario.coverage,
            "modelled",
            ("Use the mo&delled coverage", lambda: workspace.edit({"coverage": None})),
            ("Use a &coverage file…", lambda: tables.use_coverage()),
        ),
        _Source(
            "&Phase errors",
            "accuracy",
            lambda scenario: scenario.accuracy_or_default.phase_errors,
            "modelled",
            ("Use only modelled &phase errors", tables.drop_phase_errors),
            ("Use &measured phase errors…", lambda: tables.use_phase_errors()),
        ),
        _Source(
            "&Ground",
            "ground",
            lambda scenario: scenario.ground,
            "from the climate",
            ("Use the c&limate's ground", lambda: workspace.edit({"ground": None})),
            ("Use a &ground map…", lambda: tables.use_ground()),
        ),
        _Source(
            "&Constellation",
            "gps",
            lambda scenario: scenario.gps.almanac,
            "nominal",
            ("Use the nominal &constellation", tables.drop_almanac),
            ("Use an al&manac…", lambda: tables.use_almanac()),
        ),
    ]


def _add_source_menu(parent: QMenu, source: _Source, workspace: Workspace) -> None:
    """Add a submenu whose title and tick say which data the option being edited uses."""
    menu = parent.addMenu(source.title)
    own, from_file = menu.addAction(*source.use_own), menu.addAction(*source.use_file)
    for action in (own, from_file):
        action.setCheckable(True)

    def offer() -> None:
        for action in (menu.menuAction(), own, from_file):
            action.setVisible(source.is_offered(workspace))

    def show_in_use() -> None:
        path = source.file_of(workspace.scenario)
        menu.setTitle(f"{source.title}: {no_mnemonic(path.name[:60]) if path else source.own_name}")
        own.setChecked(path is None)
        from_file.setChecked(path is not None)

    parent.aboutToShow.connect(show_in_use)
    workspace.scenarios_changed.connect(offer)
    workspace.view_changed.connect(offer)
    offer()


def _add_study_menu(menu: QMenu, targets: MenuTargets) -> None:
    workspace = targets.workspace
    targets.fill_options_menu(menu.addMenu("&Options"))
    _add_weights_menu(menu.addMenu("Region and &weights"), targets)
    menu.addAction("Open a rou&te…", lambda: targets.tables.use_track())
    menu.addSeparator()
    heading = menu.addAction("Data")
    heading.setEnabled(False)
    menu.aboutToShow.connect(lambda: heading.setText(f"Data of option {workspace.view.editing}"))
    sources = _sources(targets)
    menu.aboutToShow.connect(lambda: heading.setVisible(any(each.is_offered(workspace) for each in sources)))
    for source in sources:
        _add_source_menu(menu, source, workspace)
    menu.addSeparator()
    menu.addAction("&Recompute", "F5", targets.recomputer.again)


def _add_tools_menu(menu: QMenu, targets: MenuTargets) -> None:
    menu.addAction("Which stations to &close or reopen…", targets.tools.show_closures)
    menu.addAction("Pla&n, sweep and sensitivity…", "Ctrl+L", targets.tools.show_planning_tool)
    menu.addSeparator()
    menu.addAction("&Signal, recordings and flares…", "Ctrl+I", targets.tools.show_signal_tool)
    menu.addAction("Receiver l&ogs…", "Ctrl+G", targets.tools.show_log_tool)
    menu.addSeparator()
    menu.addAction("&Airway safety…", targets.tools.show_airway_tool)
    menu.addAction("Availability from &failure and renewal rates…", targets.tools.show_renewal_tool)


def _add_help_menu(menu: QMenu, targets: MenuTargets) -> None:
    menu.addAction("&Manual", "F1", targets.tools.show_manual)
    menu.addAction("&Quick guide", lambda: QMessageBox.about(targets.window, "Quick guide", _GUIDE))
    menu.addSeparator()
    menu.addAction(
        "&Licences and notices", lambda: targets.tools.show_manual().show_page(shipped("docs") / "notices.md")
    )
    menu.addAction("&About PACE", lambda: QMessageBox.about(targets.window, "About PACE", _ABOUT))


def add_menus(targets: MenuTargets) -> None:
    bar = targets.window.menuBar()
    _add_file_menu(bar.addMenu("&File"), targets)
    _add_edit_menu(bar.addMenu("&Edit"), targets)
    _add_view_menu(bar.addMenu("&View"), targets)
    _add_study_menu(bar.addMenu("&Study"), targets)
    _add_tools_menu(bar.addMenu("T&ools"), targets)
    _add_help_menu(bar.addMenu("&Help"), targets)
    finish_typing_before_shortcuts(bar)
