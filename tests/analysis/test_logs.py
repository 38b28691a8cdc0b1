import json

import numpy as np
import pytest
from pyproj import Geod

from pace_app.analysis.logs.errors import log_errors
from pace_app.logs.read import read_log
from tests.made_up_logs import fixes, gga


def table(write, places):
    return write("a.csv", "t,lat,lon\n" + "".join(f"{n},{lat},{lon}\n" for n, (lat, lon) in enumerate(places)))


@pytest.mark.parametrize("site", [(54.5, 18.5), (-17, 180), (-90, 0)])
def test_errors_against_geodesics(site, write):
    azimuths, distances_m = np.arange(0, 360, 30.0), np.tile([1.0, 250], 6)
    lon, lat, _ = Geod(ellps="WGS84").fwd(np.full(12, site[1]), np.full(12, site[0]), azimuths, distances_m)
    log = read_log(table(write, zip(lat, lon, strict=True)))
    for surveyed_deg in (site, None):
        assert log_errors(log, surveyed_deg).error_m == pytest.approx(distances_m, abs=1e-4)
    assert log_errors(log, (-site[0], site[1] - 180)).radius_m(0) > 1e7


@pytest.mark.parametrize(
    ("drift_m", "noise_m", "has_moved"),
    [
        (np.zeros(400), 3, False),
        (3 * np.sin(np.arange(400) / 50), 0.3, False),
        (np.repeat([0, 60], [340, 60]), 1, True),
        (np.repeat([0, 60], 200), 0, True),
        (np.repeat([0, 3], 200), 0.005, True),
        (np.arange(400), 1, True),
        (5000 * (np.arange(400) == 7), 1, False),
    ],
)
def test_a_move_is_told_from_noise(drift_m, noise_m, has_moved, write):
    north_m = drift_m + np.random.default_rng(0).normal(0, noise_m, 400)
    assert bool(log_errors(read_log(table(write, (fix[1:] for fix in fixes(north_m))))).moved_m) == has_moved


@pytest.fixture
def site(write):
    """At 2 Hz: 4 good, 2 far, 3 good, 1 with no fix, 3 missing, 3 good."""
    epochs = enumerate(fixes([0] * 4 + [5] * 2 + [0] * 10, interval_s=0.5))
    return write("=site.nmea", "\n".join(gga(*fix, quality=int(n != 9)) for n, fix in epochs if n not in (10, 11, 12)))


def test_the_command_against_counts_by_hand(pace, site, tmp_path):
    arguments = "log", site, "--lat", -33.9, "--lon", -70.6, "--bound", 2, "--bound", 9, "--job", 1.5, "--json"
    found = json.loads(pace(*arguments, "--runs", "runs.csv", "--table", "table.csv", "-o", "a.svg").out)
    assert [found[key] for key in ("epochs", "fixes", "no_fix_epochs", "missing_epochs", "gaps")] == [16, 12, 1, 3, 1]
    keys = "availability", "failure_rate_per_s", "renewal_rate_per_s", "job_measured"
    expected = [10 / 16, 2 / 5, 2 / 3, 4 / 14], [12 / 16, 1 / 6, 1 / 2, 8 / 14]
    assert np.allclose([[bound[key] for key in keys] for bound in found["bounds"]], expected)
    assert "'=site.nmea,2.0,failed,4.5,2.0" in (tmp_path / "runs.csv").read_text()
    assert "Mean outage" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    skipping = json.loads(pace(*arguments, "--skip-gaps").out)
    assert skipping["missing_epochs_are"] == "left out" and skipping["bounds"][0]["availability"] == 10 / 13


def test_what_cannot_be_had_is_null_and_is_said(pace, site):
    printed = pace("log", site, site, "--bound", 0.001, "--json", "-o", "both.png")
    bound = json.loads(printed.out)["b"]["bounds"][0]
    assert (bound["availability"], bound["failure_rate_per_s"], bound["renewal_rate_per_s"]) == (0, None, 0)
    assert "no working time" in printed.err and "hides its bias" in printed.err
    assert "too few runs" in pace("log", site).err


@pytest.mark.parametrize(
    "bad", ["--bound -1", "--bound nan", "--job 0", "--lat 5", "--lat 95 --lon 0", "--runs =site.nmea"]
)
def test_bad_options(bad, pace, site):
    printed = pace("log", site, *bad.split())
    assert printed.code == 2 and "expected" in printed.err
