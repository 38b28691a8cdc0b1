"""Record what a wide range of commands print and write: python -m tests.snapshots FOLDER

Two recordings compared with `diff -r` show whether a change that should alter no answer has altered one.
"""

import contextlib
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from pace_app.base.folders import resource
from pace_app.cli.main import main

SCENARIOS = {
    "baseline": "",
    "hawaii-off": 'name = "Hawaii off"\nstations.C.on = false',
    "winter-nights": 'weights = "north-atlantic"\nmonths = [12, 1, 2]\nhours = [1, 2, 23]\nstations.A.power_kw = 5',
    "worst-time": 'statistic = "min"\narea_weighted = true\nmaintenance = "off-air"',
    "one-time": "months = 6\nhours = 12\nfrequency_khz = 13.6\ncriteria.min_range_km = 2500",
    "random": 'signal_model = "random"\nmonths = [2, 3]\ngdop.max = 2\nspreads.noise_model = "report"',
    "receivers": 'signal_model = "random-noise"\nreceivers = [{snr_db = -15, availability = 0.9}, {share = 2}]',
    "accuracy": 'months = 4\nhours = [6, 18]\naccuracy.phase_noise = true\nionosphere.model = "lwpc"',
    "monitors": 'months = 4\naccuracy.phase_errors = "monitors_1988.csv"',
    "added": 'months = 2\nstations.X = {name = "Cape Town", lat = -34, lon = 18}\nstations.H.removed = true',
    "format-1": "format = 1\nmonths = 5",
    "no-weight": f"weights = {[0] * 444}",
    "own-coverage": 'coverage = "stored/coverage-1.csv"',
    "flare": 'months = 2\nionosphere.flare_class = "M5"\ncoverage = "stored/coverage-1.npz"',
    "gps": 'system = "gps"\nmonths = 3',
    "gps-changed": 'system = "gps"\nweights = "europe"\n[gps]\nstations_off = "Tahiti"\nsatellites_off = "A1"\n'
    "snapshots = 4\nstations.Home = {lat = 10, lon = 20}",
    "gps-short": 'system = "gps"\ngps.mask_deg = 80',
}
PAIRS = (
    ("baseline", "hawaii-off"),
    ("baseline", "winter-nights"),
    ("worst-time", "one-time"),
    ("random", "accuracy"),
    ("baseline", "added"),
    ("baseline", "no-weight"),
    ("baseline", "gps"),
    ("gps-changed", "receivers"),
    ("gps", "gps-changed"),
)
LAYERS = "usable-signals s-gdop v-gdop noise weights snr:A cause:D cep track-separation vpl median-vpl fault-free-4m"
OTHERS = """
rank winter-nights.toml
rank gps-changed.toml --json
plan power winter-nights.toml --target 0.9 --json
plan maintenance --set weights=oceans
plan site gps.toml --candidates sites.csv
plan site one-time.toml --candidates sites.csv --set frequency_khz=10.2
sweep baseline.toml gps.toml --key noise_offset_db --from -5 --to 5 --steps 3
sensitivity winter-nights.toml one-time.toml --json
sensitivity random.toml
sensitivity gps.toml
trace baseline.toml gps.toml --station A --cell 203 --month 2 --hour 20
trace gps.toml --station A --cell 203 --month 2 --hour 20
signal --from Norway --to 52.2,0.1 --date 2024-06-24 --step-min 60 --json
signal --from Hawaii --to Japan --along 1988-04-15T12:00 -o {out}.png
signal --from Hawaii --to Japan --date 1988-04-15 --set system=gps
fit --from DHO38 --to Belgrade --time 2024-06-24T12:00 --delta-db 2 --delta-deg 25 --json -o {out}.png
monitor gps-changed.toml --json --place 100 -o {out}.csv
monitor --fault B2 -o {out}.png
monitor --place Seattle -o {out}.png
airway --shape uniform --sigma 1.5 --json
coverage export one-time.toml -o {out}.csv
coverage build one-time.toml -o {out}.csv
coverage build gps.toml -o {out}.csv
export accuracy.toml gps.toml --radius-plot -o {out}.csv
export gps.toml --radius-plot -o {out}.csv
export baseline.toml --layer nothing -o {out}.png
export baseline.toml winter-nights.toml --projection north-polar --zoom-to-region -o {out}.png
export accuracy.toml monitors.toml --layer rms -o {out}.geojson
export winter-nights.toml receivers.toml --report -o {out}.pdf
export accuracy.toml gps-changed.toml --report -o {out}.pdf
export gps.toml gps-changed.toml --report -o {out}.pdf
run --set system=loran
"""


def commands():
    for name in SCENARIOS:
        yield from (f"run {name}.toml", f"run {name}.toml --json")
    for a, b in PAIRS:
        yield from (f"compare {a}.toml {b}.toml", f"compare {a}.toml {b}.toml --json")
        yield f"export {a}.toml {b}.toml -o {{out}}.png"
        yield f"export {a}.toml {b}.toml --difference -o {{out}}.png"
    for layer in LAYERS.split():
        yield f"export one-time.toml gps-changed.toml --layer {layer} -o {{out}}.csv"
        yield f"export random.toml worst-time.toml --set months=2 --layer {layer} -o {{out}}.csv"
    for path in sorted([*Path("stored").glob("study-*"), *Path("stored").glob("picture-*")]):
        yield f"compare {path} --json"
    yield from OTHERS.strip().splitlines()


def write_inputs():
    for name, text in SCENARIOS.items():
        Path(f"{name}.toml").write_text(text + "\n")
    Path("sites.csv").write_text("name,lat,lon\nCape Town,-34,18\n")
    shutil.copy(resource("examples") / "monitors_1988.csv", ".")
    shutil.copytree(Path(__file__).parent / "stored", "stored", dirs_exist_ok=True)


def record(command):
    """Write its output, its notices and its exit status to a file named after it. Progress bars are left out."""
    name = re.sub(r"[^\w=]+", "-", command.replace(".toml", "").replace("{out}", ""))
    sys.argv = ["pace", *shlex.split(command.format(out=name))]
    output, messages = Path(f"{name}.out"), Path(f"{name}.err")
    with (
        output.open("w") as out,
        messages.open("w") as err,
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as ended:
            print(f"exit {ended.code}", file=err)
    lines = messages.read_text().splitlines(keepends=True)
    messages.write_text("".join(line for line in lines if line.strip() and "%|" not in line))


if __name__ == "__main__":
    destination = Path(sys.argv[1]).absolute()
    os.environ["SOURCE_DATE_EPOCH"] = "0"  # or each PDF would hold the time
    # Exported pictures hold the paths of their files, so every recording is made in the same folder.
    workshop = destination.parent / "snapshots-in-progress"
    workshop.mkdir(parents=True)
    with contextlib.chdir(workshop):
        write_inputs()
        for each in commands():
            record(each)
    workshop.rename(destination)
