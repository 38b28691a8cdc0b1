"""What the menus and the top bar say is on show."""

import re

from pace_app.base.folders import shipped
from pace_app.gui.state.option_list import copy_into
from tests.readers.every_reader import READERS


def items(menu):
    """Return a menu's visible items by their plain text, as it opens."""
    menu.aboutToShow.emit()
    shown = (action for action in menu.actions() if action.isVisible() and action.text())
    return {re.sub("&(.)", r"\1", action.text()): action for action in shown}


def test_the_menus_match_the_manual_and_name_the_data_and_the_top_bar_names_the_network(analyst, write):
    workspace = analyst.workspace
    menus = {action.text().replace("&", ""): action.menu() for action in analyst.window.menuBar().actions()}
    assert list(menus) == ["File", "Edit", "View", "Study", "Tools", "Help"]
    manual = " ".join(" ".join(page.read_text(encoding="utf-8").split()) for page in shipped("docs").rglob("*.md"))
    paths = re.findall(r"\*(\w+) ▸ ([^*▸]+)", manual)
    assert len(paths) > 5
    for menu, item in paths:
        assert any(text.startswith(item.strip()) for text in items(menus[menu])), (menu, item)

    def ticked(title):
        return [text for text, action in items(items(menus["Study"])[title].menu()).items() if action.isChecked()]

    assert ticked("Ground: from the climate") == ["Use the climate's ground"]
    analyst.window.worker.stop()  # the names do not wait for results
    workspace.edit({"ground": write("R&D.csv", READERS["ground.csv"].sample)})
    assert ticked("Ground: R&D.csv") == ["Use a ground map…"] and "Data of option B" in items(menus["Study"])
    analyst.menu("Use the climate's ground")
    assert ticked("Ground: from the climate") == ["Use the climate's ground"]

    system = analyst.control("system")
    analyst.choose("network", "Today's transmitters")
    assert system.currentText() == "Omega / Today's transmitters"
    copy_into(workspace, 0)
    assert system.currentText() == "Today's transmitters"
    assert "hearing" in system.toolTip() and "Omega" not in system.toolTip()
    workspace.link(False)
    analyst.choose("network", "Alpha (RSDN-20)")
    assert system.currentText() == "Alpha (RSDN-20)"
    analyst.choose("system", "GPS")
    assert ticked("Constellation: nominal") == ["Use the nominal constellation"]
    assert not any(text.startswith("Ground") for text in items(menus["Study"]))
