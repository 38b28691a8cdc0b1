"""Receiver logs that are made up for the tests and the benchmarks."""

from datetime import datetime, timedelta
from functools import reduce
from operator import xor

import numpy as np
from scipy.signal import lfilter

START = datetime(2023, 12, 31, 23, 59, 55)


def sentence(body):
    return f"${body}*{reduce(xor, body.encode()):02X}"


def _angles(lat, lon):
    parts = ((lat, 2, "NS"), (lon, 3, "EW"))
    return ",".join(f"{int(abs(a)):0{n}}{abs(a) % 1 * 60:011.8f},{sides[a < 0]}" for a, n, sides in parts)


def gga(time, lat, lon, quality=1, talker="GP", digits=9, height="32.0"):
    return sentence(f"{talker}GGA,{f'{time:%H%M%S.%f}'[:digits]},{_angles(lat, lon)},{quality},09,1.1,{height},M,,M,,")


def rmc(time, lat, lon, status="A", talker="GP", mode="A"):
    return sentence(
        f"{talker}RMC,{f'{time:%H%M%S.%f}'[:9]},{status},{_angles(lat, lon)},0.0,0.0,{time:%d%m%y},,,{mode}"
    )


def fixes(north_m, lat=-33.9, lon=-70.6, interval_s=1):
    """A time and a place for each offset."""
    return [(START + timedelta(seconds=n * interval_s), lat + float(m) / 111_000, lon) for n, m in enumerate(north_m)]


def write_wandering_nmea(path, count):
    """At 10 Hz, with an error that is correlated over 100 s."""
    north_m = lfilter([0.07], [1, -0.999], np.random.default_rng(0).standard_normal(count))
    with path.open("w") as stream:
        for n, metres in enumerate(north_m.tolist()):
            fix = START + timedelta(seconds=n / 10), 36.1 + metres / 111_000, 140.1
            stream.write(f"{gga(*fix)}\r\n{rmc(*fix)}\r\n")
    return path
