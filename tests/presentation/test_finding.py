"""The finding, how sure it is, and the causes. The commands, the slide and the report share them."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from pace_app import Scenario, evaluate
from pace_app.analysis.comparison import Comparison
from pace_app.analysis.ranking import Loss
from pace_app.analysis.sensitivity import how_sure, what_is_hidden
from pace_app.analysis.sweep import suggested_ranges
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.figures import report
from pace_app.figures.export import Export
from pace_app.models.omega.fix_table import bearings_rad
from pace_app.models.omega.gdop import gdop
from pace_app.presentation.comparison.changes import changes_table, most_changed
from pace_app.presentation.comparison.finding import finding
from pace_app.presentation.comparison.sureness import sureness
from pace_app.presentation.headlines import index_detail
from pace_app.presentation.omega.inspection import geometry_text
from pace_app.presentation.ranking import ranking_finding
from pace_app.presentation.setting_names import plain_name, without_keys
from pace_app.scenario.file import scenario_text
from pace_app.study.view import View
from pace_app.systems.naming import automatic_name, is_unnamed, title_of
from pace_app.systems.registry import ground_stations
from pace_app.systems.times import lowest_times_text

WINTER_NIGHTS = Scenario(weights="north-atlantic", months=[12, 1, 2], hours=[*range(20, 25), *range(1, 10)])
HALF_POWER = {"stations.A.power_kw": 5}


def compared(scenario, change):
    return Comparison(evaluate(scenario), evaluate(scenario.with_settings(change)))


def causes(comparison):
    return [row[-2] for row in changes_table(comparison, most_changed(comparison, 4)).rows]


@pytest.mark.parametrize(
    ("change", "loss", "gain"),
    [
        ({"stations.C.on": False}, "Hawaii: switched off", "Hawaii: switched on"),
        ({"stations.C.removed": True}, "Hawaii: removed", "Hawaii: a new station"),
        ({"stations.A.power_kw": 1}, "Norway: weak signal", "Norway: no longer a weak signal"),
        ({"noise_offset_db": 6}, "weak signal", "no longer a weak signal"),
        ({"criteria.snr_db": -12}, "weak signal", "no longer a weak signal"),
        ({"criteria.phase_deviation_cec": 3}, "modal", "no longer modal"),
        ({"criteria.long_path_db": -40}, "long path", "no longer long path"),
        ({"criteria.terminator_deg": 40}, "terminator", "clear of the terminator"),
        ({"criteria.min_range_km": 4000}, "near field", "out of the near field"),
        ({"stations.H.scheduled_off_air": 0.3}, "Japan: outage", "Japan: less outage"),
        ({"maintenance": "off-air"}, "outage", "outage"),
        ({"gdop": {"max": 1.5}}, "geometry: V′ ≤ 1.5", "geometry: no geometry limit"),
        ({"min_signals": 5}, "signals needed: at least 5", "signals needed: at least 3"),
        ({"accuracy.radius_nmi": 1}, "accuracy: within 1 nmi", "accuracy: any fix"),
        ({"receivers": [{"availability": 0.9}]}, "receivers: receiver availability 0.9", "receivers always work"),
        ({"signal_model": "random"}, "signal model: random signals", "signal model: the deterministic model"),
        ({"hours": 6}, "other times: 06 UT", "other times: all hours"),
    ],
)
def test_changing_each_setting_in_turn_gives_a_cause_that_names_it(change, loss, gain):
    comparison = compared(Scenario(months=2), change)
    for expected, each in ((loss, comparison), (gain, Comparison(comparison.b, comparison.a))):
        found = causes(each)
        assert len(found) == 4 and all(expected in cause for cause in found), found


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"gps.stations_off": ["Tahiti"]}, "monitoring: Tahiti off"),
        ({"gps.satellites_off": ["A1"]}, "geometry: satellite A1 off"),
        ({"gps.mask_deg": 20}, "geometry: user mask 20°"),
        ({"gps.alert_limit_m": 12}, "approach: alert limit 12 m (“VPL ≤ 12 m” fails"),
    ],
)
def test_gps_causes_name_the_setting_and_the_requirement(change, expected):
    assert all(cause.startswith(expected) for cause in causes(compared(Scenario(system="gps"), change)))


def test_of_two_changes_each_place_gets_the_one_that_acts_there():
    base = Scenario(months=2)
    both = compared(base, {"stations.C.on": False, "gdop.max": 2})
    to_hawaii = compared(base, {"stations.C.on": False}).cell_change
    rows = changes_table(both, np.arange(444)).rows
    only_geometry = np.flatnonzero((to_hawaii > -1e-3) & (both.cell_change < -0.1))
    only_hawaii = np.flatnonzero((to_hawaii < -0.1) & (both.cell_change > to_hawaii - 1e-3))
    assert {rows[cell][-2] for cell in only_geometry} == {"geometry: V′ ≤ 2"}
    assert {rows[cell][-2] for cell in only_hawaii} == {"Hawaii: switched off"}


def test_a_loss_to_geometry_names_the_signals_that_are_in_line():
    b = evaluate(Scenario(months=2, hours=6, gdop={"max": 2}))
    cell = int(np.argmin(b.values - evaluate(Scenario(months=2, hours=6)).values))
    text = geometry_text(b, cell)
    named = [each.site for each in ground_stations(b.scenario) if each.site.name in text]
    bearings = bearings_rad(tuple(named), REPORT_CELLS[np.array([cell])])
    assert "100% of the time" in text and len(named) >= 3 and f"V′ {gdop(bearings.T, 'V')[0, -1]:.1f}" in text
    assert not geometry_text(b, int(np.argmax(b.values)))


def test_gains_are_listed_as_well_as_losses():
    comparison = compared(
        Scenario(months=2), {"stations.C.on": False, "stations.B.power_kw": 1000, "stations.E.power_kw": 1000}
    )
    changes = comparison.cell_change[most_changed(comparison, 9)]
    assert changes.min() < 0 < changes.max() and "; but parts of " in finding(comparison, None).headline


def test_options_that_only_restate_each_other_get_no_word_on_how_sure():
    comparison = compared(Scenario(months=2, hours=6), {"stations.C.on": True})
    assert sureness(comparison, how_sure(comparison)) == ""


def test_time_is_the_real_hours_of_the_selected_times():
    comparison = compared(WINTER_NIGHTS, {"stations.A.on": False})
    hours = -comparison.index_change * 14 * (31 + 31 + 28.25)
    assert (
        f"is without a fix for an extra {hours:.1f} h over Dec–Feb nights (20–09 UT)"
        in finding(comparison, None).headline
    )
    assert f"{(1 - comparison.a.index) * 14 * 90.25:.1f} h over Dec–Feb" in index_detail(comparison.a)


@pytest.mark.parametrize("settings", [{"statistic": "min"}, {"maintenance": "off-air"}])
def test_times_that_nobody_lives_through_have_no_hours(settings):
    comparison = compared(Scenario(**settings), {"stations.C.on": False})
    assert not re.search(r"\d (h|min)\b", finding(comparison, None).text() + index_detail(comparison.b))


@pytest.mark.parametrize(
    ("lowest", "text"),
    [
        ([5], "Jan 06:00 UT"),
        ([5, 30], "Jan 06:00 UT and Feb 07:00 UT tie"),
        ([5, 6, 7], "3 times tie, such as Jan 06:00 UT"),
    ],
)
def test_a_tie_for_the_worst_time_is_called_one(lowest, text):
    values = np.ones(288)
    values[lowest] = 0.5
    assert lowest_times_text(Scenario(), values.reshape(12, 24)) == text
    assert lowest_times_text(Scenario(), np.ones((12, 24))) == "all times alike"


@pytest.mark.parametrize(
    "change", [{"statistic": "max"}, {"weights": "europe"}, {"hours": 6}, {"accuracy": {}}, {"system": "gps"}]
)
def test_unlike_options_say_so_and_claim_no_gain_or_loss(pace, write, change):
    a = Scenario(months=2)
    b = a.with_settings({"stations.C.on": False, **change})
    files = [write(f"{name}.toml", scenario_text(each, None)) for name, each in zip("ab", (a, b), strict=True)]
    found = json.loads(pace("compare", *files, "--json").out)
    assert found["measure_the_same_thing"] is False and not re.search("an extra|rises|falls", found["finding"])
    assert found["finding"].startswith(("Not like for like", "A and B measure different things"))


@pytest.mark.parametrize("is_a_gain", [False, True])
def test_where_the_deterministic_model_hides_a_change_the_headline_gives_both_figures(is_a_gain):
    def in_order(scenario):
        comparison = compared(scenario, HALF_POWER)
        return Comparison(comparison.b, comparison.a) if is_a_gain else comparison

    comparison = in_order(WINTER_NIGHTS)
    words = finding(comparison, how_sure(comparison))
    random = in_order(WINTER_NIGHTS.with_settings(words.remedy.settings))
    fuller_h, given_h = (abs(each.index_change) * 14 * 90.25 for each in (random, comparison))
    assert f"{'has' if is_a_gain else 'is without'} a fix for an extra {fuller_h:.1f} h" in words.headline
    assert f"with day-to-day fading; the deterministic model shows only {given_h:.2f} h" in words.headline
    assert words == finding(comparison, what_is_hidden(comparison))
    assert "hides" not in sureness(comparison, how_sure(comparison))
    assert "deterministic" not in finding(random, how_sure(random)).text() and what_is_hidden(random) is None
    assert "under every assumption tried" in sureness(random, how_sure(random))


def test_a_change_that_the_deterministic_model_misses_altogether_is_still_given():
    noisier = compared(Scenario(months=2, hours=6), {"noise_offset_db": 0.001})
    assert noisier.index_change == 0
    headline = finding(noisier, what_is_hidden(noisier)).headline
    assert "is without a fix for an extra" in headline and headline.endswith("the deterministic model shows no change.")


@pytest.mark.parametrize("arguments", [["--json"], ["--quick"]])
def test_every_way_to_compare_gives_both_figures_for_japan_at_half_power(pace, write, arguments):
    files = write("a.toml", ""), write("b.toml", "stations.H.power_kw = 5")
    assert re.search(
        r"extra 27 h a year .* fading; the deterministic model shows only 13.0 h",
        pace("compare", *files, *arguments).out,
    )


@pytest.mark.parametrize(
    ("names", "opening"),
    [
        (("Baseline", "Hawaii off"), "With Hawaii off, the"),
        (("Baseline", "Close it"), "“Close it”: with Hawaii off, the"),
        (("Today", "Close it"), "“Close it” against “Today”: with Hawaii off, the"),
        (("Today", "Hawaii off"), "Against “Today”: with Hawaii off, the"),
    ],
)
def test_the_headline_has_the_names_that_the_analyst_gave(names, opening):
    a = Scenario(name=names[0], months=2)
    assert finding(compared(a, {"name": names[1], "stations.C.on": False}), None).headline.startswith(opening)


def test_the_command_the_slide_and_the_report_give_one_finding_and_one_cause(pace, write, monkeypatch):
    comparison, written, write_text = compared(WINTER_NIGHTS, HALF_POWER), [], report.Page.text
    results = [comparison.a, comparison.b]
    files = [write(f"{n}.toml", scenario_text(each.scenario, None)) for n, each in enumerate(results)]
    monkeypatch.setattr(report.Page, "text", lambda *a, **k: (written.append(a[3]), write_text(*a, **k)))
    texts = [pace("compare", *files).out]
    for kind in ("is_slide", "is_report"):
        written.clear()
        Export(results, View(layout="difference"), **{kind: True}).content(".pdf")
        texts.append(" ".join(written))
    for text in texts:
        assert (
            text.removeprefix("Omega ").startswith(finding(comparison, how_sure(comparison)).headline)
            and "Norway: weak signal" in text
        )
        assert sureness(comparison, how_sure(comparison)) in text


def test_a_slide_is_16_by_9_says_each_thing_once_and_owns_up_to_its_extent(pace, write, tmp_path):
    comparison = compared(Scenario(months=2), HALF_POWER)

    def words(view, **options):
        root = ElementTree.fromstring(
            Export([comparison.a, comparison.b], view, is_slide=True, **options).content(".svg")
        )
        assert float(root.get("width")[:-2]) / float(root.get("height")[:-2]) == pytest.approx(16 / 9)
        return " ".join(each.text for each in root.iter() if each.tag.endswith("}text"))

    pacific = words(View(layout="difference", zoom=4, x=-0.7))
    assert pacific.count("5 kW") == 1 and "the map shows only a part" in pacific
    whole = words(View(layout="difference"), headline="My $own$ <words>")
    assert "My $own$ <words>" in whole and "B: Norway 5 kW" in whole and "Worst loss" in whole
    assert "only a part" not in whole and "average user" not in whole and "Modelled coverage" in whole
    assert pace("export", write("a.toml", "months = 2"), "--slide", "-o", "one.png").code == 0
    assert "expected a name that ends in .png" in pace("export", "a.toml", "--slide", "-o", "one.csv").err


@pytest.mark.parametrize(
    ("settings", "title"),
    [
        ({"months": 2, "weights": "europe"}, "Baseline"),
        ({"gdop": {}}, "V′ ≤ 2"),
        ({"stations.A.power_kw": 5, "signal_model": "random"}, "Norway 5 kW"),  # a new study's own model
        ({"stations.A.power_kw": 5, "signal_model": "random-noise"}, "Norway 5 kW, random noise"),
        ({"stations.A.scheduled_off_air": 0.1}, "Norway outages changed"),
        ({"system": "gps", "gps.k_t": 5}, "GPS, k_T 5"),
        ({"name": "Mine", "gdop": {}}, "Mine"),
    ],
)
def test_an_unnamed_scenario_is_titled_by_its_changes(settings, title):
    assert title_of(Scenario().with_settings(settings)) == title


def test_the_random_model_is_named_only_beside_another_and_stored_names_that_give_it_still_follow_edits():
    a = Scenario(signal_model="random")
    b = a.with_settings({"stations.C.on": False})
    assert (automatic_name(b, a), automatic_name(b, Scenario())) == ("Hawaii off", "Hawaii off, random signals")
    assert is_unnamed(b.with_settings({"name": "Hawaii off, random signals"}), a)
    assert not is_unnamed(b.with_settings({"name": "Hawaii off, at last"}), a)


def test_no_key_is_left_in_the_windows_words():
    for scenario in (Scenario(), Scenario(system="gps")):
        for key in suggested_ranges(scenario):
            assert not re.search(r"[a-z]_[a-z]|\w\.\w", plain_name(key, scenario)), key
    assert without_keys("stations.A.power_kw: expected more", Scenario()) == "Norway power, kW: expected more"
    assert without_keys("/my/weights.csv, line 2: the year is odd") == "/my/weights.csv, line 2: the year is odd"


@pytest.mark.parametrize(
    ("others", "close"),
    [
        ([-0.0099], "Liberia is"),
        ([-0.009, -0.005], "Liberia is"),
        ([-0.009, -0.0088], "Liberia and Hawaii are"),
        ([-0.005], None),
    ],
)
def test_every_close_rival_is_named_with_the_station_that_matters_most(others, close):
    result = evaluate(Scenario(months=2))
    ranked = zip(ground_stations(result.scenario), (-0.01, *others), strict=False)
    text = ranking_finding(result, [Loss(station, result.index + change, change) for station, change in ranked])
    assert text.startswith("Norway matters most")
    assert re.findall(r"\. ([A-Z][\w ]+) close", text) == ([close] if close else [])


@pytest.mark.parametrize(
    ("base", "settings", "words"),
    [({"system": "gps"}, {"gps.k_t": 3}, "False alerts"), ({"months": 1}, {"min_signals": 2}, "precise clock")],
)
def test_a_gain_whose_cost_is_not_counted_is_cautioned_in_the_finding(base, settings, words):
    a = Scenario(**base)
    assert words in finding(Comparison(evaluate(a), evaluate(a.with_settings(settings))), None).caution.text
