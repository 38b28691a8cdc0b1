import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario, evaluate
from pace_app.analysis.comparison import Comparison
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.presentation.comparison.changes import changes_table
from pace_app.presentation.omega.inspection import inspect_cell
from pace_app.presentation.time_chart import time_charts, whole_year
from pace_app.scenario.regions import PRESETS
from pace_app.scenario.weights import cell_weights
from pace_app.systems.layer import change_scale, difference
from pace_app.systems.layer_names import layer_titles
from tests import literal, validation

TABLE_3_2_1 = """station,signal_db,phase_deviation_cec,dominant_mode,long_path_db
A,-25,15,1,-85
B,-11,24,2,-9
C,10,3,1,-122
D,45,61,3,-156
E,-16,13,1,22
F,-22,35,1,-93
G,-10,8,1,-88
H,-15,11,1,-52"""
CELL = 187


@pytest.fixture
def example(write):
    header, *rows = TABLE_3_2_1.splitlines()
    lines = [f"{header},cell,month,hour,frequency_khz,noise_db,noise_sigma_db,terminator_deg"]
    lines += [f"{row},{CELL},2,{hour},10.2,{noise},4,90" for hour, noise in ((1, 0), (2, 8), (3, -8)) for row in rows]
    return Scenario(coverage=write("table.csv", "\n".join(lines)), months=2, hours=1)


def test_the_inspector_is_table_3_2_1(example):
    result = evaluate(example)
    summary, table = inspect_cell(result, CELL)
    place = REPORT_CELLS.lat_deg[CELL], REPORT_CELLS.lon_deg[CELL]
    bearings = [literal.bearing_deg(*place, *s.site[2:]) for s in example.transmitters if s.site.id in "CGH"]
    s, v = (literal.gdop(bearings, measure) for measure in "SV")
    sets = "usable: Hawaii, Australia, Japan · only too weak: Norway"
    assert summary == f"Chance of a fix (P_A) {result.index:.4f} · {sets} · S′ {s:.2f} · V′ {v:.2f}"
    assert table.failed == {(0, 1), (1, 2), (1, 3), (3, 2), (3, 3), (4, 4), (5, 1), (5, 2)}
    assert table.rows[4] == ("La Réunion", "−16.0", "13.0", "1", "✗ 22.0", "90.0")
    assert [result.layer(name).values[CELL] for name in ("s-gdop", "v-gdop")] == pytest.approx([s, v])
    assert "No data" in inspect_cell(result, 0).summary


def test_many_times_give_the_usable_share_and_the_main_cause(example):
    result = evaluate(example.with_settings({"hours": [1, 2, 3, 4], "stations.G.on": False}))
    rows = inspect_cell(result, CELL).table.rows
    assert [(row[1], row[3]) for row in (rows[0], rows[2], rows[4], rows[6])] == [
        ("33%", "weak signal (67%)"),
        ("100%", ""),
        ("0%", "long path (100%)"),
        ("0%", "switched off (100%)"),
    ]
    assert [result.layer(f"cause:{s}").text(CELL) for s in "ACE"] == ["weak signal", "usable ≥ 90%", "long path"]


@pytest.mark.parametrize(
    ("statistic", "expected"), [("mean", [3, -22, 1]), ("min", [2, -30, 9]), ("max", [4, -14, -7])]
)
def test_layers_follow_the_statistic_the_power_and_the_noise_offset(example, statistic, expected):
    settings = {"hours": [1, 2, 3], "statistic": statistic, "noise_offset_db": 1, "stations.A.power_kw": 10 * 10**0.4}
    result = evaluate(example.with_settings(settings))
    assert [result.layer(name).values[CELL] for name in ("usable-signals", "snr:A", "noise")] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"stations.H.power_kw": 1}, "Japan: weak signal (100% of the time)"),
        ({"stations.H.on": False}, "Japan: switched off"),
        ({"criteria.phase_deviation_cec": 10}, "Japan: modal, with its phase astray (100% of the time)"),
        ({"stations.H.scheduled_off_air": 0.3}, "Japan: outage (30% of the time)"),
        ({"min_signals": 4}, "signals needed: at least 4 signals"),
    ],
)
def test_a_loss_is_traced_to_its_signal_and_cause(example, change, expected):
    comparison = Comparison(evaluate(example), evaluate(example.with_settings(change)))
    assert changes_table(comparison, np.array([CELL])).rows[0][-2] == expected


@pytest.mark.parametrize("name", layer_titles([Scenario()]))
def test_every_layer_and_its_difference_has_no_value_where_there_is_no_data(name):
    a, b = (evaluate(Scenario(coverage=validation.REFERENCE / "cells.csv", noise_offset_db=db)) for db in (0, 9))
    for layer in (a.layer(name), difference(a.layer(name), b.layer(name))):
        assert np.array_equal(np.isnan(layer.values), np.isnan(a.values) & (name != "weights"))
        assert all(layer.text(cell) for cell in range(444))


def test_an_unknown_layer_suggests_the_nearest():
    with pytest.raises(InputError, match="did you mean 'noise'"):
        evaluate(Scenario()).layer("nose")


@given(st.lists(st.floats(-1e6, 1e6), min_size=1))
def test_the_change_scale_is_centred_on_zero_and_holds_every_change(changes):
    edges = change_scale(np.array(changes)).edges
    assert edges == tuple(-edge for edge in edges[::-1]) and edges[-1] >= np.abs(changes).max()


def test_only_weighted_cells_count_as_better_or_worse():
    a, b = (evaluate(Scenario(weights="europe", frequency_khz=khz)) for khz in (10.2, 13.6))
    comparison, change = Comparison(a, b), (b.values - a.values)[a.weights > 0]
    assert (comparison.better_count, comparison.worse_count) == (np.sum(change > 1e-6), np.sum(change < -1e-6))
    assert comparison.cell_change[comparison.worst_cells(999)].tolist() == sorted(change[change < -1e-6])


def test_the_chart_margins_are_the_index_of_that_month_or_hour():
    scenarios = [Scenario(months=5, hours=7, weights="asia"), Scenario(min_signals=4)]
    a, b, change = time_charts(scenarios, [evaluate(whole_year(scenario)) for scenario in scenarios])
    for offset, statistic in enumerate(("mean", "min", "max")):
        month, hour = (
            evaluate(Scenario(weights="asia", statistic=statistic, **time)) for time in ({"months": 3}, {"hours": 9})
        )
        assert (a.layer.values[2, 24 + offset], a.layer.values[12 + offset, 8]) == pytest.approx(
            (month.index, hour.index)
        )
    assert change.layer.unit == "points"  # A and B have different times, so the finding has no hours
    assert change.layer.values[:12, :24] == pytest.approx(100 * (b.layer.values - a.layer.values)[:12, :24])
    assert np.argwhere(a.selected).tolist() == [[4, 6]]


def test_the_basins_share_out_the_oceans():
    basins = [name for name in PRESETS if name.endswith(("-ocean", "-atlantic", "-pacific"))]
    assert sum(map(cell_weights, basins)).tolist() == cell_weights("oceans").tolist()
    assert cell_weights("oceans") @ REPORT_CELLS.area_fraction == pytest.approx(0.71, abs=0.03)


@pytest.mark.parametrize(
    ("name", "lat", "lon"),
    [
        ("north-atlantic", 45, -35),
        ("south-atlantic", -25, -15),
        ("north-pacific", 35, 175),
        ("south-pacific", -25, -125),
        ("indian-ocean", -15, 75),
        ("europe", 50, 10),
        ("africa", 5, 25),
        ("asia", 35, 95),
        ("australia", -25, 135),
        ("north-america", 45, -100),
        ("south-america", -15, -55),
        ("antarctica", -80, 90),
    ],
)
def test_regions_hold_their_own_places(name, lat, lon):
    assert (
        cell_weights(name)[REPORT_CELLS.cell_at(lat, lon)] == 1
        and cell_weights(name)[REPORT_CELLS.cell_at(-lat, lon + 180)] == 0
    )
