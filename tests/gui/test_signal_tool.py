import numpy as np
import pytest
from PySide6.QtCore import QDate, Qt

import pace_app
from pace_app.gui.controls.network import NetworkEditor
from pace_app.gui.tools.signal.tool import SignalTool
from tests import made_up_recordings as made

TIMES = np.arange("2024-03-20", "2024-03-21", 5, dtype="datetime64[m]")


@pytest.fixture
def tool(analyst):
    analyst.menu("Signal, recordings and flares…")
    tool = analyst.window.findChild(SignalTool)
    tool.form.date.text.setText("2024-03-20")
    return tool


def curves(analyst, tool):
    analyst.wait()
    return {curve.label: curve.y for curve in tool.page.views[0].plot.curves}


def test_the_day_its_band_a_second_curve_and_the_export(analyst, tool, tmp_path):
    analyst.choose("transmitter", "GQD · England · 22.1 kHz", tool)
    analyst.type("receiver", "Oslo", tool)
    analyst.choose("compare with", "Empirical, in a flare", tool)
    shown = curves(analyst, tool)
    flare = pace_app.signal("GQD", "Oslo", TIMES, ionosphere=pace_app.Ionosphere(flare_class="X1"))
    assert shown["A: empirical ionosphere"] == pytest.approx(pace_app.signal("GQD", "Oslo", TIMES).amplitude_db)
    assert shown["B: X1 flare"] == pytest.approx(flare.amplitude_db) and "Five nights" in shown
    assert len(tool.page.views[0].plot.moments) == 4
    analyst.answer_dialog_with(tmp_path / "day.csv")
    analyst.press("Export…", tool)
    analyst.wait()
    assert "night_low_db" in (tmp_path / "day.csv").read_text(encoding="utf-8-sig")
    analyst.type("compare with flare", "Q9", tool)
    assert "expected a class" in tool.page.words.text() and tool.page.sheet is None


def test_the_map_picks_a_transmitter_and_the_curve_follows_a_drag(analyst, tool):
    tool.form.nights.click()
    analyst.click(tool.map, tool.map.shown.pixel_of(8.387, 77.753))
    assert tool.form.transmitter_text == "VTX"
    pixel = tool.map.shown.pixel_of(-10, 70).toPoint()
    analyst.qtbot.mousePress(tool.map, Qt.LeftButton, pos=pixel)
    before = curves(analyst, tool)["Signal"]
    analyst.qtbot.mouseMove(tool.map, tool.map.shown.pixel_of(-20, 60).toPoint())
    during = curves(analyst, tool)["Signal"]
    analyst.qtbot.mouseRelease(tool.map, Qt.LeftButton, pos=pixel)
    assert during == pytest.approx(pace_app.signal("VTX", tool.form.receiver.text(), TIMES).amplitude_db)
    assert np.abs(during - before).max() > 3


def test_every_page_answers(analyst, tool):
    analyst.type("receiver", "Boston", tool)
    for page in (tool.along, tool.year, tool.heard):
        tool.pages.setCurrentWidget(page)
        analyst.wait()
        assert "Boston" in page.title.text() and not tool.grab().isNull()
    assert {band.kind for band in tool.along.sheet.plots[0].bands} >= {"sea"}
    assert tool.year.sheet.plots[0].picture.values.shape == (144, 366)
    tool.heard.table.cellActivated.emit(1, 0)
    assert tool.page is tool.day and tool.form.transmitter_text == tool.heard.table.table.rows[1][0]


def test_a_dropped_recording_fills_the_form_and_asks_for_what_it_lacks(analyst, write):
    seconds = np.arange(0, 86_400, 300)
    level_db = pace_app.signal("NAA", made.PLACE, TIMES, nights=True).typical_db - 40
    analyst.window.dropper.open(write("a.txt", made.supersid(seconds, level_db)))
    analyst.wait()
    tool = analyst.window.findChild(SignalTool)
    assert "mean error is 0.0 dB" in tool.recorded.words.text() and tool.form.date.day_utc == TIMES[0]
    analyst.window.dropper.open(write("b.txt", made.ultramsk(seconds, level_db)))
    analyst.wait()
    assert "names no transmitter" in tool.recorded.words.text() and tool.recorded.sheet is None
    analyst.choose("transmitter", "NAA · Maine · 24 kHz", tool)
    assert "give its place" in tool.recorded.words.text()
    analyst.type("receiver", "53,-8", tool)
    analyst.wait()
    assert "+40.0 dB" in tool.recorded.words.text()


def test_the_transmitter_in_the_form_picks_its_own_column(analyst, write):
    level_db = pace_app.signal("NAA", made.PLACE, TIMES, nights=True).typical_db - 60
    rows = "".join(f"{time},{n % 7 + 9},{db}\n" for n, (time, db) in enumerate(zip(TIMES, level_db, strict=True)))
    analyst.window.dropper.open(write("a.csv", f"time_utc,DHO38,naa\n{rows}"))
    analyst.wait()
    tool = analyst.window.findChild(SignalTool)
    assert tool.form.transmitter_text == "DHO38"
    analyst.choose("transmitter", "NAA · Maine · 24 kHz", tool)
    analyst.type("receiver", "53,-8", tool)
    analyst.wait()
    words = tool.recorded.words.text()
    assert (
        tool.opened.channel.currentText() == "NAA"
        and "mean error is 0.0 dB" in words
        and "'DHO38' is not used" in words
    )


def test_todays_network_and_a_call_sign_in_the_stations_dialog(analyst):
    analyst.choose("network", "Today's transmitters")
    analyst.sees_the_true_answers()
    assert not analyst.control("criteria.require_mode_1").isChecked()
    editor = NetworkEditor(analyst.workspace, analyst.window)
    editor._removers[0]()
    editor.add_new()
    analyst.qtbot.keyClicks(editor.rows[-1].place, "jxn")
    added = analyst.workspace.scenario.with_settings(editor.settings()).transmitters[-1]
    assert (added.site.id, added.site.lat_deg, added.frequency_khz, added.power_kw) == ("JXN", 66.9744, 16.4, 50)


def test_a_date_or_a_time_typed_over_the_old_one_is_taken_whole_or_refused(analyst, tool):
    tool.pages.setCurrentWidget(tool.along)
    for date, time, meant in (
        ("2025-03-21", "03:00", "2025-03-21 03:00"),
        ("1990-12-01", "7", "1990-12-01 07:00"),
        ("24/06/2011", "2359 UT", "2011-06-24 23:59"),
    ):
        analyst.type("date", date, tool)
        analyst.type("time of day", time, tool)
        analyst.wait()
        assert meant in tool.page.sheet.title
    analyst.type("date", "2025-02-30", tool)
    assert "Date: expected a real date" in tool.page.words.text() and tool.page.sheet is None
    tool.form.date.calendar.clicked.emit(QDate(2020, 2, 29))
    analyst.wait()
    assert "2020-02-29" in tool.page.sheet.title


def test_pointing_at_the_day_gives_its_values_and_a_second_curve_its_change_at_noon(analyst, tool):
    analyst.choose("compare with", "Empirical, in a flare", tool)
    analyst.wait()
    noon = tool.page.sheet.lines[0].partition("(")[2][:5]
    quiet, flare = (
        pace_app.signal("NAA", "Dublin, Ireland", [f"2024-03-20T{noon}"], ionosphere=pace_app.Ionosphere(**settings))
        for settings in ({}, {"flare_class": "X1"})
    )
    assert "14:00" < noon < "15:00"  # the path's middle is near 37°W
    assert f"it is {flare.amplitude_db[0] - quiet.amplitude_db[0]:+.1f} dB" in tool.page.sheet.lines[0]
    tool.page.views[0].pointed.emit(int(noon[:2]) + int(noon[3:]) / 60 + 0.01)
    assert f"{noon} UT · A {quiet.amplitude_db[0]:.1f} dB, B {flare.amplitude_db[0]:.1f} dB" in tool.page.values.text()
    tool.page.views[0].pointed.emit(np.nan)
    assert not tool.page.values.text()
