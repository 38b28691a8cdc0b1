def test_a_made_up_system_reaches_the_panes_the_controls_and_the_tabs(beacon, analyst):
    analyst.choose("system", "Beacon")
    analyst.sees_the_true_answers()
    pane, details = analyst.window.maps.panes[1], analyst.window.details
    assert pane.headings[0].headline.text() == "37.50%" and "A cosine" in pane.footnote.text()
    assert [station.label for station in pane.panel.stations] == ["Z Zero"]
    shown = {section.heading.text() for section in analyst.window.sidebar.sections if not section.isHidden()}
    assert not shown and analyst.control("when").isVisible()
    analyst.choose("layer", "Nearness")
    analyst.click(pane.canvas, pane.canvas.pixel_of(25, 45))
    assert pane.panel.layer.title == "Nearness" and details.currentWidget() is details.changes
    details.show_tab(details.times)
    analyst.press("Copy B → A")
    analyst.wait()
    assert details.times.grid.chart.layer.values[0, 0] == 0 and not analyst.workspace.warnings
