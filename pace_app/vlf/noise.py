"""Atmospheric noise from the numerical maps of CCIR Report 322-3."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from pace_app.base.arrays import Floats
from pace_app.base.folders import resource

BANDWIDTH_HZ = 100
BLENDED_WITHIN_DEG = 15  # CCIR's curves change hemisphere at the equator, which would be a step of up to 8 dB
LOWEST_SPREAD_KHZ = 13.6  # below this its polynomials for the spread collapse, and at 10 kHz they are negative
_REPORT_SIGMA_AT_EQUATOR_DB, _REPORT_SIGMA_AT_POLE_DB = 9, 3
_BLOCKS = 6  # four-hour blocks of local time; the southern hemisphere has six more
_DECILE_IN_SIGMAS = 1.28
_UPPER_DECILE, _SIGMA_OF_UPPER_DECILE, _SIGMA_OF_MEDIAN = 0, 2, 4


def mid_season(month: int) -> int:
    """Return the middle month of a month's season, such as 1 for December. The maps are the same throughout it."""
    return month % 12 // 3 * 3 + 1


@cache
def _coefficients() -> dict[str, Floats]:
    with np.load(resource("noise.npz")) as stored:
        return {name: stored[name].astype(float) for name in stored.files}


def _noise_factor_at_1_mhz_db(lat_deg: Floats, lon_deg: Floats, month: int) -> Floats:
    """Return the noise factor at 1 MHz, by four-hour block and place: a double sine series plus a slope in latitude."""
    series, line = _coefficients()["fakp"][month - 1], _coefficients()["fakabp"][month - 1]
    from_south_pole = np.radians(lat_deg + 90)
    lat_terms = np.sin(np.outer(np.arange(1, 30), from_south_pole))
    lon_terms = np.sin(np.outer(np.arange(1, 17), np.radians(lon_deg % 360) / 2))
    lon_terms[-1] = 1
    return ((series @ lat_terms) * lon_terms).sum(axis=1) + line[:, :1] + line[:, 1:] * from_south_pole


def _by_block(lat_deg: Floats, lon_deg: Floats, month: int, frequency_khz: float, is_southern: bool) -> Floats:
    """Return the median noise factor and three spreads in dB, as (4, blocks, places), on one hemisphere's curves.

    The spreads are the upper decile, its standard deviation, and the standard deviation of the median.
    """
    blocks = slice(_BLOCKS, None) if is_southern else slice(_BLOCKS)
    curves = _coefficients()["fam"][month - 1].T

    def slope_and_offset(mhz: float) -> Floats:
        return np.asarray(np.polyval(curves, (8 * 2 ** np.log10(mhz) - 11) / 4))[:, blocks, None]

    slope, offset = slope_and_offset(1.0)
    grade_db = _noise_factor_at_1_mhz_db(lat_deg, lon_deg, month) * (2 - slope) - offset
    slope, offset = slope_and_offset(frequency_khz / 1000)
    spread_mhz = max(frequency_khz, LOWEST_SPREAD_KHZ) / 1000
    spreads_db = np.asarray(np.polyval(_coefficients()["dud"][month - 1].T, np.log10(spread_mhz))).T
    used_db = spreads_db[[_UPPER_DECILE, _SIGMA_OF_UPPER_DECILE, _SIGMA_OF_MEDIAN], blocks, None]
    return np.stack(np.broadcast_arrays(grade_db * slope + offset, *used_db))


def hemisphere_noise(
    lat_deg: Floats, lon_deg: Floats, month: int, hours_ut: ArrayLike, frequency_khz: float, *, is_southern: bool
) -> tuple[Floats, Floats]:
    """Return the noise's median and spread by hour and place, using one hemisphere's curves at every latitude.

    The median is in dB above 1 µV/m in 100 Hz, and the spread in dB.
    """
    table = _by_block(lat_deg, lon_deg, month, frequency_khz, is_southern)
    local_hour = np.asarray(hours_ut)[:, None] + lon_deg / 15
    earlier, weight = np.divmod((local_hour - 2) / 4, 1)  # the first block is centred on 02:00
    block = earlier.astype(int) % _BLOCKS
    place = np.arange(len(lat_deg))
    at_local_time = table[:, block, place] * (1 - weight) + table[:, (block + 1) % _BLOCKS, place] * weight
    factor_db, decile, sigma_of_decile, sigma_of_median = at_local_time
    median_db = factor_db - 95.5 + 20 * np.log10(frequency_khz / 1000) + 10 * np.log10(BANDWIDTH_HZ)
    return median_db, np.hypot(np.hypot(decile, sigma_of_decile) / _DECILE_IN_SIGMAS, sigma_of_median)


def atmospheric_noise(
    lat_deg: Floats, lon_deg: Floats, month: int, hours_ut: ArrayLike, frequency_khz: float
) -> tuple[Floats, Floats]:
    """Return the noise's median in dB above 1 µV/m in 100 Hz, and its spread in dB, each by hour and place."""
    northern, southern = (
        np.array(hemisphere_noise(lat_deg, lon_deg, month, hours_ut, frequency_khz, is_southern=is_southern))
        for is_southern in (False, True)
    )
    southern_share = np.interp(lat_deg, (-BLENDED_WITHIN_DEG, BLENDED_WITHIN_DEG), (1, 0))
    median_db, sigma_db = northern + southern_share * (southern - northern)
    return median_db, sigma_db


def report_sigma_db(lat_deg: Floats) -> Floats:
    """Return the noise's spread as in Morris, Enhancement of the Omega System Availability Algorithm, §3.4.2.

    He gives it only at the equator and the poles. The cosine of latitude between them is ours.
    """
    rise_db = _REPORT_SIGMA_AT_EQUATOR_DB - _REPORT_SIGMA_AT_POLE_DB
    return _REPORT_SIGMA_AT_POLE_DB + rise_db * np.cos(np.radians(lat_deg))
