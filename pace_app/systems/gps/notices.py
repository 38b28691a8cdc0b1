"""What a user must be told of a GPS result: gains whose cost the model leaves out, and what an outage rate rests on."""

from statistics import NormalDist

from pace_app.models.gps.approach import ALERT_LIMIT_M
from pace_app.models.gps.footprint import K_T, USUAL_FAULT_PROBABILITY
from pace_app.models.gps.range_errors import SIGMA_URE_M
from pace_app.scenario.gps.table import USUAL_MASK_DEG, Gps

_HIGHEST_BOUNDED_FAULT_PROBABILITY = 7.5e-4  # Appendix C


def _false_alert_notice(k_t: float) -> str:
    chance, usual = (2 * NormalDist().cdf(-each) for each in (k_t, K_T))
    return (
        f"False alerts are not counted, so a lower threshold looks like a free gain. At k_T {k_t:g} a healthy "
        f"satellite fails at least {chance:.2g} of its tests, against {usual:.0e} at the paper's {K_T:g}."
    )


def caveats(gps: Gps) -> list[str]:
    """List a sentence for each setting that raises the availability at a cost which the model does not count."""
    notices = []
    if gps.k_t < K_T:
        notices.append(_false_alert_notice(gps.k_t))
    if gps.snapshots > 1:
        notices.append(
            f"The gain from {gps.snapshots} snapshots may not be real. A fault that starts just before the last is "
            f"diluted to about 1/{gps.snapshots}, while the threshold falls by less, so it may be missed. The paper "
            "gives integrity credit to one snapshot only (§2.7)."
        )
    if gps.fault_probability > _HIGHEST_BOUNDED_FAULT_PROBABILITY:
        notices.append(
            f"Above a fault probability of {_HIGHEST_BOUNDED_FAULT_PROBABILITY:g} an hour, a normal tail no longer "
            "bounds the error that the monitor lets through (Appendix C), so the VPL may be too small."
        )
    if gps.fault_probability < USUAL_FAULT_PROBABILITY or gps.range_error_m < SIGMA_URE_M:
        notices.append("This assumes better satellites than the paper does. The gain holds only if they are.")
    if gps.alert_limit_m > ALERT_LIMIT_M:
        notices.append(f"LPV200's alert limit is {ALERT_LIMIT_M:g} m. With a larger one this is another service.")
    if min(gps.mask_deg, *(gps.mask_of(station.agency) for station in gps.network)) < USUAL_MASK_DEG:
        notices.append(f"Terrain and buildings are not modelled, so masks under {USUAL_MASK_DEG:g}° look too good.")
    return notices


def setting_notices(gps: Gps) -> list[str]:
    """List the caveats on a [gps] table, and what is assumed of any satellite outages."""
    notices = caveats(gps)
    if gps.satellite_outage_probability:
        notices.append("Satellites are assumed to be out independently. VPLs and MMUs are those with none out.")
    return notices


def untried_outage_notices(gps: Gps, most_in_use: int) -> list[str]:
    """Return a notice if the combinations of satellite outages that were not tried could matter."""
    if not (probability := gps.satellite_outage_probability):
        return []
    from pace_app.models.gps import outages  # it loads numba

    untried = outages.untried_chance(most_in_use, outages.most_out_tried(most_in_use, probability), probability)
    if untried <= outages.NEGLIGIBLE_CHANCE:
        return []
    return [
        f"With up to {most_in_use} satellites in use, the rarest outages were not tried and count as unavailable. "
        f"Availability is too low by at most {untried:.2g}."
    ]
