import io
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError, Scenario
from pace_app.coverage.database import QUANTITIES
from pace_app.coverage.files import read_coverage, write_coverage
from pace_app.models.omega.network import OMEGA
from pace_app.systems.omega.coverage_source import coverage_for

SITES = tuple(station.site for station in OMEGA)
KHZ = (10.2,) * len(SITES)
HEADER = "cell,month,hour,frequency_khz,station,signal_db,noise_db,noise_sigma_db,phase_deviation_cec,dominant_mode,long_path_db\n"  # noqa: E501
ROW = "7,2,24,10.2,E,40,30,4,1,1,-50\n"


@pytest.mark.parametrize("name", ["rows.csv", "rows.NPZ"])
@pytest.mark.parametrize("months", [(2,), (3, 12)])
def test_written_coverage_reads_back_the_same(tmp_path, name, months):
    written = coverage_for(Scenario()).only(months, (1, 24))
    write_coverage(written, tmp_path / name)
    read = read_coverage(tmp_path / name, KHZ, SITES)
    for quantity in QUANTITIES:
        assert np.allclose(read[quantity], written[quantity], rtol=0, atol=1e-8, equal_nan=True)


@pytest.mark.parametrize(
    "row", [ROW, "7,Feb,0,10.20,la reunion,40,30,4,1,1,-50", "7,FEBRUARY,00:00,10.2,e,40,30,4,1,1,-50"]
)
def test_times_and_stations_may_be_written_in_several_ways(write, row):
    coverage = read_coverage(write("c.csv", HEADER + row), KHZ, SITES)
    assert np.argwhere(coverage.signal_db == 40).tolist() == [[4, 1, 23, 7]]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (ROW + ROW.replace(",24,", ",0,"), "line 3: duplicate row.*line 2"),
        (ROW + ROW.replace("E,40,30", "A,40,35"), "line 3: noise_db: expected 30 as on line 2"),
        (ROW.replace("E", "Hawai"), "line 2: unknown station 'Hawai'; did you mean 'Hawaii'"),
        (ROW.replace("7,", "444,"), "line 2: cell: expected a whole number from 0 to 443"),
        (ROW.replace(",4,", ",-4,"), "line 2: noise_sigma_db"),
        (ROW.replace("10.2", "13.6"), "no rows with frequency_khz 10.2; it has 13.6"),
    ],
)
def test_bad_rows_are_refused(write, rows, message):
    with pytest.raises(InputError, match=rf"c\.csv.*{message}"):
        read_coverage(write("c.csv", HEADER + rows), KHZ, SITES)


@pytest.fixture(scope="module")
def compact(tmp_path_factory):
    path = tmp_path_factory.mktemp("compact") / "c.npz"
    write_coverage(coverage_for(Scenario()).only((2,), (1,)), path)
    return path


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 3}, "newer release"),
        ({"frequency_khz": 13.6}, "is for frequency_khz 13.6"),
        ({"lat": np.zeros(8)}, "was computed for station A at lat 0"),
        ({"station": list("ABCDEFGX")}, r"add \[stations.X\]"),
        ({"month": [0]}, "not a sound"),
        ({"noise_db": np.zeros(3)}, "not a sound"),
        ({"station": np.array([object()] * 8)}, "not a sound"),  # it would need unpickling
    ],
)
def test_bad_compact_files_are_refused(compact, write, change, message):
    data = io.BytesIO()
    with np.load(compact) as stored:
        np.savez(data, **dict(stored) | change)
    with pytest.raises(InputError, match=message):
        read_coverage(write("c.npz", data.getvalue()), KHZ, SITES)


@given(st.floats(0, 1), st.binary(max_size=2))
def test_a_damaged_compact_file_gives_the_same_coverage_or_our_own_error(compact, write, where, patch):
    content = compact.read_bytes()
    at = int(where * len(content))
    with suppress(InputError):
        damaged = read_coverage(write("c.npz", content[:at] + patch + content[at + 2 :]), KHZ, SITES)
        assert np.array_equal(damaged.signal_db, read_coverage(compact, KHZ, SITES).signal_db, equal_nan=True)
