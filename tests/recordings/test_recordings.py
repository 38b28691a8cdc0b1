"""Recordings made from the model with a known gain, clock and faults; and other people's, where they are at hand."""

import json
import struct
from functools import cache, partial

import numpy as np
import pytest

import pace_app
from pace_app.recordings.read import is_recording, read_recording
from tests import made_up_recordings as made
from tests.readers.every_reader import READERS, workbook
from tests.validation.recordings import FOLDER

SECONDS = np.arange(0, 86_400, 30)
HOURS = SECONDS / 3600
ENDS = "--from", "NAA", "--to", "53,-8"


@cache
def _model_db(fast_min):
    return pace_app.signal("NAA", made.PLACE, made.DAY + SECONDS - 60 * fast_min, nights=True).typical_db


def level_db(fast_min=0):
    """The mean of five nights less 55 dB, with 0.3 dB of noise, as a clock that is fast would stamp it."""
    return _model_db(fast_min) - 55 + np.random.default_rng(1).normal(0, 0.3, len(SECONDS))


def during(start_h, end_h):
    return (start_h <= HOURS) & (end_h > HOURS)


@pytest.fixture
def compare(pace, write):
    def compared(content, *options, name="recording.dat"):
        outcome = pace("signal", "--recording", write(name, content), *options, "--json")
        assert outcome.code == 0, outcome.err
        return json.loads(outcome.out)

    return compared


@pytest.mark.parametrize(
    ("make", "name", "options"),
    [
        (made.supersid, "SuperSID", ()),
        (made.supersid_of_two, "SuperSID", ("--from", "naa")),
        (partial(made.supersid_of_two, is_timed=True), "SuperSID", ("--from", "NAA")),
        (made.stanford_sid, "Stanford SID", ()),
        (made.ultramsk, "UltraMSK", ENDS),
        (made.awesome, "AWESOME", ()),
        (made.table, "Table", ENDS),
    ],
)
def test_each_format_is_told_by_content_and_gives_the_gain_and_the_clock(make, name, options, compare):
    found = compare(make(SECONDS, level_db(12)), *options)
    assert found["format"] == name and found["receiver"]["lat"] == 53 and found["frequency_khz"] == 24
    assert found["offset_db"] == pytest.approx(55, abs=0.3) and found["clock_offset_min"] == 12
    assert found["mean_error_with_clock_db"] < 0.3 < found["mean_error_db"] and sum(found["left_out_min"].values()) < 15


@pytest.mark.parametrize("fast_min", [0, -45, 120])
def test_the_clock_is_found_either_way(fast_min, compare):
    assert compare(made.supersid(SECONDS, level_db(fast_min)))["clock_offset_min"] == fast_min


def test_a_flat_stretch_says_nothing_of_the_clock(compare):
    night = during(1, 3)
    assert compare(made.table(SECONDS[night], level_db()[night]), *ENDS)["clock_offset_min"] is None


@pytest.mark.parametrize(("start_h", "end_h"), [(13, 15), (0, 1.5), (23, 24), (11, 17)])
def test_gaps_and_a_transmitter_that_is_off_are_left_out_and_counted(start_h, end_h, compare):
    recorded_db = np.where(during(start_h, end_h), np.random.default_rng(2).normal(-20, 1, len(SECONDS)), level_db())
    found = compare(made.supersid(SECONDS, np.where(during(4, 4.5), np.nan, recorded_db)))
    assert found["left_out_min"]["transmitter_off"] == pytest.approx(60 * (end_h - start_h), abs=3)
    assert found["left_out_min"]["gap"] == 30 and found["mean_error_db"] < 0.3


def test_missing_rows_are_gaps_and_a_flare_is_neither_a_fault_nor_the_models_error(compare):
    flare_db = 12 * during(14, 17) * np.exp(-(HOURS - 14).clip(0) / 0.5)
    kept = ~during(2, 3)
    found = compare(made.table(SECONDS[kept], (level_db() + flare_db)[kept]), *ENDS)
    assert 40 < found["left_out_min"].pop("flare") < 70
    assert found["left_out_min"] == {"gap": 60, "saturated": 0, "transmitter_off": 0, "noise": 0}
    assert max(point["residual_db"] or 0 for point in found["points"]) < 3 and found["mean_error_db"] < 0.3
    assert max(point["recorded_db"] - point["typical_db"] for point in found["points"]) > 11


def test_what_is_left_out_does_not_depend_on_the_model(compare):
    recorded_db = np.where(during(1, 2), level_db() - 12, np.minimum(level_db(), 13))
    content = made.table(SECONDS, recorded_db + 5 * during(14, 17) * np.exp(-(HOURS - 14).clip(0) / 0.5))
    settings = ("ionosphere.model=empirical",), ("ionosphere.h_prime_km=60", "ionosphere.beta_per_km=0.6")
    found = [compare(content, *ENDS, *(f"--set={each}" for each in keys)) for keys in settings]
    causes = [[point["left_out"] for point in each["points"]] for each in found]
    assert causes[0] == causes[1] and set(causes[0]) == {"", "transmitter off", "saturated", "flare"}
    assert found[1]["mean_error_db"] > 2 * found[0]["mean_error_db"]


def test_a_deep_null_and_a_computed_nights_flat_top_are_no_faults(compare):
    minutes = np.arange(0, 86_400, 60)
    nominal_db = pace_app.signal("NAA", "Dublin, Ireland", made.DAY + minutes).amplitude_db
    for computed_db in (nominal_db, np.where(minutes < 14_400, nominal_db.max() + 1, nominal_db)):
        found = compare(made.table(minutes, computed_db), "--from", "NAA", "--to", "Dublin, Ireland")
        assert np.abs(np.diff(computed_db)).max() > 5 and found["used_min"] == 1440


@pytest.mark.parametrize("make", [made.stanford_sid, lambda seconds, db: made.supersid(seconds, np.minimum(db, 19.8))])
def test_saturation_is_left_out(make, compare):
    loud_db = level_db() + 8
    found = compare(make(SECONDS, loud_db))
    assert found["left_out_min"]["saturated"] == pytest.approx((loud_db > 19.8).sum() / 2, rel=0.1)
    assert found["offset_db"] == pytest.approx(47, abs=0.1) and found["mean_error_db"] < 0.35


def test_the_models_own_output_is_a_perfect_recording(pace, compare):
    printed = pace("signal", *ENDS, "--date", "2024-03-20", "--nights").out
    found = compare(printed.replace("amplitude_db", "notes").replace("typical_db", "level_db"), *ENDS)
    assert abs(found["offset_db"]) < 1e-3 > found["mean_error_db"] and found["used_min"] == 1440
    assert list(found["points"][0])[4:8] == ["recorded_db", "residual_db", "recorded_phase_deg", "left_out"]


def test_awesomes_phase_brings_in_its_amplitude_and_noise_is_left_out(compare, write):
    seconds = np.arange(0, 86_400, 5)
    scatter_db = np.random.default_rng(3).normal(0, np.where((seconds >= 50_400) & (seconds < 57_600), 4, 0.2))
    phase = made.awesome(seconds, 0 * seconds + 40.0, is_amp=0)
    assert compare(phase, name="NAA_000B.mat")["offset_db"] is None
    write("NAA_000A.mat", made.awesome(seconds, np.interp(seconds, SECONDS, level_db()) + scatter_db))
    found = compare(phase, name="NAA_000B.mat")
    assert found["offset_db"] == pytest.approx(55, abs=0.1) and found["left_out_min"]["noise"] == pytest.approx(
        120, abs=8
    )


@pytest.mark.parametrize(
    "content",
    [
        "time_utc,level_db\n2024-03-20T10:00:00Z,-41.5\n2024-03-20T10:01:00Z,-42.25",
        "My monitor\n\nDate;Time;Amplitude (dB)\n20.03.2024;10:00;-41,5\n;;\n20.03.2024;10:01;-42,25\n",
        "Timestamp\tNoise\tSignal\n2024-03-20 11:00+01:00\t1\t-41.5\n2024-03-20 11:01+01:00\t1\t-42.25".encode(
            "utf-16"
        ),
        "2024-03-20 10:00:00 -41.5\r\n2024-03-20 10:01:00 -42.25\r\n",
        '"unix time","level"\n"1710928800","-41,5"\n"1710928860","-42,25"',
        "time,level\n45371.41666667,-41.5\n45371.41736111,-42.25",
        "# StationID = NAA\n# LogInterval = 5\n45371.41666667,7.079458e-05\n45371.41736111,5.956621e-05",
        workbook(b"time,level_db\n2024-03-20 10:00,-41.5\n2024-03-20 10:01,-42.25"),
    ],
)
def test_tables_as_people_save_them(content, write):
    (channel,) = read_recording(write("t.csv", content)).channels
    assert channel.time_s.tolist() == [1_710_928_800, 1_710_928_860] and channel.level_db == pytest.approx(
        [-41.5, -42.25]
    )


def test_a_table_of_hours_and_linear_levels_needs_its_date_and_says_what_it_guessed(compare, pace, write):
    content = "hour,amplitude\n" + "".join(f"{h},{10 ** (db / 20)}\n" for h, db in zip(HOURS, level_db(), strict=True))
    assert "--date: expected one" in pace("signal", "--recording", write("t.csv", content), *ENDS).err
    found = compare(content, *ENDS, "--date", "2024-03-20")
    assert found["mean_error_db"] < 0.3 and "taken as an amplitude" in found["notices"][0]
    assert compare(content, *ENDS, "--date", "2024-03-20", "--level-as", "power")["mean_error_db"] > 1


def _few(make, **changes):
    return make(SECONDS[:20], SECONDS[:20] / 100 + 3.0, **changes)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (_few(made.ultramsk), (), "give a call sign or a place in --from (NAA sends on its 24 kHz)"),
        (_few(made.ultramsk), ENDS[:2], "give its place in --to"),
        (_few(made.supersid).replace("-8.0", "0").replace("53.0", "0"), (), "give its place in --to"),
        (_few(made.supersid_of_two), (), "has 'DHO' and 'NAA'; expected one of them"),
        (_few(made.supersid_of_two), ("--from", "NWC"), "not 'NWC'"),
        (_few(made.supersid_of_two), ("--from", "DHO38"), "is all gaps for 'DHO'"),
        (_few(made.supersid_of_two).replace("DHO,", ""), (), "has 2 levels, but the header names 1"),
        (_few(made.supersid), ("--date", "2020-01-01"), "has its own dates"),
        (_few(made.awesome)[:-9], (), "is cut short: data claims 20 values"),
        (struct.pack("<5i", 0, 2**30, 2**30, 0, 5) + b"data\0", (), "past the limit"),
        (_few(made.awesome, is_broadband=1), (), "broadband"),
        (_few(made.awesome, start_month=13), (), "not a real time"),
        (b"MATLAB 5.0 MAT-file" + bytes(200), (), "save it with -v4"),
        ("time,level_db\n03/04/2024 10:00,1", ENDS, "day or the month first"),
        ("time,level_db\n1,1\n2,1", ENDS, "is bare numbers"),
        ("time,level_db\n" + "".join(f"{made.DAY + 86_400 * n},5\n" for n in range(41)), ENDS, "limit of 40"),
        ("name,lat,lon\nRig,57,1", ENDS, "is no recording"),
        (bytes(range(256)) * 9, ENDS, "is no recording"),
        ("\n \n", ENDS, "is empty"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_refusals_name_the_cause(content, options, message, pace, write):
    outcome = pace("signal", "--recording", write("r.txt", content), *options)
    assert (outcome.code, outcome.out) == (2, "") and message in outcome.err


def test_only_recordings_are_taken_for_recordings(write):
    taken = [name for name, reader in READERS.items() if is_recording(write(name, reader.sample))]
    assert taken == [name for name in READERS if name.startswith("recording")]


@pytest.mark.skipif(not FOLDER.exists(), reason="other people's recordings are not part of the project")
@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("NAA20160723.txt", ("--from", "NAA", "--to", "53.094,-7.92"), "transmitter_off flare"),
        ("20120601_000000_NAA_S-0239.csv", (), "saturated"),
        ("supersid_NAA_2014-10-22.txt", (), "flare"),
        ("TN160924000000NAA_000A.mat", (), "noise"),
        ("TN160924000000NAA_000B.mat", (), "noise"),
        ("day_curves.csv", ("--from", "NAA-TUN-sid"), "gap"),
    ],
)
def test_real_recordings(name, options, cause, pace):
    found = json.loads(pace("signal", "--recording", FOLDER / name, *options, "--json", "-o", "r.png").out)
    assert found["mean_error_db"] < 3.5
    assert [each for each, minutes in found["left_out_min"].items() if minutes > 30] == cause.split()
