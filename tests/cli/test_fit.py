"""Fitting flares. Made-up ones are solved directly by `signal`, and not read from the fit's own grid."""

import csv
import io
import json
from dataclasses import asdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Ionosphere, Scenario, Transmitter, fit_flare, signal
from pace_app.analysis.flares.regions import solutions_in
from pace_app.analysis.flares.response import BETA_PER_KM, H_PRIME_KM, Response
from pace_app.analysis.flares.table import MOST_FLARES
from pace_app.analysis.signal.link import link_between
from pace_app.earth import sphere
from pace_app.earth.sun import sun_direction_at
from pace_app.vlf.ionosphere.empirical import EMPIRICAL, profile_at
from pace_app.vlf.ionosphere.profile import WaitProfile
from tests import made_up_recordings as made
from tests.readers.every_reader import workbook
from tests.validation.recordings import FOLDER

DHO, NOON, QUIET = ("DHO38", "Belgrade"), "2024-06-24T11:00", (74, 0.3)
PATH = "--from", "DHO38", "--to", "Belgrade"
HEADER = "peak_utc,delta_amplitude_db,delta_phase_deg"
SECONDS = np.arange(9 * 3600, 13 * 3600, 10)


def change(path, peak, steps=4):
    """The change from QUIET, with the phase followed through some steps on the way."""
    tried = (Ionosphere(h_prime_km=h, beta_per_km=b) for h, b in np.linspace(QUIET, peak, steps + 1))
    solved = [signal(*path, NOON, ionosphere=each, year=2025) for each in tried]
    phase_deg = np.unwrap([each.phase_deg for each in solved], period=360)
    return float(solved[-1].amplitude_db - solved[0].amplitude_db), float(phase_deg[-1] - phase_deg[0])


@pytest.fixture
def fit(pace):
    def fitted(*options):
        outcome = pace("fit", *options, "--json")
        assert outcome.code == 0, outcome.err
        found = json.loads(outcome.out)
        assert all(notice in outcome.err for notice in found["notices"])
        return found

    return fitted


def one(delta_db, delta_deg=None, time=NOON):
    phase = () if delta_deg is None else ("--delta-deg", delta_deg)
    return "--time", time, "--delta-db", delta_db, *phase


@pytest.mark.parametrize("peak", [(71.3, 0.33), (66.6, 0.41), (62.2, 0.52)])
def test_a_made_up_flare_gives_back_its_profile_and_the_command_gives_what_python_does(fit, peak):
    changes = change(DHO, peak)
    found = fit_flare(*DHO, NOON, *changes, quiet_day=QUIET)
    best = min(found, key=lambda each: abs(each.h_prime_km - peak[0]))
    assert (best.h_prime_km, 50 * best.beta_per_km) == pytest.approx((peak[0], 50 * peak[1]), abs=0.2)
    h_prime_km, beta_per_km = best.h_prime_km, best.beta_per_km
    density_m3 = 1.43e13 * np.exp(-0.15 * h_prime_km) * np.exp((beta_per_km - 0.15) * (74 - h_prime_km))
    assert best.fits and best.density_74_km_m3 == pytest.approx(density_m3)
    (flare,) = fit(*PATH, *one(*changes), "--quiet-day", *QUIET)["flares"]
    assert flare["solutions"] == [asdict(each) for each in found] and flare["answer"] == found.answer
    assert (flare["quiet_h_prime_km"], flare["quiet_beta_per_km"], flare["peak_utc"]) == (*QUIET, f"{NOON}:00Z")


def test_a_range_ends_where_a_direct_solution_stops_fitting():
    changes = change(DHO, (68, 0.38))
    (found,) = fit_flare(*DHO, NOON, *changes, quiet_day=QUIET)

    def least_chi_squared(h_prime_km):
        tried = np.array([change(DHO, (h_prime_km, beta), steps=1) for beta in np.arange(0.3, 0.48, 0.01)])
        return (((tried - changes) / [0.3, 3]) ** 2).sum(axis=1).min()

    assert least_chi_squared(found.h_prime_high_km - 0.15) < 6.18 < least_chi_squared(found.h_prime_high_km + 0.1)


def test_an_advance_of_over_half_a_turn_is_not_wrapped():
    path = Transmitter(25, -55, 24), (22, 10)
    delta_db, delta_deg = change(path, (60, 0.5), steps=6)
    found, wrapped = (
        fit_flare(*path, "2024-06-24T13:00", delta_db, deg, QUIET) for deg in (delta_deg, delta_deg - 360)
    )
    assert delta_deg > 200 and [round(each.h_prime_km) for each in found] == [60]
    assert all(each.h_prime_km > 72 or not each.fits for each in wrapped)


@given(st.floats(56, 77), st.floats(0.25, 0.6), st.floats(54, 79), st.floats(0.22, 0.64), st.sampled_from([1, -1]))
def test_the_phase_is_followed_straight_from_the_quiet_profile_even_past_a_null(null_km, null_beta, km, beta, turns):
    def field(h_prime_km, beta_per_km):
        return ((h_prime_km - null_km - 0.013) + 50j * turns * (beta_per_km - null_beta - 3e-4)) * np.exp(
            -0.4j * h_prime_km
        )

    response = Response.of_field(field(H_PRIME_KM, BETA_PER_KM[:, None]))
    column, row = np.abs(H_PRIME_KM - km).argmin(), np.abs(BETA_PER_KM - beta).argmin()
    line = field(*np.linspace((78.5, 0.23), (H_PRIME_KM[column], BETA_PER_KM[row]), 2000).T)
    if np.abs(line).min() > 0.2:  # or else the line passes through the null's own cell
        phase_deg = np.unwrap(np.angle(line, deg=True), period=360)
        level_db, advance_deg = response.change_from(WaitProfile(0.23, 78.5))
        assert advance_deg[row, column] == pytest.approx(phase_deg[-1] - phase_deg[0], abs=0.05)
        assert level_db[row, column] == pytest.approx(20 * np.log10(abs(line[-1] / line[0])), abs=0.01)


def test_every_region_is_given_with_its_own_ranges_the_best_first():
    def bowl(h_prime_km, beta_per_km, least):
        return least + ((H_PRIME_KM - h_prime_km) / 0.5) ** 2 + ((BETA_PER_KM[:, None] - beta_per_km) / 0.01) ** 2

    bowls = bowl(60, 0.4, 0), bowl(70, 0.3, 2.18), bowl(65, 0.64, 0.01), bowl(75, 0.5, 6.3)
    found = solutions_in(np.minimum.reduce(bowls), WaitProfile(0.3, 74))
    assert [(each.h_prime_km, each.touches_edge) for each in found] == [(65, True), (60, False), (70, False)]
    last = found[-1]
    assert (last.h_prime_low_km, last.h_prime_high_km) == pytest.approx((69, 71), abs=0.03)
    assert (last.beta_low_per_km, last.beta_high_per_km) == pytest.approx((0.28, 0.32), abs=0.0011)


def test_the_quiet_ionosphere_is_the_models_along_the_path_at_that_time(fit):
    arc = link_between(*DHO, Scenario()).arc[np.zeros(99, dtype=int)]
    points = arc.point(np.linspace(0, 1, 99) * arc.length_km / sphere.RADIUS_KM)
    for time in (NOON, "2024-06-24T05:00", "2024-12-24T11:00"):
        zenith_deg = np.degrees(np.arccos(points @ sun_direction_at(np.array([time], "datetime64[s]"))[0]))
        beta_per_km, h_prime_km = np.mean(profile_at(zenith_deg, EMPIRICAL.usual(0), 100), axis=1)
        found = fit_flare(*DHO, time, 2, 20)
        assert (found.quiet_h_prime_km, 50 * found.quiet_beta_per_km) == pytest.approx(
            (h_prime_km, 50 * beta_per_km), abs=0.1
        )
    (flare,) = fit(*PATH, *one(2, 20), "--set", "ionosphere.model=lwpc")["flares"]
    assert (flare["quiet_h_prime_km"], flare["quiet_beta_per_km"]) == QUIET


@pytest.mark.parametrize(
    ("options", "count", "words"),
    [
        (one(2), 0, "no phase"),
        (one(2, 20, "2024-06-24T23:00"), 0, "sun is down"),
        (one(2, 20, "2024-06-24T19:00"), 0, "sun is down"),  # at the receiver alone
        (one(25, 20), 1, "No uniform ionosphere"),
    ],
)
def test_what_cannot_be_answered_gets_a_notice_and_no_confident_number(fit, pace, tmp_path, options, count, words):
    found = fit(*PATH, *options, "-o", "f.svg")
    (flare,) = found["flares"]
    assert [each["fits"] for each in flare["solutions"]] == [False] * count and words in found["notices"][0]
    assert ("Possible pairs" in (tmp_path / "f.svg").read_text("utf-8")) == (words == "no phase")
    text = pace("fit", *PATH, *options).out
    assert "electrons" not in text and " to " not in text.splitlines()[-1]


@pytest.mark.parametrize(("changes", "words"), [((0.1, 1), "within the error"), ((-1.5, -12), "A flare lowers h′")])
def test_a_change_that_is_no_flare_is_said_to_be_none(changes, words):
    found = fit_flare(*DHO, NOON, *changes)
    assert found[0].fits and words in " ".join(found.notices)


def test_a_best_point_at_the_limit_of_the_search_is_no_firm_answer():
    found = fit_flare(*DHO, NOON, *change(DHO, (66, 0.68)), quiet_day=QUIET)
    assert found[0].fits and found[0].touches_edge and found[0].beta_per_km == 0.64
    assert found.answer.startswith("No firm answer") and "electrons" not in found.answer


def test_a_table_keeps_its_rows_in_order_and_gives_the_trend_with_flux(fit, pace, write, tmp_path):
    heights_km = np.linspace(72, 66, 7)
    rows = [
        "{},{:.3f},{:.2f},{:.3e}".format(NOON, *change(DHO, (km, 0.38), 2), 10 ** (-6 + (72 - km) / 5))
        for km in heights_km
    ]
    text = "\n".join([f"{HEADER},flux_w_m2", *rows, f"{NOON},2,,1e-5", "2024-06-24 23:00,2,20,1e-5"])
    found = fit(*PATH, "--flares", write("t.csv", text), "--quiet-day", *QUIET, "-o", "f.csv", "--curves", "c.csv")
    fitted = [flare["solutions"][0]["h_prime_km"] for flare in found["flares"][:7]]
    assert fitted == pytest.approx(heights_km, abs=0.15) and found["h_prime_km_per_decade"] == pytest.approx(
        -5, abs=0.1
    )
    assert "7 with one solution, 1 with no phase and 1 with the sun down" in found["summary"][0]
    written = list(csv.DictReader(io.StringIO((tmp_path / "f.csv").read_text("utf-8-sig"))))
    assert [row["h_prime_km"] for row in written] == [*map(str, fitted), "", ""] and "no phase" in written[7]["notices"]
    curves = list(csv.DictReader(io.StringIO((tmp_path / "c.csv").read_text("utf-8-sig"))))
    assert [float(row["y"]) for row in curves if row["curve"] == "Flares"][:7] == fitted
    european = "Flares\n\n" + text.replace(",", ";").replace(".", ",").upper()
    for content in (european.encode("utf-16"), workbook(text.encode())):
        again = fit(*PATH, "--flares", write("t.dat", content), "--quiet-day", *QUIET)
        assert again["flares"] == found["flares"]


def test_a_row_that_names_another_transmitter_is_fitted_on_its_own_path(fit, write):
    table = write("t.csv", f"transmitter,{HEADER},class\nDHO,{NOON},2,20,m1\nicv,{NOON},2,20,\nXYZ,{NOON},2,20,C5")
    found = fit("--to", "Belgrade", "--flares", table)
    assert [each["transmitter"] for each in found["flares"]] == ["DHO38", "ICV", "DHO38"]
    assert [each["flux_w_m2"] for each in found["flares"]] == pytest.approx([1e-5, None, 5e-6])
    assert found["flares"][1]["solutions"] == [asdict(each) for each in fit_flare("ICV", "Belgrade", NOON, 2, 20)]
    assert "1 row names ICV" in found["notices"][0] and "'XYZ' are fitted on the path from DHO38" in found["notices"][1]


@pytest.mark.parametrize(
    ("row", "column"),
    [
        *((f"{NOON},{bad},20", "delta_amplitude_db") for bad in ("", "nan", "inf", "500", "much")),
        *((f"{NOON},2,{bad}", "delta_phase_deg") for bad in ("nan", "-1e9", "ahead")),
        *((f"{bad},2,20", "peak_utc") for bad in ("", "2024-02-30 11:00", "2024-06-24", "11:00", "1066-10-14 09:00")),
    ],
)
def test_a_change_or_a_time_that_makes_no_sense_is_refused_by_its_line(pace, write, row, column):
    outcome = pace("fit", *PATH, "--flares", write("t.csv", f"{HEADER}\n{NOON},2,20\n{row}\n"))
    assert (outcome.code, outcome.out) == (2, "") and f"t.csv, line 3: {column}" in outcome.err


@pytest.mark.parametrize("count", [MOST_FLARES + 1, 20 * MOST_FLARES])
def test_a_table_past_the_limit_is_refused(pace, write, count):
    outcome = pace("fit", *PATH, "--flares", write("t.csv", f"{HEADER}\n" + f"{NOON},2,20\n" * count))
    assert outcome.code == 2 and "limit of 5,000 rows" in outcome.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ((), "exactly one of"),
        (("--time", NOON), "--delta-db"),
        ((*one(2, 20), "--flares", "t.csv"), "exactly one of"),
        (("--flares", "t.csv", "--delta-deg", 3), "only for --time"),
        ((*one(2, 20), "--between", NOON, NOON), "only for --recording"),
        (one("nan", 20), "--delta-db"),
        (one(2, "nan"), "--delta-deg"),
        (one(2, 20, "2024-06-24"), "--time"),
        ((*one(2, 20), "--quiet-day", 0.3, 74), "--quiet-day: expected a quiet h′"),
        ((*one(2, 20), "--set", "ionosphere.flare_class=X1"), "starts from the quiet"),
        ((*one(2, 20), "--set", "ionosphere.day_h_prime_km=85"), "expected a quiet h′"),
        ((*one(2, 20), "--show", 2), "--show"),
        ((*one(2, 20), "-o", "f.docx"), "f.docx"),
    ],
)
def test_nonsense_is_refused_by_name(pace, options, message):
    outcome = pace("fit", *PATH, *options)
    assert (outcome.code, outcome.out) == (2, "") and message in outcome.err


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (("soon", 2, 20), "time"),
        (([NOON, NOON], 2, 20), "time"),
        *(((NOON, bad, 20), "delta_db") for bad in ("2", None, np.nan, True, 99)),
        ((NOON, 2, np.inf), "delta_deg"),
        *(((NOON, 2, 20, bad), "quiet_day") for bad in (74, (74,), (90, 0.3), (np.nan, 0.3), "74")),
    ],
)
def test_python_refuses_nonsense_by_name(arguments, name):
    with pytest.raises(InputError, match=f"^{name}: expected"):
        fit_flare(*DHO, *arguments)


def test_a_recording_with_a_phase_gives_its_flare_and_the_ionosphere_through_it(fit, write):
    path = write("r.csv", made.flare_table(SECONDS, 11 * 3600))
    (flare,) = fit(*PATH, "--recording", path, "--quiet-day", *QUIET, "-o", "f.png")["flares"]
    assert flare["start_utc"][11:16] in ("10:59", "11:00") and flare["peak_utc"][11:16] in ("11:04", "11:05")
    assert flare["solutions"][0]["h_prime_km"] == pytest.approx(66, abs=0.5)
    course = flare["through_flare"]
    seconds = np.array([(np.datetime64(each["time_utc"][:-1]) - made.DAY).astype(int) for each in course])
    fitted = [[each["solutions"][0][name] for each in course] for name in ("h_prime_km", "beta_per_km")]
    h_prime_km, beta_per_km = made.flare_profile(seconds, 11 * 3600)
    assert len(course) > 30 and fitted[0] == pytest.approx(h_prime_km, abs=0.3)
    assert fitted[1] == pytest.approx(beta_per_km, abs=0.02)


def test_a_users_own_marks_replace_the_candidates_and_a_slip_or_a_gap_spoils_only_its_own_flare(fit, pace, write):
    rows = [line.split(",") for line in made.flare_table(SECONDS, 11 * 3600).splitlines()]
    for row in rows[1:]:
        row[2] = f"{float(row[2]) + 90 * (row[0] > '2024-03-20 12:02:15'):.2f}"
    path = write("r.csv", "\n".join(",".join(row) for row in rows if not row[0].startswith("2024-03-20 09:3")))
    marks = [("09:25", "09:35"), ("10:58", "11:05"), ("12:00", "12:05"), ("15:00", "15:05")]
    options = [each for pair in marks for each in ("--between", *(f"2024-03-20T{time}" for time in pair))]
    gap, sound, slipped, outside = fit(*PATH, "--recording", path, *options)["flares"]
    assert gap["delta_amplitude_db"] is None and "no data at the peak" in gap["answer"]
    assert sound["solutions"][0]["fits"] and "no data at the start" in outside["answer"]
    assert slipped["solutions"] == [] and slipped["delta_phase_deg"] is None and "slips" in slipped["notices"][1]
    backwards = pace("fit", *PATH, "--recording", path, "--between", "2024-03-20T11:05", "2024-03-20T11:00")
    assert backwards.code == 2 and "--between: expected a peak" in backwards.err


def test_a_recording_with_no_phase_says_so_whether_or_not_it_has_a_flare(fit, write):
    for size_db, count in ((3, 1), (0, 0)):
        level_db = size_db * made.flare_shape(SECONDS - 11 * 3600, 300, 1200) - 40
        found = fit(*PATH, "--recording", write("r.csv", made.table(SECONDS, level_db)))
        assert [each["solutions"] for each in found["flares"]] == [[]] * count
        assert "no phase" in found["summary"][1] and any("no phase" in each for each in found["notices"])


@pytest.mark.skipif(not FOLDER.exists(), reason="other people's recordings are not part of the project")
def test_real_recordings(fit):
    """The X1.6 flare of 22 October 2014 began at 14:02 UT, and that monitor's clock is some minutes slow."""
    quiet = fit("--recording", FOLDER / "TN160924000000NAA_000A.mat")
    assert quiet["flares"] == [] and "No candidate flare" in quiet["summary"][0]
    flares = fit("--recording", FOLDER / "supersid_NAA_2014-10-22.txt")["flares"]
    great = max(flares, key=lambda each: each["delta_amplitude_db"])
    assert len(flares) == 3 and "13:50" < great["start_utc"][11:] < "14:05" and great["solutions"] == []
