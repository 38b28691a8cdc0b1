"""Which place the Why tabs explain, and which cell a sorted row of Changes stands for."""

from pace_app.analysis.places import at_places
from pace_app.study.marks import Mark, places_marked

PIN = Mark(name="Recife", lat=-8.05, lon=-34.9)


def click_cell(analyst):
    canvas = analyst.window.maps.panes[0].canvas
    analyst.click(canvas, canvas.pixel_of(35, 45))
    analyst.wait()


def test_the_pin_is_explained_on_every_page_until_a_cell_is_chosen(analyst):
    workspace = analyst.workspace
    workspace.edit_each(lambda _: {"months": 2})
    workspace.drop_pin(PIN)
    tab = analyst.open_tab("inspector")

    def shows_the_pin():
        analyst.wait()
        if not tab.title.text().startswith("At the pin: Recife"):
            return False
        for summary, scenario in zip(tab.summaries, workspace.scenarios, strict=True):
            assert f"{at_places(scenario, places_marked([PIN])).index:.4f}" in summary.text()
        return True

    assert shows_the_pin() and len(tab.tables[1].table.rows) == 8
    analyst.click("stations.A.on")
    assert shows_the_pin()
    for title, page in (("Position error", tab.errors), ("Signal path", tab.path)):
        analyst.choose("inspector page", title)
        analyst.wait()
        assert "Recife" in page._sheet.title
    click_cell(analyst)
    assert not shows_the_pin() and "not the pin" in tab.title.text() and "Baghdad" in tab.path._sheet.title
    analyst.choose("inspector page", "Signals")
    analyst.choose("explained place", "The pinned place")
    assert shows_the_pin()
    click_cell(analyst)  # the same one again
    assert not shows_the_pin()
    workspace.change_view(cell=None)
    assert shows_the_pin()
    workspace.drop_pin(None)
    assert not shows_the_pin() and "Click a cell" in tab.title.text() and not tab.tables[0].rowCount()

    changes = analyst.open_tab("changes").table
    changes.horizontalHeader().sectionClicked.emit(0)
    assert changes.given_row(0) != 0
    changes.selectRow(0)
    assert workspace.places.text(workspace.selected_cell) == changes.item(0, 0).text()


def test_gps_explains_the_pin_or_the_cell_whichever_came_last(analyst):
    workspace = analyst.workspace
    analyst.choose("system", "GPS")
    workspace.drop_pin(PIN)
    tab = analyst.open_tab("place")
    for act, name in (
        (lambda: None, "Recife"),
        (lambda: click_cell(analyst), "Baghdad"),
        (lambda: workspace.drop_pin(PIN), "Recife"),
        (lambda: click_cell(analyst), "Baghdad"),
        (lambda: workspace.change_view(cell=None), "Recife"),
    ):
        act()
        analyst.open_tab("place")
        assert name in tab._title.text()
