import csv
import io
import json

import numpy as np
import pytest

from pace_app import InputError, Ionosphere, Scenario, Transmitter, signal
from pace_app.analysis.signal.link import link_between
from pace_app.analysis.signal.sunlight import sun_events
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.systems.omega.coverage_source import coverage_for

SHORT = ("--from", "Norway", "--to", "55,5")


def table(outcome):
    assert outcome.code == 0, outcome.err
    rows = list(csv.DictReader(io.StringIO(outcome.out)))
    return {name: np.array([row[name] for row in rows], dtype=str if name == "time_utc" else float) for name in rows[0]}


@pytest.mark.parametrize("model", ["empirical", "lwpc"])
def test_in_the_maps_own_steps_a_day_at_a_cells_centre_is_what_the_map_holds(pace, maps_steps, model):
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


def test_a_call_sign_brings_its_frequency_and_power_and_python_gives_the_same(pace):
    day = table(pace("signal", "--from", "dho", "--to", "Belgrade", "--date", "2024-06-24", "--step-min", 360))
    times = np.arange("2024-06-24", "2024-06-25", 6, dtype="datetime64[h]").reshape(2, 2)
    for transmitter in ("DHO38", Transmitter(53.0789, 7.6150, 23.4, 300)):
        found = signal(transmitter, "Belgrade", times)
        for name in ("amplitude_db", "phase_deg", "noise_db"):
            assert getattr(found, name) == pytest.approx(day[name].reshape(2, 2), abs=0.006)
    assert "100 kW is assumed" in signal("TBB", "Belgrade", times).notices[0]
    assert signal("TBB", "Belgrade", []).amplitude_db.shape == (0,)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: signal("Paris", "Rome", "2024-01-01"), "transmitter: expected a call sign"),
        (lambda: signal("NAA", (91, 0), "2024-01-01"), "receiver: expected a name, or"),
        (lambda: signal("NAA", None, "2024-01-01"), "receiver: expected a name, or"),
        *((lambda bad=bad: signal("NAA", "Rome", bad), "times: expected") for bad in ("soon", [1, 2], ["NaT"], "0900")),
        (lambda: signal("NAA", "Rome", "2024-01-01", ionosphere="other"), "ionosphere.model"),
        (lambda: Transmitter(95, 0, 20), "lat_deg: expected"),
        (lambda: Transmitter(0, 0, 61), "frequency_khz: expected"),
        (lambda: Ionosphere(h_prime_km=74), "beta_per_km: expected h_prime_km and beta_per_km together"),
        (lambda: Ionosphere(h_prime_km=74, beta_per_km=0.3, flare_class="X1"), "cannot go with an event"),
    ],
)
def test_python_refuses_nonsense_by_name(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_h_prime_and_beta_given_outright_hold_by_day_and_night():
    times, outright = ["2024-06-24T12:00", "2024-12-24T00:00"], Ionosphere(h_prime_km=74, beta_per_km=0.3)
    noon_db, midnight_db = signal("GQD", "Rome", times, ionosphere=outright).amplitude_db
    assert (
        noon_db
        == midnight_db
        == pytest.approx(signal("GQD", "Rome", times[0], ionosphere="lwpc").amplitude_db, abs=0.02)
    )


def test_the_band_is_the_range_of_five_nights_and_a_second_curve_is_its_own_run(pace):
    asked = "signal", "--from", "GQD", "--to", "Rome", "--date", "2024-12-24", "--step-min", 720
    both = table(pace(*asked, "--nights", "--against", "ionosphere.flare_class=X1"))
    nights = [(85.1, 0.63), (83.9, 0.63), (86.3, 0.63), (85.1, 0.53), (85.1, 0.70)]
    settings = (
        [f"--set=ionosphere.night_h_prime_km={h}", f"--set=ionosphere.night_beta_per_km={b}"] for h, b in nights
    )
    midnight_db = [table(pace(*asked, *each))["amplitude_db"][0] for each in settings]
    assert [both["night_low_db"][0], both["night_high_db"][0]] == pytest.approx(
        [min(midnight_db), max(midnight_db)], abs=0.002
    )
    assert both["typical_db"][0] == pytest.approx(sum(midnight_db) / 5, abs=0.002)
    times = [["2024-12-24T00:00"], ["2024-12-24T12:00"]]
    found = signal("GQD", "Rome", times, nights=True)
    for name in ("typical_db", "night_low_db", "night_high_db"):
        assert getattr(found, name) == pytest.approx(both[name][:, None], abs=0.001)
        assert getattr(signal("GQD", "Rome", times), name) is None
    assert both["night_high_db"][1] - both["night_low_db"][1] < 0.05
    flare = table(pace(*asked, "--set", "ionosphere.flare_class=X1"))
    assert both["other_amplitude_db"].tolist() == flare["amplitude_db"].tolist()


def test_a_uniform_ionosphere_has_five_equal_nights_and_says_so():
    fixed = Ionosphere(h_prime_km=74, beta_per_km=0.3)
    found = signal("GQD", "Rome", "2024-12-24T00:00", ionosphere=fixed, nights=True)
    assert found.night_low_db == found.typical_db == found.night_high_db == found.amplitude_db
    assert "no night" in found.notices[-1]
    assert signal("GQD", "Rome", [], nights=True).typical_db.shape == (0,)


def test_sunrise_and_sunset_against_an_almanac():
    """London's on 21 June 2024 were at 03:43 and 20:22 UT. North of the Arctic Circle there are none."""
    day = np.datetime64("2024-06-21", "s")
    events = sun_events(link_between("JXN", "51.5074,-0.1278", Scenario()), day, day + 86_400)
    assert [(each.is_at_receiver, each.is_sunrise) for each in events] == [(True, True), (True, False)]
    assert [(each.time_utc - day).astype(int) / 60 for each in events] == pytest.approx([223, 1222], abs=1.1)


def test_a_year_holds_each_of_its_days(pace, tmp_path):
    asked = "signal", "--from", "GQD", "--to", "Oslo"
    year, day = table(pace(*asked, "--year", 2024)), table(pace(*asked, "--date", "2024-03-01"))
    assert year["amplitude_db"].reshape(366, 144)[60].tolist() == day["amplitude_db"].tolist()
    assert pace(*asked, "--year", 2023, "-o", "y.svg").code == 0 and "1 Dec" in (tmp_path / "y.svg").read_text("utf-8")


def test_the_best_heard_are_ranked_by_their_own_signals(pace):
    ranked = json.loads(pace("heard", "--at", "Perth", "--date", "2024-06-24", "--json", "-o", "h.pdf").out)[
        "transmitters"
    ]
    snr_db, best = [each["snr_db"] for each in ranked], ranked[0]
    direct = signal("NWC", "Perth", np.arange("2024-06-24", "2024-06-25", 20, dtype="datetime64[m]"))
    assert len(ranked) == 20 and snr_db == sorted(snr_db, reverse=True) and best["call"] == "NWC"
    assert best["snr_db"] == pytest.approx(np.median(direct.amplitude_db - direct.noise_db), abs=0.006)
    assert best["bearing_deg"] == pytest.approx(351, abs=1)
