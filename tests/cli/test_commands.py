import json
import re
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from pace_app import Scenario, evaluate, load_scenario
from pace_app.cli import commands
from tests.validation import REFERENCE, rows

GUIDE = "id,frequency_khz,beta_per_km,h_prime_km,conductivity_s_m,permittivity,field_ut,dip_deg,azimuth_deg"


@pytest.fixture
def pair(write):
    return write("a.toml", ""), write("b.toml", 'name = "No C"\n[stations.C]\non = false')


def test_run_gives_the_same_numbers_as_the_api(pace, pair):
    printed, result = json.loads(pace("run", pair[1], "--json").out), evaluate(load_scenario(pair[1]))
    assert printed["index"] == result.index
    assert [cell["value"] for cell in printed["cells"]] == result.values.tolist()
    assert printed["cells"][0] == {"cell": 0, "lat": 82.5, "lon": -150, "weight": 1, "value": result.values[0]}
    assert printed["times"][25] == {"month": 2, "hour": 2, "index": result.time_index[1, 1]}
    assert f"P_SA {result.index:.4f}" in pace("run", "--set", "stations.C.on=false").out


def test_cells_without_data_are_null_with_a_notice(pace):
    outcome = pace("run", "--json", "--set", f"coverage={REFERENCE / 'cells.csv'}", "--set", "months=2")
    values = [cell["value"] for cell in json.loads(outcome.out)["cells"]]
    assert len(values) == 444 and 0 < values.count(None) < 444
    assert "no data" in outcome.err


def test_compare(pace, pair):
    printed = json.loads(pace("compare", *pair, "--json", "--set", "months=6").out)
    a, b = (evaluate(load_scenario(path).with_settings({"months": 6})) for path in pair)
    assert printed["index_change"] == b.index - a.index < 0
    assert [cell["change"] for cell in printed["cells"]] == (b.values - a.values).tolist()
    assert pace("compare", *pair, "--quick").out.startswith(
        "“No C”: with Hawaii off, the average user worldwide is without"
    )


@pytest.mark.parametrize("name", ["rows.csv", "rows.npz"])
def test_exported_coverage_gives_the_same_answer(pace, name):
    assert pace("coverage", "export", "--set", "months=[1,5]", "--set", "hours=[4,24]", "-o", name).code == 0
    scenario = Scenario(months=[1, 5], hours=[4, 24], signal_model="random", criteria={"min_range_km": 1000})
    assert evaluate(scenario.with_settings({"coverage": name})).values == pytest.approx(
        evaluate(scenario).values, abs=1e-8
    )


def test_coverage_build_writes_only_its_own_times_and_shows_progress(pace, computed, tmp_path):
    outcome = pace("coverage", "build", "--set", "months=[2,5]", "--set", "hours=6", "-o", "built.csv")
    built = [row for row in rows((tmp_path / "built.csv").read_text()) if row["cell"] == 200]
    assert [(row["month"], row["station"]) for row in built] == [(m, s) for m in (2, 5) for s in "ABCDEFGH"]
    assert outcome.out == "" and "100%" in outcome.err


def test_coverage_build_shares_the_cache_and_never_copies_the_bundled_database(pace, computed):
    pace("coverage", "build", "--set", "months=2", "-o", "bundled.npz")
    pace("coverage", "build", "--set", "months=2", "-o", "again.npz")
    pace("coverage", "build", "--set", "months=[2,5]", "--set", "frequency_khz=12", "-o", "new.npz")
    assert pace("run", "--set", "frequency_khz=12").code == 0
    assert [months for _, months in computed] == [(2,), (2, 5), (8, 11)]


def test_modes_and_path(pace, write):
    modes = pace("modes", write("g.csv", f"{GUIDE}\n=x,10.2,0.3,74,4,81,50,60,360")).out.splitlines()
    assert modes[0] == "id,mode,attenuation_db_mm,v_over_c" and modes[1].startswith("'=x,1,")
    segments = f"{GUIDE},start_km,end_km\n7,10.2,0.3,74,4,81,50,60,0,0,600\n7,10.2,0.3,87,4,81,50,60,0,600,1250"
    path = write("s.csv", segments)
    coarse, fine = rows(pace("path", path).out), rows(pace("path", path, "--step", 250).out)
    assert [row["range_km"] for row in coarse] == [500, 1000, 1250]
    assert [fine[i] for i in (1, 3, 4)] == coarse
    assert "line 3: start_km: expected 600" in pace("path", write("s.csv", segments.replace(",600,", ",700,"))).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run absent.toml", "absent.toml: cannot be read"),
        ("absent.toml", "absent.toml: cannot be read"),
        ("rnu", "No such command"),
        ("run --set months", "expected KEY=VALUE"),
        ("--set months=13", "months: expected"),
        ("run a.toml --set frequency_khz=61", "--set frequency_khz: expected a number from 10 to 60"),
        ("compare a.toml b.toml --set weights=w.csv", "w.csv: cannot be read"),
        ("export a.toml -o map.bmp", "map.bmp: expected a name that ends in .png"),
        ("export a.toml -o nowhere/map.png", "there is no folder"),
        ("export a.toml -o m.png --layer nois", "did you mean 'noise'"),
        ("export a.toml -o m.png --difference", "expected two scenarios"),
        ("export a.toml b.toml -o m.png --report", "ends in .pdf"),
        ("export a.toml -o m.png --centre-lon nan", "centre_lon: expected"),
        ("airway --sigma 0", "--sigma: expected"),
        ("airway --sigma 1 --separation -8", "--separation: expected"),
        ("airway --sigma 1 --pilotage -1", "--pilotage: expected"),
        ("airway --limit nan", "--limit: expected"),
        ("plan power --target 0.9999", "the best reachable within the power limits is 0.9"),
        ("plan power --target 0.9 --limits Q 1 2", "'Q' is not a station"),
        ("plan power --target 0.9 --limits A 5 2", "power limits of A Norway"),
        ("plan maintenance --set network=alpha", "none has annual maintenance"),
        ("sweep --key statistic --from 0 --to 1", "statistic: expected"),
        ("sweep --key noise --from 0 --to 1", "unknown key"),
        ("trace --station Q --cell 1 --month 1 --hour 1", "there is no 'Q'"),
        ("compare a.toml", "expected a second"),
        ("coverage build -o rows.txt", "rows.txt: expected"),
        ("modes a.toml", "a.toml: is empty"),
        ("path a.toml --step nan", "--step: expected"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(pace, pair, tmp_path, arguments, message):
    outcome = pace(*arguments.split())
    assert (outcome.code, outcome.out) == (2, "") and message in outcome.err
    assert sorted(tmp_path.iterdir()) == list(pair)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_comparison_is_printed_and_drawn(pace, monkeypatch, tmp_path):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    outcome = pace()
    assert outcome.code == 0 and "Baseline: P_SA" in outcome.out and "Hawaii off: P_SA" in outcome.out
    with Image.open(tmp_path / "pace-comparison.png") as picture:
        assert np.asarray(picture).std() > 30


def test_a_deterministic_run_loads_no_compiler_and_nothing_that_draws():
    command = [sys.executable, "-X", "importtime", "-m", "pace_app", "run"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "pace_app.systems" in imported
    assert not [name for name in ("numba", "PySide6", "matplotlib") if name in imported]


def test_a_mistyped_command_suggests_the_nearest(pace):
    assert "did you mean 'export'" in pace("exprot").err


def test_rank(pace):
    printed = json.loads(pace("rank", "--json", "--set", "stations.A.on=false", "--set", "months=3").out)
    expected = {
        s: evaluate(Scenario(months=3, stations={"A": {"on": False}, s: {"on": False}})).index for s in "BCDEFGH"
    }
    assert [(row["station"], row["index"]) for row in printed["stations"]] == sorted(
        expected.items(), key=lambda x: x[1]
    )
    assert "La Réunion" in pace("rank").out


def test_an_exported_picture_can_be_compared_and_drawn_again(pace, pair, tmp_path):
    options = "--difference", "--layer", "SNR:c", "--projection", "equal-area", "--centre-lon", -150, "--dpi", 72
    assert pace("export", *pair, "-o", "first.png", *options).code == 0
    assert pace("export", "first.png", "-o", "second.png", "--dpi", 72).code == 0
    assert (tmp_path / "first.png").read_bytes() == (tmp_path / "second.png").read_bytes()
    assert pace("compare", "first.png", "--json").out == pace("compare", *pair, "--json").out


def test_airway(pace, tmp_path):
    given = "airway", "--shape", "triangular", "--pilotage", 0.25, "--separation", 8, "--json"
    assert json.loads(pace(*given, "--sigma", 1.5).out)["k"] == pytest.approx(3.594e-7, rel=1e-3)
    largest = json.loads(pace(*given, "--limit", 6e-4, "-o", "k.png").out)
    assert (largest["sigma_nmi"], largest["bound_nmi"]) == pytest.approx((1.844, 4.518), abs=1e-3)
    assert (tmp_path / "k.png").stat().st_size > 20_000
    assert "never reaches" in pace("airway", "--limit", 1).out


def test_accuracy_in_the_exports(pace, pair, tmp_path):
    given = "export", *pair, "--set", "months=3", "--set", "accuracy.radius_nmi=4"
    assert pace(*given, "-o", "map.svg").code == pace(*given, "--radius-plot", "-o", "curve.svg").code == 0
    for name in ("map.svg", "curve.svg"):
        assert all(text in (tmp_path / name).read_text(encoding="utf-8") for text in ("P_SAA", "phase errors modelled"))


def test_a_plan_is_printed_beside_the_present_and_saved(pace, tmp_path):
    given = "--set", "months=2", "--set", "hours=6", "--json", "-o", "plan.toml"
    printed = json.loads(pace("plan", "power", "--target", 0.9, "--limits", "hawaii", 12, 12, "--step", 9, *given).out)
    planned = load_scenario(tmp_path / "plan.toml")
    assert printed["is_proven_best"] and printed["b"]["index"] == evaluate(planned).index >= 0.9
    assert planned.transmitters[2].power_kw == 12 and printed["a"]["name"] == "Baseline"
    assert "proven best" in pace("plan", "maintenance", "--set", "hours=6").out


def test_sweep_sensitivity_and_trace(pace, pair, tmp_path):
    lines = pace("sweep", *pair, "--key", "min_signals", "--from", 3, "--to", 4).out.splitlines()
    assert len(lines) == 5 and float(lines[2].split(",")[-1]) == evaluate(Scenario(min_signals=4)).index
    printed = json.loads(pace("sensitivity", "--set", "months=2", "--json").out)["scenarios"][0]["index"]
    assert printed["Deterministic"] == evaluate(Scenario(months=2)).index
    assert pace("trace", "--station", "norway", "--cell", 203, "--month", 2, "--hour", 20, "-o", "path.svg").code == 0
    assert all(word in (tmp_path / "path.svg").read_text(encoding="utf-8") for word in ("night", "sea", "Norway"))


def test_the_help_lists_every_command_once_under_its_purpose(pace):
    sections = re.findall(r"^(\S.*):\n((?:  .*\n)+)", pace("--help").out, re.MULTILINE)
    listed = {heading: re.findall(r"^  ([a-z]+) ", lines, re.MULTILINE) for heading, lines in sections}
    assert sorted(name for names in listed.values() for name in names) == sorted(commands.pace.list_commands(None))
    assert "rank" in listed["Explain and plan"] and "signal" in listed["VLF and Loran signals"]
