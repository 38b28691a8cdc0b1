import pytest
from PySide6.QtWidgets import QCheckBox

from pace_app import evaluate
from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.controls.reliability import ReliabilityEditor
from pace_app.gui.maps.actions import add_station


def sections_on_show(analyst):
    return {section.heading.text() for section in analyst.window.sidebar.sections if not section.isHidden()}


def test_a_made_up_system_reaches_the_panes_the_controls_and_the_tabs(glow, analyst):
    analyst.choose("system", "Glow")
    analyst.sees_the_true_answers()
    pane, details = analyst.window.maps.panes[1], analyst.window.details
    assert pane.headings[0].headline.text() == "37.50%" and "A cosine" in pane.footnote.text()
    assert not sections_on_show(analyst) and analyst.control("when").isVisible()
    assert not pane.panel.stations and not details.isTabVisible(details.indexOf(details.stations))
    analyst.choose("layer", "Nearness")
    analyst.click(pane.canvas, pane.canvas.pixel_of(25, 45))
    assert pane.panel.layer.title == "Nearness" and details.currentWidget() is details.changes
    details.show_tab(details.times)
    analyst.press("Copy B → A")
    analyst.wait()
    assert details.times.grid.chart.layer.values[0, 0] == 0 and not analyst.workspace.warnings
    add_station(analyst.workspace, (10, 10))
    assert "the station tool is for Omega, GPS or Loran" in analyst.workspace.message


def test_made_up_transmitters_get_the_station_list_and_its_editors(beacon, analyst):
    workspace = analyst.workspace
    analyst.choose("system", "Beacon")
    assert sections_on_show(analyst) == {"Stations", "Reliability and receivers"}
    switches = [box.text() for box in analyst.window.sidebar.findChildren(QCheckBox) if box.isVisible()]
    assert switches == ["Zero", "North", "East", "Corner"]
    analyst.click("stations.N.on")
    analyst.type("stations.E.power_kw", "250")
    analyst.sees_the_true_answers()
    assert workspace.scenario.name == "Beacon, North off, East 250 kW"
    assert [station.label for station in analyst.window.maps.panes[1].panel.stations][:2] == ["Z Zero", "N North"]

    analyst.press("Station outages…")
    editor = analyst.window.findChild(ReliabilityEditor)
    analyst.type("stations.Z.unscheduled_off_air", "0.5", editor)
    editor.accept()
    analyst.press("Add…")
    editor = analyst.window.findChild(NetworkEditor)
    editor.rows[-1].place.insert("spare")
    editor.accept()
    zero, *_, spare = workspace.scenario.transmitters
    assert zero.outages.unscheduled == 0.5 and (spare.site.name, spare.power_kw) == ("Spare", 400)

    for lon in range(9):  # more than Omega has rows for
        add_station(workspace, (-60, -150 + lon))
    assert analyst.control(f"stations.{workspace.scenario.transmitters[13].site.id}.on").isVisible()
    analyst.choose("network", "Lone")
    analyst.sees_the_true_answers()
    assert len(workspace.scenario.transmitters) == 1 and not workspace.message


def test_made_up_transmitters_get_the_ranking_the_plans_and_the_sensitivity(beacon, how_sure, analyst):
    analyst.choose("system", "Beacon")
    analyst.click("stations.Z.on")
    tab = analyst.open_tab("stations")
    assert [len(table.table.rows) for table in tab.tables] == [4, 3]
    assert "It is a loss under every assumption tried" in analyst.window.finding.text()

    tool = analyst.window.tools.show_planning_tool()
    assert all(tool.tabs.isTabVisible(number) for number in range(tool.tabs.count()))
    tool.tabs.setCurrentIndex(6)
    analyst.press("Compute", tool)
    analyst.wait()
    assert [row[0] for row in tool.table.table.rows] == ["As given", "A shorter reach", "A longer reach"]
    tool.tabs.setCurrentIndex(4)
    analyst.press("Compute", tool)
    analyst.wait()
    a, b = analyst.workspace.scenarios
    assert b.transmitters[-1].power_kw == pytest.approx(100) and evaluate(b).index > evaluate(a).index
