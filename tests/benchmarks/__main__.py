"""Speed and memory beside their targets: python -m tests.benchmarks [GROUP...]

A pass is the best time of scipy.special.ndtr on 1,022,976 normal floats, measured in the same run.
"""

import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
from scipy.special import ndtr

from pace_app import Scenario, evaluate
from pace_app.earth import sphere
from tests.benchmarks import closures, loran, options

_NORMALS = np.random.default_rng(0).standard_normal(1_022_976)
PASS_S = min(timeit.repeat(lambda: ndtr(_NORMALS), number=1, repeat=20))


def report(work, value, target, unit="passes"):
    print(
        f"{work:<56}{value:>9.1f} {unit:<8} target {target:>6,g}  {'ok' if value <= target else 'MISSED'}", flush=True
    )


def median_passes(action, repeats=9):
    """Of action(1), action(2) and so on, after action(0) has warmed up."""
    seconds = []
    for repeat in range(repeats + 1):
        start = time.perf_counter()
        action(repeat)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds[1:]) / PASS_S


def evaluate_benchmarks():
    for work, settings, target in (
        ("deterministic", {}, 1.5),
        ("deterministic with GDOP", {"gdop": {"max": 2}}, 2),
        ("random-noise", {"signal_model": "random-noise"}, 8),
        ("random", {"signal_model": "random"}, 25),
        ("random with GDOP", {"signal_model": "random", "gdop": {"max": 2}}, 60),
        ("P_SAA, deterministic", {"accuracy": {}}, 400),
        ("P_SAA, random", {"accuracy": {}, "signal_model": "random"}, 2000),
    ):
        scenarios = [Scenario(**settings, stations={"B": {"power_kw": 3 + n}}) for n in range(10)]
        report(f"evaluate, {work}", median_passes(lambda n, given=scenarios: evaluate(given[n])), target)


def peak_megabytes(who):
    return resource.getrusage(who).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def own_peak_megabytes():
    return peak_megabytes(resource.RUSAGE_SELF)


def command_megabytes(arguments):
    child = subprocess.Popen(
        [sys.executable, "-m", "pace_app", *arguments.split()], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def memory_benchmarks():
    report("pace run, P_SAA, peak memory", command_megabytes("run --set accuracy.radius_nmi=2"), 1000, "MB")
    report("pace run, GPS, peak memory", command_megabytes("run --set system=gps"), 1000, "MB")


def window_benchmarks():
    from tests.benchmarks.window import measure

    measure(report, median_passes)
    report("window, peak memory after random models and a report", peak_megabytes(resource.RUSAGE_SELF), 600, "MB")


def export_benchmarks():
    from pace_app.figures.export import Export
    from pace_app.study.examples import opening_scenarios
    from pace_app.study.view import View

    export = Export([evaluate(scenario) for scenario in opening_scenarios()], View())
    report("export, a two-map PNG", median_passes(lambda _: export.content(".png"), repeats=3), 200)


def command_passes(arguments, environment):
    start = time.perf_counter()
    command = [sys.executable, "-m", "pace_app", *arguments.split()]
    subprocess.run(command, check=True, env={**os.environ, **environment}, capture_output=True)
    return (time.perf_counter() - start) / PASS_S


def start_benchmarks():
    def best_s(*arguments):
        command = [sys.executable, *arguments]
        return min(timeit.repeat(lambda: subprocess.run(command, check=True, capture_output=True), number=1, repeat=6))

    importing_s = best_s("-c", "import numpy, scipy.special")
    for model in ("deterministic", "random"):
        ratio = best_s("-m", "pace_app", "run", "--set", f"signal_model={model}") / importing_s
        report(f"a second pace run, {model}, against the imports", ratio, 4, "times")


def sensitivity_benchmarks():
    arguments = "sensitivity resources/examples/1-losing-a-station.pace"
    report("pace sensitivity A B, once compiled", min(command_passes(arguments, {}) for _ in range(3)), 300)


def refusal_benchmarks():
    found = json.loads(subprocess.check_output([sys.executable, "-m", "tests.readers.oversized"]))
    report(f"the slowest of {len(found)} refusals under a 2 GB cap", max(s for _, s in found.values()) / PASS_S, 300)


RESTART = """
import time
from pace_app import Scenario, evaluate
start = time.perf_counter()
evaluate(Scenario(stations={"X": {"lat": -30, "lon": 30}}))
print(time.perf_counter() - start)
"""


def build_benchmarks():
    """Whole commands. The first two start with nothing compiled and nothing cached."""
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        cold, home = ({"NUMBA_CACHE_DIR": folder, "PACE_CACHE_DIR": folder} for folder in (first, second))
        build = f"coverage build --set months=[2,5,8,11] --set frequency_khz=11.905 -o {Path(first, 'built.csv')}"
        report("coverage build, a new frequency", command_passes(build, cold), 3000)
        report("coverage build, peak memory", peak_megabytes(resource.RUSAGE_CHILDREN), 2000, "MB")
        added, moved = (
            f"run --set stations.X.lat={lat} --set stations.X.lon={lon}" for lat, lon in ((-34, 18), (-30, 30))
        )
        report("pace run, one station added", command_passes(added, home), 2000)
        command_passes(moved, home)
        seconds = subprocess.check_output([sys.executable, "-c", RESTART], env={**os.environ, **home})
        report("the same after a restart: evaluate", float(seconds) / PASS_S, 30)
        report("the same after a restart: the whole of pace run", command_passes(moved, home), 30)


def network_benchmarks():
    from pace_app.analysis.planning.maintenance import best_maintenance
    from pace_app.analysis.planning.power import least_power

    added = {"W": (-34, 18), "X": (-27, -109), "Y": (13, 80), "Z": (61, -150)}
    twelve = Scenario(stations={key: {"lat": lat, "lon": lon} for key, (lat, lon) in added.items()})
    for model, target in (("deterministic", 5), ("random", 500)):
        scenarios = [twelve.with_settings({"signal_model": model, "stations.B.power_kw": 3 + n}) for n in range(4)]
        report(
            f"evaluate, 12 stations, {model}", median_passes(lambda n, given=scenarios: evaluate(given[n]), 3), target
        )
    for model in ("deterministic", "random"):
        present = Scenario(signal_model=model)
        report(f"power search, {model}", median_passes(lambda _, s=present: least_power(s, 0.93), 1), 1000)
        report(f"maintenance search, {model}", median_passes(lambda _, s=present: best_maintenance(s), 1), 1000)


def gps_benchmarks():
    scenarios = [Scenario(system="gps", gps={"stations": {"Tahiti": {"lat": -n}}}) for n in range(6)]
    report("evaluate, GPS, a monitor station moved", median_passes(lambda n: evaluate(scenarios[n]), 5), 100)


def fine_grid_benchmarks():
    for work, settings, target in (
        ("deterministic", {}, 8),
        ("random", {"signal_model": "random"}, 100),
        ("P_SAA", {"accuracy": {}}, 300),
    ):
        scenarios = [Scenario(**settings, grid_deg=2.5, stations={"B": {"power_kw": 3 + n}}) for n in range(6)]
        report(f"evaluate at 2.5°, {work}", median_passes(lambda n, given=scenarios: evaluate(given[n]), 5), target)
    scenarios = [Scenario(system="gps", grid_deg=2.5, gps={"stations": {"Tahiti": {"lat": -n}}}) for n in range(4)]
    report("evaluate at 2.5°, GPS, a monitor station moved", median_passes(lambda n: evaluate(scenarios[n]), 3), 400)


def place_benchmarks():
    from pace_app.analysis.places import at_places
    from pace_app.analysis.route import travel
    from pace_app.earth.places import Places
    from pace_app.earth.route import Route

    def flight(number):
        return travel(Scenario(), Route(Places([51, 40 - number], [8, -74])), 480).departures

    evaluate(Scenario(grid_deg=5))  # it solves the whole world's radials
    report("a new place", median_passes(lambda n: at_places(Scenario(), Places(60 - 9 * n, 31 * n))), 3)
    report("a new route of over 6,000 km, with all departures", median_passes(flight), 30)


def reading_benchmarks():
    from tests.benchmarks.reading import LARGE, SMALL, seconds_to_read

    for kind, small_s, large_s in seconds_to_read():
        work = f"{kind}, {LARGE // SMALL} times the size ({large_s / PASS_S:.0f} passes)"
        report(work, large_s / small_s, 1.5 * LARGE / SMALL, "times")


def first_place_benchmarks():
    """Whole commands, each from an empty cache, with the solver compiled."""
    subprocess.run([sys.executable, "-m", "pace_app", "--compile-kernels"], check=True, capture_output=True)
    for work, arguments, target in (
        ("pace place, the first", "place --at Reykjavik", 600),
        ("pace route, the first, London to New York", "route --via London --via JFK", 1500),
        ("pace route, the first, London to Sydney", "route --via London --via Sydney", 1500),
    ):
        with tempfile.TemporaryDirectory() as folder:
            report(work, command_passes(arguments, {"PACE_CACHE_DIR": folder}), target)


def first_window_benchmarks():
    from tests.benchmarks.window import measure_first_start

    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(NUMBA_CACHE_DIR=folder, PACE_CACHE_DIR=folder)
        measure_first_start(report, median_passes, PASS_S)


def cold_grid_benchmarks():
    """Whole commands. The first starts with nothing compiled and nothing cached, and the others have its radials."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(NUMBA_CACHE_DIR=folder, PACE_CACHE_DIR=folder)
        report("pace run at 1°, from an empty cache", command_passes("run --set grid_deg=1", {}), 8000)
        report("    peak memory", peak_megabytes(resource.RUSAGE_CHILDREN), 3000, "MB")
        for what, measure in (("time", lambda line: command_passes(line, {})), ("memory", command_megabytes)):
            coarse, fine = (measure(f"run --set grid_deg={step}") for step in (2.5, 1))
            report(f"pace run, {what} at 1° against 2.5° (6.25 times the cells)", fine / coarse, 6.25, "times")


def fine_window_benchmarks():
    from tests.benchmarks.window import measure_fine_grids

    measure_fine_grids(report, own_peak_megabytes)


def log_benchmarks():
    from pace_app.analysis.logs.errors import log_errors
    from pace_app.analysis.logs.findings import Findings, LogQuestion
    from pace_app.logs.read import read_log
    from pace_app.presentation.logs.plots import log_sheet
    from tests.made_up_logs import write_wandering_nmea

    with tempfile.TemporaryDirectory() as folder:
        day, quarter = (write_wandering_nmea(Path(folder, f"{n}.nmea"), n) for n in (864_000, 216_000))
        report("pace log, a day at 10 Hz, peak memory", command_megabytes(f"log {day}"), 500, "MB")
        marks = [time.perf_counter()]
        for path in (quarter, day):
            errors = log_errors(read_log(path))
            marks.append(time.perf_counter())
    quarter_passes, day_passes = np.diff(marks) / PASS_S
    report("reading a day at 10 Hz", day_passes, 2000)
    report("    against a quarter of a day", day_passes / quarter_passes, 4.5, "times")
    report(
        "a new bound, with its plots' data",
        median_passes(lambda n: log_sheet([Findings.of(errors, LogQuestion(bounds_m=1 + n / 9))])),
        5,
    )


def signal_benchmarks():
    from pace_app import signal
    from pace_app.analysis.signal.link import link_between
    from pace_app.analysis.signal.recorded import compare_recording
    from pace_app.analysis.signal.screened import screen_recording
    from pace_app.presentation.signal.recorded import recording_fields
    from pace_app.recordings.read import read_recording
    from tests import made_up_recordings as made

    def curve(repeat, end):
        bearing_rad, start = 0.6 * repeat, sphere.unit_vector(44.6449, -67.2816)  # round NAA, 6,000 km away
        east, north = sphere.east_and_north(start)
        arc = sphere.Arc(start, np.cos(bearing_rad) * north + np.sin(bearing_rad) * east, 6000 / sphere.RADIUS_KM)
        receiver_deg = sphere.lat_lon_deg(arc.point(np.array(arc.angle_rad)))
        signal("NAA", receiver_deg, np.arange("2024", end, 10, dtype="datetime64[m]"))

    def compared(path):
        recording = read_recording(path)
        link = link_between("NAA", "Tunis", Scenario())
        recording_fields(compare_recording(screen_recording(recording, recording.channels[0], link), link))

    report("a day's signal on a new path of 6,000 km", median_passes(lambda n: curve(n, "2024-01-02")), 30)
    report("a year of such days", median_passes(lambda n: curve(n, "2025"), 5), 300)
    seconds = np.arange(86_400)
    level_db = signal("NAA", "Tunis", made.DAY + seconds).amplitude_db + _NORMALS[: len(seconds)] - 50
    with tempfile.TemporaryDirectory() as folder:
        for make in (made.supersid, made.ultramsk, made.awesome, made.table):
            content = make(seconds, level_db)
            (path := Path(folder, "day")).write_bytes(content if isinstance(content, bytes) else content.encode())
            report(
                f"a day at 1 Hz read and compared, {make.__name__}",
                median_passes(lambda _, p=path: compared(p), 3),
                180,
            )


def flare_benchmarks():
    from pace_app import fit_flare

    random = np.random.default_rng(0)
    peaks = np.datetime64("2008-06-01T11:00") + np.timedelta64(33, "D") * np.arange(100)
    changes = random.uniform((0.5, 0), (4, 50), (100, 2)).round(2).tolist()
    fit_flare("DHO38", "Belgrade", peaks[0], *changes[0])  # it compiles the solver, if need be
    with tempfile.TemporaryDirectory() as folder:
        rows = (f"{peak},{db},{deg}\n" for peak, (db, deg) in zip(peaks, changes, strict=True))
        (path := Path(folder, "flares.csv")).write_text("peak_utc,delta_amplitude_db,delta_phase_deg\n" + "".join(rows))
        passes = command_passes(f"fit --from DHO38 --to Belgrade --flares {path} --json", {"PACE_CACHE_DIR": folder})
    report("pace fit, 100 flares, DHO38 to Belgrade", passes, 400)
    report("one more flare", median_passes(lambda n: fit_flare("DHO38", "Belgrade", peaks[n], *changes[n])), 1)


def physics_benchmarks():
    """Whole commands, with the solver compiled."""
    subprocess.run([sys.executable, "-m", "pace_app", "--compile-kernels"], check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        report(
            "pace run at 2.5°, from an empty cache",
            command_passes("run --set grid_deg=2.5", {"PACE_CACHE_DIR": first}),
            1900,
        )
        added, moved = (
            command_passes(f"run --set stations.X.lat={lat} --set stations.X.lon={lon}", {"PACE_CACHE_DIR": second})
            for lat, lon in ((-34, 18), (-30, 30))
        )
    report("pace run, one station added, solver already compiled", added, 2000)
    report("pace run, that station moved 1,200 km", moved, 200)


def todays_benchmarks():
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PACE_CACHE_DIR"], start = folder, time.perf_counter()
        megabytes = command_megabytes("run --set network=today --set ionosphere.night_h_prime_km=85")
        report("today's network from an empty cache", (time.perf_counter() - start) / PASS_S, 15_000)
        report("    peak memory", megabytes, 3000, "MB")


GROUPS = {
    "memory": memory_benchmarks,
    "log": log_benchmarks,
    "build": build_benchmarks,
    "window": window_benchmarks,
    "start": start_benchmarks,
    "sensitivity": sensitivity_benchmarks,
    "refusal": refusal_benchmarks,
    "reading": reading_benchmarks,
    "evaluate": evaluate_benchmarks,
    "fine-grid": fine_grid_benchmarks,
    "cold-grid": cold_grid_benchmarks,
    "place": place_benchmarks,
    "first-place": first_place_benchmarks,
    "first-window": first_window_benchmarks,
    "fine-window": fine_window_benchmarks,
    "closures": lambda: closures.measure(report, command_passes),
    "options": lambda: options.measure(report, median_passes),
    "options-window": lambda: options.measure_window(report, median_passes, own_peak_megabytes),
    "fine-options-window": lambda: options.measure_fine_window(report, own_peak_megabytes),
    "loran": lambda: loran.measure(report, median_passes, command_passes, command_megabytes),
    "gps": gps_benchmarks,
    "export": export_benchmarks,
    "network": network_benchmarks,
    "signal": signal_benchmarks,
    "flares": flare_benchmarks,
    "physics": physics_benchmarks,
    "today": todays_benchmarks,
}

if unknown := set(sys.argv[1:]) - GROUPS.keys():
    sys.exit(f"There is no group {unknown.pop()}; expected any of {', '.join(GROUPS)}")
names = sys.argv[1:] or list(GROUPS)
if len(names) == 1:
    print(f"{names[0]}: one pass is {1000 * PASS_S:.1f} ms", flush=True)
    GROUPS[names[0]]()
else:  # each in its own process, or its peak memory would count what the earlier groups left
    for name in names:
        subprocess.run([sys.executable, "-m", "tests.benchmarks", name], check=True)
