import csv
import io
import json

import numpy as np
import pytest

from pace_app import Scenario
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.systems.omega.coverage_source import coverage_for

SHORT = ("--from", "Norway", "--to", "55,5")


def table(outcome):
    assert outcome.code == 0, outcome.err
    rows = list(csv.DictReader(io.StringIO(outcome.out)))
    return {name: np.array([row[name] for row in rows], dtype=str if name == "time_utc" else float) for name in rows[0]}


@pytest.mark.parametrize("model", ["empirical", "lwpc"])
def test_a_day_at_a_cells_centre_is_what_the_map_holds(pace, model):
    cell = REPORT_CELLS.cell_at(35, -35)
    place, settings = f"{REPORT_CELLS.lat_deg[cell]},{REPORT_CELLS.lon_deg[cell]}", f"ionosphere.model={model}"
    day = table(
        pace("signal", "--from", "a", "--to", place, "--date", "1990-05-15", "--step-min", 60, "--set", settings)
    )
    coverage = coverage_for(Scenario(ionosphere={"model": model}))
    assert list(day) == ["time_utc", "amplitude_db", "phase_deg", "noise_db"]
    assert day["time_utc"][[0, -1]].tolist() == ["1990-05-15T00:00:00Z", "1990-05-15T23:00:00Z"]
    assert day["amplitude_db"][1:] == pytest.approx(coverage.signal_db[0, 4, :23, cell], abs=0.006)
    assert day["noise_db"][1:] == pytest.approx(coverage.noise_db[4, :23, cell], abs=0.006)


def test_a_table_of_times_and_the_end_of_the_path_agree_with_the_day(pace, write):
    day = table(pace("signal", *SHORT, "--date", "2024-06-24"))
    times = write("t.csv", "Flares\n\nclass;Time UTC\nM1;24/06/2024 23:50\nX1;2024-06-24T10:20+02:00\nC1;05/06/1950")
    chosen = table(pace("signal", *SHORT, "--times", times))
    along = table(pace("signal", *SHORT, "--along", "2024-06-24 08:20"))
    assert len(day["time_utc"]) == 144 and chosen["time_utc"][2] == "1950-06-05T00:00:00Z"
    assert next(iter(along)) == "range_km" and np.diff(along["range_km"]).max() <= 20.001
    for name in ("amplitude_db", "phase_deg", "noise_db"):
        assert chosen[name][:2].tolist() == day[name][[143, 50]].tolist()
        assert along[name][-1] == pytest.approx(day[name][50], abs=0.02)


def test_power_frequency_and_year_have_their_effects(pace):
    def noon(*options):
        return table(pace("signal", "--to", "0,-40", "--date", "2020-01-01", "--step-min", 720, *options))[
            "amplitude_db"
        ]

    usual = noon("--from", "Liberia")
    assert noon("--from", "6.305,-10.662", "--frequency", 10.2, "--power", 1000) == pytest.approx(usual + 20, abs=0.002)
    assert noon("--from", "B", "--set", "year=2020").tolist() == usual.tolist()
    assert abs(noon("--from", "B", "--set", "year=1900") - usual).max() > 0.2
    assert abs(noon("--from", "B", "--frequency", 13.6) - usual).max() > 1


def test_json_files_and_notices(pace, tmp_path):
    options = "signal", *SHORT, "--date", "2040-03-01", "--step-min", 360, "--set", "months=2"
    printed, found = pace(*options), json.loads(pace(*options, "--json").out)
    assert [point["amplitude_db"] for point in found["points"]] == table(printed)["amplitude_db"].tolist()
    assert "field of 2030 stands for that of 2040" in found["notices"][0] and "not measured" in found["conditions"]
    assert "does not depend on months" in printed.err
    assert pace(*options, "-o", "d.csv").out == "" and (tmp_path / "d.csv").read_text() == printed.out
    assert pace(*options, "-o", "d.svg").code == 0 and "empirical ionosphere" in (tmp_path / "d.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("start", "end"), [("90,0", "70,10"), ("-80,0", "-90,0"), ("0,0", "0,0.02"), ("0,0", "0.1,180")]
)
def test_awkward_places_give_finite_figures(pace, start, end):
    found = table(pace("signal", "--from", start, "--to", end, "--frequency", 20, "--along", "2020-06-21T12:00"))
    assert np.isfinite(list(found.values())).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--from Norway --to A --date 2020-01-01", "transmitter's own place"),
        ("--from 90,0 --to 90,55 --frequency 20 --date 2020-01-01", "transmitter's own place"),
        ("--from 10,20 --to -10,-160 --frequency 20 --date 2020-01-01", "antipode"),
        ("--from 10,20 --to A --date 2020-01-01", "--frequency"),
        ("--from Norwey --to 0,0 --date 2020-01-01", "Norway"),
        ("--from A --to 95,0 --date 2020-01-01", "--to '95,0': expected a latitude"),
        *((f"--from A --to B --date {day}", "--date") for day in ("2021-02-30", "now", "0001-01-01", "9999-1-1", "")),
        ("--from A --to B --date 03/04/2020", "day or the month first"),
        ("--from A --to B --along 2020-01-01", "--along"),
        ("--from A --to B --along 12:00", "--along"),
        ("--from A --to B", "exactly one"),
        ("--from A --to B --date 2020-01-01 --along 2020-01-01T00:00", "exactly one"),
        *((f"--from A --to B --date 2020-01-01 {option} {value}", option)
          for option in ("--power", "--frequency", "--step-min") for value in ("0", "nan", "inf")),
        ("--from A --to B --date 2020-01-01 --set ionosphere.flare_class=Z1", "flare_class"),
        ("--from A --to B --date 2020-01-01 -o day.docx", "day.docx"),
    ],
)  # fmt: skip
def test_nonsense_is_refused_by_name(pace, options, message):
    outcome = pace("signal", *options.split(" "))
    assert (outcome.code, outcome.out) == (2, "") and message in outcome.err


def test_a_bad_time_in_a_table_is_named_by_its_line(pace, write):
    outcome = pace("signal", *SHORT, "--times", write("t.csv", "time_utc\n2020-01-01 10:00\n2020-13-01 10:00"))
    assert outcome.code == 2 and "t.csv, line 3: time_utc" in outcome.err
