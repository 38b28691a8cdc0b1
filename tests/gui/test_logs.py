import pytest
from PySide6.QtCore import QPointF

from pace_app.gui.tools.logs.tool import LogTool
from tests.made_up_logs import write_wandering_nmea


@pytest.fixture
def tool(analyst, tmp_path):
    analyst.window.dropper.open(write_wandering_nmea(tmp_path / "roof.txt", 6000))
    analyst.wait()
    return analyst.window.findChild(LogTool)


def test_a_dropped_log_is_shown_and_its_bound_is_dragged(analyst, tool, qtbot):
    assert tool.isVisible() and "fixes 6,000" in tool.words.toPlainText() and tool.table.table.header[1] == "≤ 2 m"
    before = tool.answer.found[0].bounds[0].runs.availability
    view = tool.plots.rows[0].views[1]
    qtbot.wait(50)
    start, end = (QPointF(view.mapFromScene(view.axes.vb.mapViewToScene(QPointF(4, m)))) for m in (2, 1))
    qtbot.mouseMove(view.viewport(), start.toPoint())
    qtbot.wait(20)  # pyqtgraph ignores moves that come too soon after one another
    analyst.drag(view, start, end)
    analyst.wait()
    dragged = tool.answer.found[0].bounds[0]
    assert dragged.bound_m == pytest.approx(1, abs=0.1) and dragged.runs.availability < before


def test_two_logs_compare_and_export_and_a_bad_one_changes_nothing(analyst, tool, tmp_path, write):
    for path in (write_wandering_nmea(tmp_path / "mast.nmea", 900), write("letter.nmea", "Dear Sir")):
        analyst.answer_dialog_with(path)
        analyst.press("Open B…", tool)
        analyst.wait()
    assert "is not a log" in tool.problem.text()
    analyst.click(analyst.control("B surveyed"))
    analyst.type("B latitude", "36.2")
    analyst.type("other bounds", "0,5 3")
    analyst.wait()
    assert tool.table.table.header[1:5] == ("A: ≤ 2 m", "B: ≤ 2 m", "A: ≤ 0.5 m", "B: ≤ 0.5 m")
    assert tool.table.table.rows[0][2] == "0.0000" and "Check the surveyed position" in tool.words.toPlainText()
    for action, name in (("Plots and table…", "both.pdf"), ("Figures as CSV…", "bounds.csv")):
        analyst.answer_dialog_with(tmp_path / name)
        next(a for a in tool._export.menu().actions() if a.text() == action).trigger()
        analyst.wait()
    assert (tmp_path / "both.pdf").exists() and (tmp_path / "bounds.csv").read_text().count("\n") == 7
    analyst.press("Close", tool)
    analyst.wait()
    assert [found.name for found in tool.answer.found] == ["mast.nmea"] and tool.answer.found[0].errors.is_surveyed


def test_a_log_that_is_not_understood_can_be_explained_and_corrected(analyst, tool, write):
    tool.open_log(write("odd.csv", "n,y,x\n" + "".join(f"{1000 * n},{10 + n % 3 / 1e5},5\n" for n in range(30))))
    analyst.wait()
    analyst.press("Say how to read it…", tool)
    for label, text in {"Time column": "n", "Latitude column": "y", "Longitude column": "3"}.items():
        analyst.control(label).setText(text)
    analyst.press("Read again", tool)
    analyst.wait()
    assert "time: column 1 (n), as seconds" in tool.words.toPlainText() and tool.slots[1].log.interval_s == 1000
    analyst.press("Read as…", tool.slots[1])
    analyst.choose("Times are", "milliseconds")
    analyst.press("Read again", tool)
    analyst.wait()
    assert tool.slots[1].log.interval_s == 1


def test_availability_over_time_from_typed_rates(analyst):
    tool = analyst.window.tools.show_renewal_tool()
    analyst.type("failure_rate 1", "0.01", tool)
    assert tool.table.item(2, 1).text() == "0.7500"
    for name in ("failure_rate 1", "renewal_rate 1"):
        analyst.type(name, "0", tool)
    assert "cannot both be 0" in tool.words.text() and not tool.table.isEnabled()
