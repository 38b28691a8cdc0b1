"""What a user must be told of one signal: what is assumed, and where the model is rough."""

import numpy as np

from pace_app.analysis.signal.link import Link
from pace_app.analysis.signal.solve import SolvedSignal
from pace_app.models.network.stations import Station
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.scenario.omega.physics import year_notice
from pace_app.vlf.magnetic import field_along_path

MODES_HOLD_FROM_KM, _FOCUS_KM = 300, 1000
_WELL_CHECKED_TO_KHZ = 41
_DIP_POINTS = 60
EQUATOR_NOTICE = (
    "This path crosses the magnetic equator. By night the model was about 9 dB out on both such paths that were "
    "recorded, and Thomson and McRae (2009) report them as anomalous."
)


def _power_notice(station: Station) -> str:
    if station.has_assumed_power:
        return f"No power is published for {station.site.name}, so {station.power_kw:g} kW is assumed."
    if station.site.id in TRANSMITTERS and station.has_usual_power:
        return f"{station.site.name}'s power is nominal and second-hand."
    return ""


def _crosses_magnetic_equator(link: Link, year: int) -> bool:
    arc = link.arc
    dip_deg = field_along_path(arc.point(np.linspace(0, 1, _DIP_POINTS) * arc.angle_rad), arc.pole, year)[1]
    return bool(dip_deg.min() < 0 < dip_deg.max())


def range_notices(link: Link, is_along: bool = False) -> list[str]:
    """Return the notices for a path that is so short or so long that the model is rough."""
    found = []
    if is_along or link.length_km < MODES_HOLD_FROM_KM:
        found.append(f"Within about {MODES_HOLD_FROM_KM} km of the transmitter, a sum of modes is only rough.")
    if link.to_antipode_km < _FOCUS_KM:
        found.append("Near the antipode, paths from every side interfere. This is the short one alone.")
    return found


def notices(signal: SolvedSignal) -> list[str]:
    found = [_power_notice(signal.link.transmitter), year_notice(signal.years[0]), year_notice(signal.years[-1])]
    found += range_notices(signal.link, is_along=signal.range_km is not None)
    if _crosses_magnetic_equator(signal.link, signal.years[0]):
        found.append(EQUATOR_NOTICE)
    if signal.link.scenario.ionosphere.event != "quiet" and len(signal.time_utc) > 1:
        found.append("The event is held at its peak at every time. Its rise and decay are not modelled.")
    if signal.link.frequency_khz > _WELL_CHECKED_TO_KHZ:
        found.append(f"Above {_WELL_CHECKED_TO_KHZ} kHz the night is only rough: its profile was measured lower.")
    found.append(signal.link.scenario.ionosphere.thinness_notice(signal.link.frequency_khz))
    return list(dict.fromkeys(filter(None, found)))
