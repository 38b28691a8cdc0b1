"""The published requirements that a Loran study may start from."""

from pace_app.systems.parts.standards import Standard

RNP_LIMIT_M = 307
NOT_FOR_FLIGHT = "This is accuracy alone. Without integrity and continuity, no result shows that RNP 0.3 is met."


def _standard(title: str, limit_m: float, read_in: str, availability: float, caution: str = "") -> Standard:
    """Return a requirement. No source was at hand for any availability, nor for a limit that is not `read_in` one."""
    mark = f"read in {read_in}" if read_in else "assumed"
    levels = f"{limit_m:g} m ({'read' if read_in else 'assumed'}), {availability:.1%} (assumed)"
    note = f"The limit of {limit_m:g} m is {mark}. The availability is assumed. {caution}".strip()
    return Standard(title, levels, note, {"loran.limit_m": limit_m}, availability)


STANDARDS = (
    _standard("IMO harbour approach and coast", 10, "Lo and others, for harbours", 0.998),
    _standard("IMO ocean", 100, "", 0.998),
    _standard("US harbour approach", 20, "", 0.997),
    _standard("US coastal Loran-C", 463, "the Defense Mapping Agency's Loran-C Correction Tables", 0.997),
    _standard("RNP 0.3, accuracy only", RNP_LIMIT_M, "", 0.999, NOT_FOR_FLIGHT),
)
