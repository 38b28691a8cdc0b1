"""Small recordings of our own making, in each format."""

import io

import numpy as np
import scipy.io
from scipy.interpolate import CubicSpline

from pace_app import Ionosphere, signal

DAY = np.datetime64("2024-03-20", "s")
PLACE = (53.0, -8.0)
_SID_HEADER = "# Site = Here\n# Longitude = -8.0\n# Latitude = 53.0\n#\n"
_SID_HEADER += "# UTC_Offset = +01:00\n# UTC_StartTime = 2024-03-20 00:00:00\n"


def stamps(seconds, unit="s"):
    return [text.replace("T", " ") for text in np.datetime_as_string(DAY + seconds.astype("timedelta64[s]"), unit)]


def _rows(*columns, separator=", "):
    return "".join(separator.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def _power(level_db):
    return np.nan_to_num(10 ** (level_db / 10)).round(4)


def supersid(seconds, level_db):
    header = f"# LogInterval = {seconds[1]}\n# StationID = NAA\n# Frequency = 24000\n"
    return _SID_HEADER + header + _rows(stamps(seconds), _power(level_db))


def supersid_of_two(seconds, level_db, is_timed=False):
    header = f"# LogInterval = {seconds[1]}\n# Stations = DHO,NAA\n# Frequencies = 23400,24000\n"
    columns = [0 * seconds, _power(level_db)]
    if is_timed:
        columns.insert(0, stamps(seconds, "us"))
    return _SID_HEADER + header + _rows(*columns)


def stanford_sid(seconds, level_db):
    volts = np.minimum(10 ** (level_db / 20) - 5, 4.82)
    header = f"# StationID = NAA\n# Frequency = 24.0 KHZ\n# SampleRate = {seconds[1]}\n"
    return _SID_HEADER + header + _rows(stamps(seconds), map("{:+.3f}".format, np.nan_to_num(volts)))


def ultramsk(seconds, level_db):
    header = (
        "% UltraMSK: version 1.0\n% Date: 2024-03-20\n% Frequency: 24000.000000 Hz\n% Output Format: Polar\n% End\n"
    )
    rows = _rows(map("{:09.3f}".format, seconds), level_db.round(2), 0 * seconds + 30, separator="  ").splitlines(True)
    return header + "".join([*rows[:3], "% Warning: sampling overrun detected\n", *rows[3:]])


def table(seconds, level_db):
    return "time_utc,level_db\n" + _rows(stamps(seconds), level_db.round(3), separator=",")


def awesome(seconds, level_db, is_amp=1, **changes):
    start = dict(zip(("year", "month", "day", "hour", "minute", "second"), (2024, 3, 20, 0, 0, 0), strict=True))
    numbers = {f"start_{key}": value for key, value in start.items()}
    numbers |= {"latitude": 53, "longitude": -8, "Fs": 1 / seconds[1], "Fc": 24000, "is_amp": is_amp, "is_broadband": 0}
    variables = {name: float(value) for name, value in (numbers | changes).items()}
    variables["call_sign"] = np.frombuffer(b"NAA", np.uint8)
    variables["data"] = (10 ** (level_db / 20) if is_amp else level_db).astype(np.float32)
    scipy.io.savemat(stream := io.BytesIO(), variables, format="4", oned_as="column")
    return stream.getvalue()


def flare_shape(from_start_s, rise_s, decay_s):
    """From 0 to 1 and back: a smooth rise, and an exponential decay."""
    rise = np.sin(np.pi / 2 * (from_start_s / rise_s).clip(0, 1)) ** 2
    return rise * np.exp(-(from_start_s - rise_s).clip(0) / decay_s)


def flare_profile(seconds, start_s, quiet=(74, 0.3), peak=(66, 0.45)):
    """The h′ and β of a flare that rises for five minutes."""
    share = flare_shape(seconds - start_s, 300, 1200)
    return [before + share * (after - before) for before, after in zip(quiet, peak, strict=True)]


def flare_table(seconds, start_s, path=("DHO38", "Belgrade"), **profiles):
    """A table of level and phase through a flare, from `signal` under each of some profiles, with a little noise."""
    shares = np.linspace(0, 1, 9)
    ends = np.array(flare_profile(np.array([start_s, start_s + 300.0]), start_s, **profiles))
    tried = (Ionosphere(h_prime_km=h, beta_per_km=b) for h, b in ends[:, 0] + np.outer(shares, np.diff(ends)))
    solved = [signal(*path, DAY, ionosphere=each) for each in tried]
    curves = [each.amplitude_db for each in solved], np.unwrap([each.phase_deg for each in solved], period=360)
    share, noise = flare_shape(seconds - start_s, 300, 1200), np.random.default_rng(0).normal(size=(2, len(seconds)))
    level_db, phase_deg = CubicSpline(shares, curves, axis=1)(share) + noise * [[0.05], [0.5]]
    columns = stamps(seconds), (level_db - 90).round(3), ((phase_deg + 180) % 360 - 180).round(2)
    return "time_utc,level_db,phase_deg\n" + _rows(*columns, separator=",")
