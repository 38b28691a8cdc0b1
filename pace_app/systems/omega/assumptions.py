"""What an Omega result rests on, as a report's paragraphs and tables."""

from collections.abc import Sequence

from pace_app.models.network.outages import Monthly
from pace_app.models.omega.network import Station, has_assumed_power
from pace_app.scenario.scenario import Scenario
from pace_app.systems.omega.layers import ERROR_TITLES
from pace_app.systems.times import month_text
from pace_app.tables.text_table import TextTable
from pace_app.vlf.ionosphere import MODELS

_MODEL_NOTES = (
    "P_SA is the chance that a user in the weighted cells, at one of the selected times, has a working receiver and "
    "enough usable signals. The model is that of P. B. Morris, Enhancement of the Omega System Availability Algorithm "
    "(1990). S′ and V′ are from his Omega System Availability as a Global Measure of Navigation Accuracy (1990), B.8.",
    "Each of the 444 cells stands for its centre, and each month for its 15th day. Hours are UT. February, May, August "
    "and November are computed, and the months between are interpolated, unless the settings say otherwise.",
    "Unscheduled outages are independent. Scheduled outages and annual maintenance never overlap between stations. "
    "The deterministic model takes signals and noise at their medians. The random models make them normal in dB, with "
    "one noise common to all the signals in a cell.",
    "Time without a fix is (1 − P_SA) times the hours in the selected times, of which a whole year has 8,766.",
)
_COVERAGE_NOTES = (
    "The coverage is modelled, not measured. Signals come from waveguide-mode theory with an exponential "
    "ionosphere, and the magnetic field and ground named above. Noise is from CCIR Report 322-3, and does not "
    "change with the ionosphere. An event is taken to last through all the selected times.",
    "Under the same ionosphere the model agrees with the US Navy's LWPC to about 0.5 dB. It predicts signal-to-noise "
    "ratios below those that four Omega monitors reported in April 1988, by about 5 dB with the empirical ionosphere "
    "and 9 dB with LWPC's, so the index may be pessimistic.",
)
_ACCURACY_NOTES = (
    "P_SAA also requires the fix to be within the radius. Each signal's phase error is normal and independent, and "
    "least squares with an unknown clock turns them into a position error. Error measures are for a user with a fix.",
    "Modelled phase errors are fitted to four paths measured at 10.2 kHz in April 1988. Their dependence on path "
    "length and frequency is assumed, and the unknown bias is folded into the spread. Track separations take the "
    "errors of nearby aircraft as independent.",
)


def _monthly_text(figure: Monthly) -> str:
    return f"{min(figure):.5f} to {max(figure):.5f}" if isinstance(figure, tuple) else f"{figure:.5f}"


def _power_text(station: Station) -> str:
    frequency = f", {station.frequency_khz:g} kHz" if station.frequency_khz else ""
    return f"{station.power_kw:g} kW{' (assumed)' * has_assumed_power(station)}{frequency}" if station.on else "off"


def _station_row(station: Station) -> tuple[str, ...]:
    outages = station.outages
    month = month_text(outages.maintenance_month) if outages.maintenance else ""
    return (
        station.site.name,
        f"{station.site.lat_deg:.3f}",
        f"{station.site.lon_deg:.3f}",
        _power_text(station),
        _monthly_text(outages.unscheduled),
        _monthly_text(outages.scheduled),
        f"{outages.maintenance:.5f} in {month}" if month else "none",
    )


def stations_table(scenario: Scenario, other: Scenario) -> TextTable:
    header = ("Station", "°N", "°E", "Power", "Unscheduled off air", "Scheduled off air", "Annual maintenance")
    differing = frozenset(row for row, station in enumerate(scenario.transmitters) if station not in other.transmitters)
    return TextTable(header, tuple(map(_station_row, scenario.transmitters)), "<>>>>>>", stressed=differing)


def receivers_table(scenario: Scenario) -> TextTable:
    rows = tuple(
        (r.name or str(n), f"{r.share:g}", f"{r.working_probability:g}", f"{r.threshold_db(scenario.criteria):g} dB")
        for n, r in enumerate(scenario.receivers, 1)
    )
    return TextTable(("Receiver class", "Share", "Availability", "SNR above"), rows, "<>>>")


def model_notes(scenarios: Sequence[Scenario], layers: Sequence[str]) -> list[str]:
    """The paragraphs that apply to these Omega scenarios, with these layers on show."""
    ionospheres = dict.fromkeys(scenario.ionosphere.model for scenario in scenarios if scenario.coverage is None)
    shows_errors = any(scenario.accuracy for scenario in scenarios) or ERROR_TITLES.keys() & layers
    return [
        *_MODEL_NOTES,
        *(_ACCURACY_NOTES if shows_errors else ()),
        *(_COVERAGE_NOTES if ionospheres else ()),
        *(MODELS[name].source for name in ionospheres if not all(each.ionosphere.uniform for each in scenarios)),
    ]
