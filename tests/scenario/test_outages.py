"""Off-air figures by station and month: typed, or read from a table."""

import json

import pytest

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.earth.sun import MONTH_NAMES
from pace_app.models.omega.network import OMEGA

HEADER = "station,month,unscheduled,scheduled,maintenance\n"


def test_each_month_of_a_list_is_that_month_with_its_own_figures(tmp_path):
    unscheduled, scheduled = [month / 50 for month in range(12)], [0.1 * (month % 3) for month in range(12)]
    year = Scenario(stations={"A": {"unscheduled_off_air": unscheduled, "scheduled_off_air": scheduled}})
    for row, by_hour in enumerate(evaluate(year).time_index):
        own = {"unscheduled_off_air": unscheduled[row], "scheduled_off_air": scheduled[row]}
        assert by_hour == pytest.approx(evaluate(Scenario(months=row + 1, stations={"A": own})).time_index[0])
    save_scenario(year, tmp_path / "year.toml")
    assert load_scenario(tmp_path / "year.toml") == year


def test_the_reports_own_layout_gives_the_default_figures(write):
    lines = ["Table 2.1-1", "\t" + "\t".join("ABCDEFGH")]
    for month, name in enumerate(MONTH_NAMES, 1):
        cells = [
            f"{u:.5f} {s:.5f} {m * (when == month):.5f}".replace("0.", ".")
            for u, s, when, m in (each.outages for each in OMEGA)
        ]
        lines.append("\t".join([name[:3].upper(), *cells]))
    perfect = Scenario(stations={key: {"unscheduled_off_air": 0, "maintenance_off_air": 0} for key in "ABCDEFGH"})
    assert perfect.with_settings({"outages": write("t.txt", "\n".join(lines))}).transmitters == OMEGA


@pytest.mark.parametrize(
    "text",
    [
        "station,month,unscheduled\nA,2.0,0.25",
        "Outages in 1989\n\nMonth;Station;Unscheduled (h)\n1989-02;NORWAY;168,0",
        "station\tmonth\tunscheduled_off_air_percent\nA Norway\tFebruary\t25",
        "station,month,unscheduled_minutes,scheduled\nnorway,Feb 1988,10440,",
    ],
)
def test_units_and_spellings_give_the_same(text, write):
    norway, *others = Scenario(outages=write("t.csv", text)).transmitters
    assert norway.outages == ((0.001, 0.25, *[0.001] * 10), *OMEGA[0].outages[1:]) and tuple(others) == OMEGA[1:]


def test_maintenance_that_the_calendar_cannot_hold_still_counts_in_full(write):
    read = Scenario(months=[2, 5], outages=write("t.csv", HEADER + "A,2,,,0.1\nA,5,,,0.05"))
    scheduled = [0.00269 + {2: 0.1, 5: 0.05}.get(month, 0) for month in range(1, 13)]
    typed = Scenario(months=[2, 5], stations={"A": {"scheduled_off_air": scheduled}})
    assert evaluate(read).index == pytest.approx(evaluate(typed).index, abs=1e-12)


def test_a_table_is_found_beside_its_scenario_and_set_counts_for_more(pace, write):
    write("in/1989.csv", HEADER + "A,1,1,0,0")
    path = write("in/s.toml", 'outages = "1989.csv"\nmonths = 1')
    typed = ["--set", "stations.A.unscheduled_off_air=0.001", "--set", "stations.A.scheduled_off_air=0.00269"]
    read, retyped = (json.loads(pace("run", path, "--json", *given).out)["index"] for given in ([], typed))
    assert read == pytest.approx(evaluate(Scenario(months=1, stations={"A": {"on": False}})).index)
    assert retyped == evaluate(Scenario(months=1)).index


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "Norwya,1,0,0,0", "line 2: unknown station .* did you mean 'Norway'"),
        (HEADER + "A,13,0,0,0", "line 2: month: expected 1 to 12"),
        (HEADER + "A,1,12,0,0", "line 2: unscheduled: expected a number from 0 to 1"),
        (HEADER + "A,1989-01,0,0,0\nA,1990-01,0,0,0", "line 3: Norway in January is also on line 2"),
        ("station,month,scheduled_hours\nA,2,700", "line 2: scheduled is longer than the month's 678 hours"),
        ("station,month,down\nA,2,7", "has no figures"),
        ("month,A,B\n1,0.1,0.2", "line 2: column 2: expected three figures"),
        (HEADER + "A,1,0,0.6,0\nB,1,0,0.6,0", "in January they do not fit"),
    ],
)
def test_bad_tables(text, message, write):
    with pytest.raises(InputError, match=message):
        Scenario(outages=write("t.csv", text))


def test_a_list_of_another_length_is_refused():
    with pytest.raises(InputError, match=r"stations.A.scheduled_off_air: expected one probability, or twelve"):
        Scenario(stations={"A": {"scheduled_off_air": [0.1, 0.2]}})
