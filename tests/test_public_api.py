"""What programs may rely on. Add to these lists, and never take away."""

import doctest
import inspect
import subprocess
import sys
from dataclasses import fields

import click
import pytest

import pace_app
from pace_app.cli.commands import pace
from pace_app.systems.layer import Layer

SCENARIO_KEYS = (
    "name system network frequency_khz year months hours statistic signal_model maintenance min_signals "
    "grid_deg extent weights "
    "area_weighted noise_offset_db coverage ground direct_months ionosphere spreads criteria gdop accuracy "
    "radius_probability airway stations receivers gps"
)
COMMANDS = {
    "window": "a b --set",
    "run": "scenario --set --json",
    "compare": "a b --set --json --quick",
    "options": "files --table --require --require-place --require-share --set --quick --json --compare -o --output",
    "rank": "scenario --set --json",
    "elements": "scenario --set --terms --json",
    "place": "scenario b c --at --places --all-systems --set --json -o --output",
    "route": "scenario b c --via --track --vessel --speed --all-systems --set --json -o --output",
    "export": "a b -o --output --set --difference --slide --headline --about --side-by-side --report --radius-plot "
    "--layer --projection --centre-lon --zoom-to-region --study-view --dpi",
    "signal": "--from --frequency --power --to --date --step-min --times --along --segments --year --recording "
    "--level-as --against --nights --set --json -o --output",
    "heard": "--at --date --set --json -o --output",
    "monitor": "scenario --set --json -o --output --place --fault --epoch --bias",
    "log": "file other --bound --lat --lon --skip-gaps --job --model --json -o --output --table --runs "
    "--time-column --time-as --lat-column --lon-column --position-as --fix-column --no-fix --interval",
    "renewal": "--failure-rate --renewal-rate --per --at --job --json -o --output",
    "airway": "--shape --sigma --bound --add --add-bound --pilotage --separation --limit --other-shape --other-sigma "
    "--other-bound --other-pilotage --shapes --json -o --output",
    "fit": "--from --frequency --to --time --delta-db --delta-deg --flares --recording --between --date --level-as "
    "--quiet-day --set --json -o --output --show --curves",
    "plan": "",
    "plan open": "scenario --count --set --json -o --output",
    "plan close": "scenario --count --keep --set --json -o --output",
    "plan maintenance": "scenario --set --json -o --output",
    "plan power": "scenario --target --limits --step --set --json -o --output",
    "plan site": "scenario --candidates --power --set --json -o --output",
    "sweep": "scenario b --key --from --to --steps --set -o --output",
    "sensitivity": "scenario b --examples --set --json",
    "trace": "scenario b --station --cell --month --hour --set -o --output",
    "coverage": "",
    "coverage build": "scenario -o --output --set",
    "coverage export": "scenario -o --output --set",
    "modes": "guides",
    "path": "segments --step",
    "groundwave": "segments",
}


def every_command(group=pace, prefix=""):
    for name in group.list_commands(None):
        yield prefix + name, (command := group.get_command(None, name))
        if isinstance(command, click.Group):
            yield from every_command(command, f"{name} ")


def arguments(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def test_the_names():
    released = "InputError Result Scenario evaluate load_scenario save_scenario"
    later = "Ionosphere Signal Transmitter signal evaluate_at compare_options fit_flare FlareFit FlareSolution"
    assert sorted(pace_app.__all__) == sorted(f"{released} {later}".split())
    assert set(pace_app.__all__) <= set(dir(pace_app)) and not hasattr(pace_app, "evalute")
    assert issubclass(pace_app.InputError, ValueError)


def test_the_arguments():
    assert arguments(pace_app.evaluate) == "(scenario, *, progress=None)"
    assert (
        arguments(pace_app.signal)
        == "(transmitter, receiver, times, *, ionosphere='empirical', year=None, nights=False, progress=None)"
    )
    assert arguments(pace_app.Transmitter) == "(lat_deg, lon_deg, frequency_khz, power_kw=10.0)"
    assert arguments(pace_app.Ionosphere) == (
        "(model='empirical', flare_class=None, h_prime_km=None, beta_per_km=None, "
        "day_h_prime_km=None, day_beta_per_km=None, night_h_prime_km=None, night_beta_per_km=None)"
    )
    assert arguments(pace_app.Ionosphere.profile) == "(self, zenith_deg, frequency_khz=24.0)"
    assert arguments(pace_app.Signal) == (
        "(time_utc, amplitude_db, phase_deg, noise_db, notices, typical_db=None, night_low_db=None, night_high_db=None)"
    )
    assert arguments(pace_app.fit_flare) == "(transmitter, receiver, time, delta_db, delta_deg, quiet_day=None)"
    assert arguments(pace_app.FlareFit) == "(solutions, quiet_h_prime_km, quiet_beta_per_km, answer, notices)"
    assert arguments(pace_app.FlareSolution) == (
        "(h_prime_km, beta_per_km, density_74_km_m3, h_prime_low_km, h_prime_high_km, beta_low_per_km, "
        "beta_high_per_km, chi_squared, fits, touches_edge)"
    )
    assert arguments(pace_app.evaluate_at) == "(scenario, places, *, progress=None)"
    assert arguments(pace_app.compare_options) == (
        "(scenarios, costs=None, require=None, *, require_place=None, require_share=None, quick=False, progress=None)"
    )
    assert arguments(pace_app.Result.plot) == "(self, layer='availability', ax=None)"
    assert arguments(pace_app.Result.to_xarray) == "(self)"
    assert arguments(pace_app.load_scenario) == "(path)"
    assert arguments(pace_app.save_scenario) == "(scenario, path)"
    assert arguments(pace_app.Scenario.with_settings) == "(self, settings)"
    assert arguments(pace_app.Result.layer) == "(self, name='availability', *, progress=None)"


def test_the_attributes():
    result = pace_app.evaluate(pace_app.Scenario())
    public = "cell_times extreme_time index lat layer lon notices plot scenario time_index to_xarray values weights"
    assert " ".join(name for name in dir(result) if not name.startswith("_")) == public
    assert " ".join(pace_app.Scenario.model_fields) == SCENARIO_KEYS
    released = "accuracy_or_default field_year ground_stations near_field_km transmitters with_settings"
    assert (
        " ".join(sorted(name for name in vars(pace_app.Scenario) if not name.startswith(("_", "model_")))) == released
    )
    assert [len(pace_app.Scenario(system=system).ground_stations) for system in ("omega", "gps")] == [8, 17]
    assert {"title", "unit", "values"} <= {field.name for field in fields(Layer)}


def test_evaluating_loads_no_library_for_drawing_or_for_data_frames():
    program = (
        "import sys; from pace_app import *; evaluate(Scenario(months=2, hours=6)).layer('noise');"
        "evaluate_at(Scenario(system='gps'), 'Oslo');"
        "print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "numpy" in loaded and not loaded & {"matplotlib", "PySide6", "pyqtgraph", "xarray", "pandas"}


def test_the_commands_and_their_flags():
    found = {name: " ".join(flag for each in command.params for flag in each.opts) for name, command in every_command()}
    assert found == COMMANDS


@pytest.mark.parametrize("name", pace_app.__all__)
def test_each_public_name_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcomes = [doctest.DocTestRunner().run(each) for each in doctest.DocTestFinder().find(getattr(pace_app, name))]
    assert sum(each.attempted for each in outcomes) and not any(each.failed for each in outcomes)
