"""Recordings that hold several stations, that come in two files, or whose columns are not what they seem."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pace_app import InputError
from pace_app.analysis.signal.recorded_path import chosen_channel
from pace_app.recordings.read import read_recording
from tests import made_up_recordings as made
from tests.readers.every_reader import workbook

SECONDS = np.arange(0, 600, 30)
LEVELS_DB = {"DHO38": -40, "NAA": -50, "GQD": -60}
HEADINGS = [
    ("{}_db", "{}_phase_deg"),
    ("{} amplitude (dB)", "{} phase (°)"),
    ("Level {} [dBµV/m]", "Phase {}"),
    ("amp_{}", "phase_{}"),
    ("{}", "{}_deg"),
    ("{} 24.0 kHz dBm", "{} phase"),
]
CASES = st.sampled_from([str.upper, str.lower, str.title])


def table(columns):
    rows = [",".join([stamp, *map(str, columns.values())]) for stamp in made.stamps(SECONDS)]
    return "\n".join([",".join(["time_utc", *columns]), *rows])


@given(st.sampled_from(HEADINGS), CASES, CASES, st.permutations(range(6)), st.sampled_from([*LEVELS_DB]), st.booleans())
def test_from_picks_its_own_level_and_phase(write, headings, written, typed, order, call, is_workbook):
    level, phase = headings
    cells = [(level.format(written(each)), db) for each, db in LEVELS_DB.items()]
    cells += [(phase.format(written(each)), -db) for each, db in LEVELS_DB.items()]
    text = table(dict(cells[at] for at in order))
    recording = read_recording(write("t.dat", workbook(text.encode()) if is_workbook else text))
    channel = chosen_channel(recording, typed(call))
    assert set(channel.level_db) == set(-channel.phase_deg) == {LEVELS_DB[call]}
    for heading, value in cells:
        assert (repr(heading) in channel.doubts[-1]) == (abs(value) != -LEVELS_DB[call])
    for word in (None, "NWC", "44.6,-67.3"):
        with pytest.raises(InputError, match="expected one of them"):
            chosen_channel(recording, word)


@pytest.mark.parametrize(
    ("columns", "word", "phase_deg", "unused"),
    [
        ({"DHO_db": -1, "NAA_db": -7, "DHO_phase": 5}, "NAA", None, "'DHO_db' and 'DHO_phase'"),
        ({"DHO_db": -1, "NAA_db": -7, "phase_deg": 5}, "NAA", None, "'DHO_db' and 'phase_deg'"),
        ({"NAA_db": -7, "DHO_phase": 5}, "NAA", None, "'DHO_phase'"),
        ({"NAA_db": -1, "phase": 5, "DHO_db": -7, "Phase": 6}, "dho38", 6, "'NAA_db' and 'phase'"),
        ({"Hawaii_db": -1, "Norway_db": -7}, "A", None, "'Hawaii_db'"),
        ({"level_db": -7, "smoothed_db": -1, "phase_deg": 5}, "NAA", 5, "'smoothed_db'"),
        ({"raw_db": -7, "smoothed_db": -1, "phase_deg": 5}, "NAA", 5, "'smoothed_db'"),
        ({"NS_NAA_db": -7, "EW_NAA_db": -1, "temperature": 9}, "NAA", None, "'EW_NAA_db' and 'temperature'"),
        ({"amplitude_db": -7, "phase_deg": 5, "noise_db": 1, "typical_db": -1}, None, 5, ""),
    ],
)
def test_columns_that_are_not_used_are_named(columns, word, phase_deg, unused, write):
    channel = chosen_channel(read_recording(write("t.csv", table(columns))), word)
    assert channel.level_db[0] == -7 and (None if channel.phase_deg is None else channel.phase_deg[0]) == phase_deg
    assert unused in "".join(channel.doubts) and bool(unused) == bool(channel.doubts)


def test_a_lone_column_of_another_station_is_said_to_be_so(pace, write):
    levels = "".join(f"{stamp},{-40 - n % 3}\n" for n, stamp in enumerate(made.stamps(SECONDS)))
    path = write("t.csv", f"time_utc,dho38_db,temperature\n{levels}")
    notices = pace("signal", "--recording", path, "--from", "NAA", "--to", "53,-8").err
    assert "it is of DHO38, but the model is of NAA" in notices and "'temperature' is not used" in notices


def test_a_column_of_stations_has_no_letter_case(write):
    rows = [
        f"{stamp},{('NAA', 'dho', 'naa', 'Dho')[n % 4]},{-1 - n % 2}" for n, stamp in enumerate(made.stamps(SECONDS))
    ]
    recording = read_recording(write("t.csv", "\n".join(["time_utc,station,level_db", *rows])))
    assert chosen_channel(recording, "Dho38").level_db.tolist() == [-2] * 10


def test_a_level_that_is_not_a_number_is_named(write):
    (channel,) = read_recording(write("t.csv", table({"level_db": -7}).replace("-7", "(7)", 2))).channels
    assert channel.doubts == ("Levels that are not numbers count as gaps: 2, the first being '(7)' on line 2.",)


@pytest.mark.parametrize("heading", ["Time (Eastern)", "time_lt", "Local time", "# Time zone: PT\ntime"])
def test_a_hint_of_a_zone_that_is_not_used_gets_a_notice(heading, write):
    recording = read_recording(write("t.csv", table({"level_db": -7}).replace("time_utc", heading)))
    assert recording.channels[0].time_s[0] == made.DAY.astype(int) and "taken as UTC" in recording.doubts[0]


def test_a_zone_between_spaces_stays_with_its_time(write):
    (channel,) = read_recording(write("t.txt", "2024-03-20 11:00:00 CET -41.5\n2024-03-20 11:01:00 CET -42\n")).channels
    assert channel.time_s.tolist() == [1_710_928_800, 1_710_928_860] and channel.level_db.tolist() == [-41.5, -42]


@pytest.mark.parametrize("names", [("x_000A.mat", "x_000B.mat"), ("x_000a.mat", "X_000B.MAT")])
@pytest.mark.parametrize(("late", "count"), [(0, 20), (0, 18), (0, 23), (1, 19)])
def test_an_awesome_phase_is_set_against_the_amplitude_by_its_times(names, late, count, write):
    phases_deg = 1.0 + np.arange(late, late + count)
    level = write(names[0], made.awesome(SECONDS, SECONDS / 100))
    phase = write(names[1], made.awesome(SECONDS, phases_deg, is_amp=0, start_second=30 * late))
    expected = [n + 1 if late <= n < late + count else np.nan for n in range(20)]
    for recording in map(read_recording, (level, phase)):
        assert recording.channels[0].phase_deg == pytest.approx(expected, nan_ok=True)
        assert recording.channels[0].level_db == pytest.approx(SECONDS / 100, abs=1e-5)
        assert (f"has {count} samples to the amplitude's 20" in "".join(recording.doubts)) == (count != 20)


@pytest.mark.parametrize(
    ("twin", "cause"),
    [
        (made.awesome(SECONDS, SECONDS), "it holds an amplitude too"),
        (made.awesome(2 * SECONDS, SECONDS, is_amp=0), "samples a second"),
        (made.awesome(SECONDS, SECONDS, is_amp=0, start_day=21), "do not overlap"),
        (made.awesome(SECONDS, SECONDS, is_amp=0).replace(b"NAA", b"NLK"), "it is of 'NLK'"),
        (made.awesome(SECONDS, SECONDS, is_amp=0)[:-9], "is cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_twin_that_cannot_be_used_is_named_with_the_cause(twin, cause, write):
    write("x_000B.mat", twin)
    recording = read_recording(write("x_000A.mat", made.awesome(SECONDS, SECONDS / 100)))
    assert recording.channels[0].phase_deg is None
    assert "x_000B.mat" in recording.doubts[0] and cause in recording.doubts[0]


def msk(output_format, *columns, is_binary=False):
    named = f"% Output Format: {output_format}\n" if output_format else ""
    header = f"% UltraMSK: version 1.0\n% Date: 2024-03-20\n% Frequency: 24000 Hz\n{named}% End\n".encode()
    rows = np.column_stack([SECONDS, *columns])
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    return header + (rows.astype("<f4").tobytes() if is_binary else text.encode())


X, Y = 0.005 * np.cos(SECONDS / 50), 0.005 * np.sin(SECONDS / 50)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (msk("Polar", X - 46, Y, is_binary=True), "is a binary UltraMSK file"),
        (msk("", X, Y, X, Y, is_binary=True), "is a binary UltraMSK file"),
        (msk("", X, Y, X, Y), "has 5 columns, which are not one level and phase"),
        (msk("Rectangular", X, Y, X, Y), "has 5 columns, which are not one level and phase"),
        (msk("Bits", X, Y), "is 'Bits', so its columns are not level and phase"),
        (msk("", X, Y), "are not level and phase"),
        (msk("Polar", 1e4 * X, 1e4 * Y), "are not level and phase"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_ultramsk_that_is_not_a_level_and_a_phase_is_refused_as_such(content, message, write):
    with pytest.raises(InputError, match=message):
        read_recording(write("NAA.txt", content))


def test_ultramsks_two_components_give_the_level(write):
    (channel,) = read_recording(write("NAA.txt", msk("Rectangular", X, Y))).channels
    assert channel.level_db == pytest.approx(20 * np.log10(0.005))
