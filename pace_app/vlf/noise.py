"""Atmospheric noise from the numerical maps of CCIR Report 322-3."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource

BANDWIDTH_HZ = 100
_BLOCKS = 6  # four-hour blocks of local time; the southern hemisphere has six more
_DECILE_IN_SIGMAS = 1.28
_UPPER_DECILE, _SIGMA_OF_UPPER_DECILE, _SIGMA_OF_MEDIAN = 0, 2, 4


@cache
def _coefficients() -> dict[str, Floats]:
    with np.load(resource("noise.npz")) as stored:
        return {name: stored[name].astype(float) for name in stored.files}


def _noise_factor_at_1_mhz_db(lat_deg: Floats, lon_deg: Floats, month: int) -> Floats:
    """By block and place: a double sine series on top of a slope in latitude."""
    series, line = _coefficients()["fakp"][month - 1], _coefficients()["fakabp"][month - 1]
    from_south_pole = np.radians(lat_deg + 90)
    lat_terms = np.sin(np.outer(np.arange(1, 30), from_south_pole))
    lon_terms = np.sin(np.outer(np.arange(1, 17), np.radians(lon_deg % 360) / 2))
    lon_terms[-1] = 1
    return ((series @ lat_terms) * lon_terms).sum(axis=1) + line[:, :1] + line[:, 1:] * from_south_pole


def _by_block(lat_deg: Floats, lon_deg: Floats, month: int, frequency_mhz: float) -> tuple[Floats, Floats]:
    """The median noise factor and the three spreads, by block and place."""
    row = np.arange(_BLOCKS)[:, None] + _BLOCKS * (lat_deg < 0)
    curves = _coefficients()["fam"][month - 1].T

    def slope_and_offset(mhz: float) -> Floats:
        return np.asarray(np.polyval(curves, (8 * 2 ** np.log10(mhz) - 11) / 4))[:, row]

    slope, offset = slope_and_offset(1.0)
    grade_db = _noise_factor_at_1_mhz_db(lat_deg, lon_deg, month) * (2 - slope) - offset
    slope, offset = slope_and_offset(frequency_mhz)
    spreads = np.asarray(np.polyval(_coefficients()["dud"][month - 1].T, np.log10(frequency_mhz))).T
    return grade_db * slope + offset, spreads[[_UPPER_DECILE, _SIGMA_OF_UPPER_DECILE, _SIGMA_OF_MEDIAN]][:, row]


def atmospheric_noise(
    lat_deg: Floats, lon_deg: Floats, month: int, hours_ut: ArrayLike, frequency_khz: float
) -> tuple[Floats, Floats]:
    """The median in dB above 1 µV/m in 100 Hz, and its spread in dB, by hour and place."""
    frequency_mhz = frequency_khz / 1000
    factor_db, spreads_db = _by_block(lat_deg, lon_deg, month, frequency_mhz)
    local_hour = np.asarray(hours_ut)[:, None] + lon_deg / 15
    earlier, weight = np.divmod((local_hour - 2) / 4, 1)  # the first block is centred on 02:00
    block, place = earlier.astype(int) % _BLOCKS, np.arange(len(lat_deg))

    def at_local_time(table: Floats) -> Floats:
        return table[..., block, place] * (1 - weight) + table[..., (block + 1) % _BLOCKS, place] * weight

    median_db = at_local_time(factor_db) - 95.5 + 20 * np.log10(frequency_mhz) + 10 * np.log10(BANDWIDTH_HZ)
    decile, sigma_of_decile, sigma_of_median = at_local_time(spreads_db)
    return median_db, np.hypot(np.hypot(decile, sigma_of_decile) / _DECILE_IN_SIGMAS, sigma_of_median)
