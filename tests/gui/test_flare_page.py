import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt

import pace_app
from pace_app.gui.tools.signal.tool import SignalTool
from tests import made_up_recordings as made

SECONDS = np.arange(9 * 3600, 13 * 3600, 10)
TABLE = "peak_utc,delta_amplitude_db,delta_phase_deg,flare_class\n" + "".join(
    f"2024-06-2{n} 11:00,{1 + n / 3},{8 * n},C{1 + 2 * n}\n" for n in range(5)
)


def on_dho_to_belgrade(analyst):
    analyst.wait()
    tool = analyst.window.findChild(SignalTool)
    tool.pages.setCurrentWidget(tool.flares)
    analyst.choose("transmitter", "DHO38 · Germany · 23.4 kHz", tool)
    analyst.type("receiver", "Belgrade", tool)
    analyst.wait()
    return tool


@pytest.fixture
def tool(analyst, write):
    analyst.window.dropper.open(write("r.csv", made.flare_table(SECONDS, 11 * 3600)))
    return on_dho_to_belgrade(analyst)


def marks(analyst, tool):
    analyst.wait()
    return [(str(fit.flare.start_utc)[11:16], str(fit.flare.peak_utc)[11:16]) for fit in tool.flares.sheet.fitted.fits]


def pixel_at(view, hour):
    box = view.axes.getViewBox()
    return view.mapFromScene(box.mapViewToScene(QPointF(hour, np.mean(box.viewRange()[1]))))


def test_a_recordings_flare_is_marked_followed_and_exported(analyst, tool, tmp_path):
    page = tool.flares
    assert "1 candidate flare" in page.words.text() and "gives h′ 66" in page.answer.text()
    assert [view.plot.y_label for view in page.rows[1].views] == ["ΔA, dB", "Δφ, °", "h′, km", "β, per km"]
    assert [view.plot.title for view in page.rows[2].views] == ["Misfit, χ²", "Electron density"]
    for press, name, words in (
        ("Export table…", "f.csv", "density_74_km_m3"),
        ("Export…", "f.svg", "Electron density"),
        ("Export curves…", "c.csv", "The one that fits"),
    ):
        analyst.answer_dialog_with(tmp_path / name)
        analyst.press(press, page)
        analyst.wait()
        assert words in (tmp_path / name).read_text(encoding="utf-8-sig")


def test_flares_are_added_moved_and_removed_and_the_comparison_takes_no_notice(analyst, tool):
    page, (found,) = tool.flares, marks(analyst, tool)
    view = page.rows[0].views[0]
    analyst.qtbot.mouseDClick(view.viewport(), Qt.LeftButton, pos=pixel_at(view, 10))
    assert marks(analyst, tool) == [("09:54", "10:00"), found] and "No significant change" in page.answer.text()
    analyst.type("flare start", "12:30", page)  # past its peak, which goes with it
    assert marks(analyst, tool) == [found, ("12:30", "12:36")] and page.sheet.shown == 1
    page.rows[1].views[0].moment_moved.emit(1, 12.75)
    assert marks(analyst, tool)[1] == ("12:30", "12:45")
    page.table.setCurrentCell(0, 0)
    analyst.wait()
    analyst.press("Remove", page)
    assert marks(analyst, tool) == [("12:30", "12:45")]
    tool.pages.setCurrentWidget(tool.recorded)
    analyst.wait()
    assert f"peaking at {found[1]}" in tool.recorded.words.text()
    tool.pages.setCurrentWidget(page)
    analyst.wait()
    analyst.press("Restore the candidates", page)
    assert marks(analyst, tool) == [found]


def test_a_dropped_table_asks_for_its_path_and_is_plotted_against_flux(analyst, write):
    analyst.window.dropper.open(write("t.csv", TABLE))
    analyst.wait()
    assert "Give the transmitter and the receiver" in analyst.window.findChild(SignalTool).flares.words.text()
    page = on_dho_to_belgrade(analyst).flares
    page.table.setCurrentCell(1, 0)
    analyst.wait()
    assert pace_app.fit_flare("DHO38", "Belgrade", "2024-06-21T11:00", 1 + 1 / 3, 8).answer in page.answer.text()
    assert page.rows[1].views[0].plot.x_label.startswith("Peak X-ray flux") and "each decade" in page.words.text()
    points = page.rows[1].views[0].plot.curves[0]
    page.rows[1].views[0].pressed.emit(points.x[2] + 0.01, points.y[2])
    analyst.wait()
    analyst.choose("ionosphere", "LWPC's", analyst.window.findChild(SignalTool))
    analyst.wait()
    assert page.answer.text().startswith("No. 3,") and "mean of the LWPC ionosphere" in page.basis.text()
    analyst.window.dropper.open(write("bad.csv", TABLE + "2024-06-29 11:00,700,3,\n"))
    analyst.wait()
    assert (
        "bad.csv, line 7" in analyst.window.findChild(SignalTool)._problem.text() and len(page.sheet.fitted.fits) == 5
    )


def test_one_flare_is_typed_and_the_form_sets_its_quiet_ionosphere(analyst):
    analyst.menu("Signal, recordings and flares…")
    tool = on_dho_to_belgrade(analyst)
    page = tool.flares
    assert "Type one flare's change" in page.words.text()
    analyst.type("change in level", "2,5", page)
    analyst.wait()
    assert "No single answer" in page.answer.text() and "Possible pairs" in page.sheet.plots[0].curves[0].label
    analyst.type("advance in phase", "30", page)
    analyst.choose("ionosphere", "My own h′ and β", tool)
    analyst.wait()
    assert page.answer.text() == pace_app.fit_flare("DHO38", "Belgrade", "2024-06-24T12:00", 2.5, 30, (74, 0.3)).answer
    for name, text, words in (
        ("ionosphere h′", "90", "expected a quiet h′"),
        ("change in level", "x", "Change in level"),
    ):
        analyst.type(name, text, tool)
        analyst.wait()
        assert words in page.words.text() and page.sheet is None and page.answer.isHidden()


def test_the_path_on_show_is_saved_as_segments(analyst, pace, tmp_path):
    analyst.menu("Signal, recordings and flares…")
    tool = on_dho_to_belgrade(analyst)
    analyst.type("date", "2024-03-20", tool)
    tool.pages.setCurrentWidget(tool.along)
    analyst.answer_dialog_with(tmp_path / "window.csv")
    analyst.press("Segments…", tool)
    analyst.wait()
    pace("signal", "--from", "DHO38", "--to", "Belgrade", "--along", "2024-03-20T12:00", "--segments", "command.csv")
    assert (tmp_path / "window.csv").read_bytes() == (tmp_path / "command.csv").read_bytes()


def test_each_source_of_flares_keeps_its_own_path_and_a_wrong_one_is_said_at_the_top(analyst, write):
    level_db = 3 * made.flare_shape(SECONDS - 12.5 * 3600, 300, 600)
    analyst.window.dropper.open(write("sid.txt", made.supersid(SECONDS - SECONDS[0], level_db + 20)))
    analyst.wait()
    tool = analyst.window.findChild(SignalTool)
    own = tool.form.typed_path
    analyst.window.dropper.open(write("t.csv", TABLE))
    on_dho_to_belgrade(analyst)
    analyst.choose("flares from", "sid.txt", tool)
    analyst.wait()
    assert tool.form.typed_path == own and tool.flares.title.text().startswith("NAA to 53°N 8°W")
    analyst.choose("flares from", "t.csv", tool)
    assert tool.form.typed_path[::2] == ("DHO38", "Belgrade")
    analyst.choose("flares from", "sid.txt", tool)
    analyst.type("receiver", "Oslo", tool)
    analyst.wait()
    assert "The file says that it was made at 53°N 8°W" in tool.flares.basis.text()


def test_a_new_table_never_gets_the_fits_of_an_earlier_one(analyst, write):
    analyst.window.dropper.open(write("t.csv", TABLE))
    page = on_dho_to_belgrade(analyst).flares
    analyst.window.dropper.open(write("t.csv", TABLE + "2024-06-29 11:00,2,20,C4\n"))
    analyst.wait()
    assert len(page.sheet.fitted.fits) == 6
