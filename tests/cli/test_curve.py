"""One path's curve: its smoothness, its notices, and its segments."""

import numpy as np
import pytest

from pace_app import InputError, Ionosphere, signal
from tests.cli.test_signal import table

KAMCHATKA = 53.09, 158.55


def test_the_level_is_smooth_from_minute_to_minute():
    minutes = np.arange("2024-03-20", "2024-03-21", dtype="datetime64[m]")
    paths = ("NAA", "Tunis"), ("DHO38", "Belgrade"), ("NAA", "Dublin, Ireland"), ("NPM", KAMCHATKA), ("ICV", "Belgrade")
    levels_db = np.array([signal(*path, minutes).amplitude_db for path in paths])
    assert np.sqrt(np.mean(np.diff(levels_db, 2) ** 2, axis=1)).mean() <= 0.2
    is_in_a_null = levels_db < np.median(levels_db, axis=1, keepdims=True) - 15  # where a level does change fast
    assert np.abs(np.diff(levels_db))[~is_in_a_null[:, 1:]].max() < 2 and np.ptp(levels_db, axis=1).min() > 5


@pytest.mark.parametrize(
    ("start", "end", "crosses"),
    [
        ("NWC", KAMCHATKA, True),
        ("NAA", (-23.2, -46.6), True),
        ("NAA", "Tunis", False),
        ("NWC", "Singapore", False),  # across the geographic equator alone
        ("VTX", (3, 78), True),  # across the magnetic one alone
    ],
)
def test_only_a_path_across_the_magnetic_equator_has_its_notice(start, end, crosses):
    assert any("magnetic equator" in each for each in signal(start, end, "2024-03-20T03:00").notices) == crosses


def test_python_takes_the_days_and_the_nights_own_figures_as_a_scenario_does(pace):
    own = {"day_h_prime_km": 68, "day_beta_per_km": 0.45, "night_h_prime_km": 88, "night_beta_per_km": 0.5}
    asked = "signal", "--from", "GQD", "--to", "Rome", "--date", "2024-06-24", "--step-min", 720
    day = table(pace(*asked, *(f"--set=ionosphere.{key}={value}" for key, value in own.items())))
    found = signal("GQD", "Rome", ["2024-06-24T00:00", "2024-06-24T12:00"], ionosphere=Ionosphere(**own))
    assert found.amplitude_db == pytest.approx(day["amplitude_db"], abs=0.001)
    assert np.abs(found.amplitude_db - table(pace(*asked))["amplitude_db"]).min() > 0.2
    with pytest.raises(InputError, match="night_h_prime_km"):
        Ionosphere(night_h_prime_km=120)


@pytest.mark.parametrize(
    ("start", "end", "time", "setting"),
    [
        ("NAA", "Dublin, Ireland", "2024-03-20T07:30", "ionosphere.model=empirical"),
        ("GQD", "Rome", "2024-03-20T17:30", "ionosphere.flare_class=X1"),
        ("Norway", "50,-95", "2024-03-20T09:00", "ionosphere.model=lwpc"),
        *(("JXN", f"{lat},-85", "2024-06-01T15:00", "ionosphere.model=empirical") for lat in (55, 62, 70)),  # over ice
    ],
)
def test_a_paths_segments_give_its_field_again(pace, start, end, time, setting):
    outcome = pace("signal", "--from", start, "--to", end, "--along", time, "--set", setting, "--segments", "s.csv")
    along, again = table(outcome), pace("path", "s.csv", "--step", 100)
    rows = np.array([line.split(",")[-3:] for line in again.out.splitlines()[1:]], dtype=float)
    gain_db = float(outcome.err.partition("so add ")[2].split()[0]) if start != "Norway" else 0
    assert again.err == "" and rows[-1, 0] == pytest.approx(along["range_km"][-1], abs=0.001)
    at = np.searchsorted(along["range_km"], rows[:, 0] - 0.01)
    assert rows[:, 1] + gain_db == pytest.approx(along["amplitude_db"][at], abs=0.1)
    assert np.abs((rows[:, 2] - along["phase_deg"][at] + 180) % 360 - 180).max() < 1


def test_segments_are_refused_before_any_work_unless_they_are_of_one_path_at_one_time(pace):
    asked = "signal", "--from", "GQD", "--to", "Rome"
    for options, message in (
        (("--date", "2024-01-01", "--segments", "s.csv"), "only for --along"),
        (("--along", "2024-01-01T12:00", "--segments", "s.csv", "--against", "year=2000"), "one curve"),
        (("--along", "2024-01-01T12:00", "--segments", "nowhere/s.csv"), "there is no folder"),
    ):
        outcome = pace(*asked, *options)
        assert (outcome.code, outcome.out) == (2, "") and message in outcome.err
