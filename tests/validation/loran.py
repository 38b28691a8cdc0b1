"""The ground wave and Loran's availability against reference tables, and the ASF against published corrections."""

import csv

import numpy as np

from pace_app.earth.places import Places
from pace_app.groundwave.ground import coastal_ground_map
from pace_app.groundwave.millington import mixed_wave
from pace_app.groundwave.radials import Source, arrivals_at
from pace_app.groundwave.uniform import field_db, uniform_wave
from pace_app.models.loran.availability import availability
from pace_app.models.loran.network import STATIONS
from pace_app.models.loran.noise import Noise
from pace_app.models.loran.noise_limit import noise_limits_db
from pace_app.models.loran.signals import Receiver, Signals
from pace_app.models.network.on_air import likely_states
from pace_app.models.network.reliability import MonthOutages
from pace_app.scenario.loran.table import USUAL_LAND_CAP_S_M
from pace_app.vlf.ground import Ground
from tests.validation import REFERENCE, Figure


def table(name):
    return list(csv.DictReader((REFERENCE / f"loran_{name}.csv").read_text(encoding="utf-8").splitlines()))


def segments(row):
    """A mixed path's grounds, and where each ends."""
    figures = np.array([each.split() for each in row["segments_km_s_m_permittivity"].split(";")], dtype=float)
    return [Ground(*each) for each in figures[:, 1:].tolist()], np.cumsum(figures[:, 0])


def _largest_errors(rows, waves, distances_km):
    found = [(field_db(wave[0], km), wave[1]) for wave, km in zip(waves, distances_km, strict=True)]
    return np.abs(np.array(found) - [(float(row["field_dbuv_m"]), float(row["delay_us"])) for row in rows]).max(axis=0)


def uniform_errors():
    rows = table("groundwave")
    distances_km = [float(row["distance_km"]) for row in rows]
    grounds = [Ground(float(row["conductivity_s_m"]), float(row["permittivity"])) for row in rows]
    return _largest_errors(rows, map(uniform_wave, grounds, distances_km), distances_km)


def mixed_errors():
    rows = table("mixed")
    paths = [segments(row) for row in rows]
    return _largest_errors(rows, [mixed_wave(*path) for path in paths], [end_km[-1] for _, end_km in paths])


def availability_at(azimuth_deg, snr_db, spread_db, outages, pulses, floor_m, limit_m, threshold_db):
    """The model's availability at one place, whose noise has a median of 0 dB."""
    signals = Signals(
        np.array([snr_db], float), np.radians([azimuth_deg]), np.array([floor_m]) ** 2.0, np.array(pulses)
    )
    states = likely_states([outages])
    limits_db = noise_limits_db(signals, states.is_on_air, Receiver(limit_m, threshold_db))
    return availability(limits_db, states.chances, Noise(np.zeros((1, 1, 1)), np.full((1, 1, 1), spread_db))).item()


def _availability_error(row):
    given = {name: [float(each) for each in text.split()] for name, text in row.items()}
    outages = MonthOutages(tuple(given["outage"]), (0.0,) * len(given["outage"]))
    found = availability_at(
        *(given["azimuth_deg"], given["snr_db"], given["spread_db"][0], outages, given["pulses"], given["floor_m"]),
        *(given["limit_m"][0], given["threshold_db"][0]),
    )
    return abs(found - given["availability"][0])


def _published_misses_us(land_cap_s_m):
    rows, ground = table("published_asf"), coastal_ground_map(land_cap_s_m)

    def asf_us(name, row):
        source = Source(STATIONS[name].station.site.place_deg, ground, 3000)
        return arrivals_at(source, Places(float(row["lat"]), float(row["lon"]))).asf_us.item()

    modelled = [asf_us(row["master"], row) - asf_us(row["secondary"], row) for row in rows]
    return np.array(modelled) - [float(row["dma_master_minus_secondary_asf_us"]) for row in rows]


def figures():
    (uniform_db, uniform_us), (mixed_db, mixed_us) = uniform_errors(), mixed_errors()
    capped_us, uncapped_us = (np.sqrt(np.mean(_published_misses_us(cap) ** 2)) for cap in (USUAL_LAND_CAP_S_M, 1))
    return [
        Figure("Uniform ground against LFMF, largest error in dB", uniform_db, at_most=0.05),
        Figure("The same, in µs", uniform_us, at_most=0.005),
        Figure("Mixed paths against sums of LFMF's values, largest error in dB", mixed_db, at_most=0.05),
        Figure("The same paths, in µs", mixed_us, at_most=0.005),
        Figure("Availability, largest error", max(map(_availability_error, table("availability"))), at_most=0.0002),
        Figure("Published corrections, RMS miss in µs", capped_us, at_most=0.6, remark="the cap was chosen on these"),
        Figure("The same with land uncapped", uncapped_us),
    ]
