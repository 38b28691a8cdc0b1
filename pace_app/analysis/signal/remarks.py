"""What a user must be told of one signal: what is assumed, and where the model is rough."""

from pace_app.analysis.signal.solve import SolvedSignal
from pace_app.models.network.stations import Station
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.scenario.omega.physics import year_notice

MODES_HOLD_FROM_KM, _FOCUS_KM = 300, 1000
_WELL_CHECKED_TO_KHZ = 41


def _power_notice(station: Station) -> str:
    if station.has_assumed_power:
        return f"No power is published for {station.site.name}, so {station.power_kw:g} kW is assumed."
    if station.site.id in TRANSMITTERS and station.has_usual_power:
        return f"{station.site.name}'s power is nominal and second-hand."
    return ""


def notices(signal: SolvedSignal) -> list[str]:
    found = [_power_notice(signal.link.transmitter), year_notice(signal.years[0]), year_notice(signal.years[-1])]
    if signal.range_km is not None or signal.link.length_km < MODES_HOLD_FROM_KM:
        found.append(f"Within about {MODES_HOLD_FROM_KM} km of the transmitter, a sum of modes is only rough.")
    if signal.link.to_antipode_km < _FOCUS_KM:
        found.append("Near the antipode, paths from every side interfere. This is the short one alone.")
    if signal.link.scenario.ionosphere.event != "quiet" and len(signal.time_utc) > 1:
        found.append("The event is held at its peak at every time. Its rise and decay are not modelled.")
    if signal.link.frequency_khz > _WELL_CHECKED_TO_KHZ:
        found.append(f"Above {_WELL_CHECKED_TO_KHZ} kHz the night is only rough: its profile was measured lower.")
    found.append(signal.link.scenario.ionosphere.thinness_notice(signal.link.frequency_khz))
    return list(dict.fromkeys(filter(None, found)))
