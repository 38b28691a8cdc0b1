"""What a user must be told of a Loran result: how little is proven, what is assumed, and what is left out."""

from pace_app.base.arrays import Bools
from pace_app.base.numbers import number_text, share_text
from pace_app.base.words import first_few, joined_by_and
from pace_app.earth.grid import Grid
from pace_app.models.loran.network import NETWORKS, STATIONS, USUAL_GRI, USUAL_POWER_KW, assumed_figures
from pace_app.models.loran.range_errors import DRIFT_M_PER_KM, SURVEY_ERROR_M
from pace_app.models.network.outages import Outages
from pace_app.scenario.loran.table import USUAL_RANGE_KM, Loran
from pace_app.scenario.reach import networks_reaching
from pace_app.scenario.scenario import Scenario, own_table, signals_needed
from pace_app.systems.layer import NO_CHANGE
from pace_app.systems.loran.standards import NOT_FOR_FLIGHT, RNP_LIMIT_M
from pace_app.systems.parts.solution import Case

_UNPROVEN = (
    "This is a modelled planning estimate: ten signal strengths measured in Korea are 13 dB below the model's, and no "
    "measured availability was found. Integrity and continuity are not modelled."
)
_NOTABLE_SHARE = 0.01  # of a region, that is out of range


def caveats(scenario: Scenario) -> list[str]:
    """List a sentence for each setting that raises the index at a cost which the model does not count."""
    table, found = own_table(scenario, Loran), []
    if table.corrections == "repeatable":
        found.append("Repeatable accuracy leaves out the delay over land (ASF), which can be hundreds of metres.")
    if table.max_range_km > USUAL_RANGE_KM:
        found.append(f"Beyond {USUAL_RANGE_KM:,g} km the sky wave, which is not modelled, swamps the ground wave.")
    return found


def _assumptions_notice(scenario: Scenario) -> str:
    table, on = own_table(scenario, Loran), [each for each in scenario.transmitters if each.on]
    assumed = [
        f"{table.jitter_m:g} m of jitter",
        f"a usable SNR above {number_text(table.snr_db, 1).removesuffix('.0')} dB in 30 kHz",
        "sampling at 25 µs",
        f"a credit of {table.noise_credit_db:g} dB for clipping" if table.noise_credit_db else "no credit for clipping",
        f"{table.loss_db:g} dB of further loss" if table.loss_db else "no further loss",
        f"land of at most {table.land_cap_s_m:g} S/m",
    ]
    if table.corrections == "differential":
        assumed.append(f"corrections good to {SURVEY_ERROR_M:g} m and {DRIFT_M_PER_KM:g} m per km from a reference")
    if table.corrections == "none":
        assumed.append("uncorrected ASF as a random error")
    if usual := [each.site.name for each in on if each.outages == Outages()]:
        whose = "each station" if len(usual) == len(on) else first_few(usual)
        assumed.append(f"{whose} off air {Outages().unscheduled:.1%} of the time")
    return f"Assumed: {'; '.join(assumed)}."


def _stations_notice(scenario: Scenario) -> str:
    """Name the stations that are on with a place, power or rate that is neither from a source nor the user's."""
    names = dict[tuple[str, ...], list[str]]()
    for station in (each for each in scenario.transmitters if each.on):
        figures, change = assumed_figures(station), scenario.stations.get(station.site.id)
        if station.site.id not in STATIONS and change and change.power_kw is None:
            figures.append(f"power ({USUAL_POWER_KW:g} kW)")
        if station.gri is None:
            figures.append(f"rate (GRI {USUAL_GRI})")
        if figures:
            names.setdefault(tuple(figures), []).append(station.site.name)
    parts = [f"the {joined_by_and(figures)} of {first_few(each)}" for figures, each in names.items()]
    return f"Also assumed: {'; '.join(parts)}." if parts else ""


def _left_out_notice(scenario: Scenario) -> str:
    present = {station.site.id for station in scenario.transmitters}
    lacking = [each for each in NETWORKS[scenario.network].left_out if each.station.site.id not in present]
    if not lacking:
        return ""
    names = joined_by_and([each.station.site.name for each in lacking])
    return f"Left out, since no power is known: {names}. To use one, add it by its name with your own figure."


def scenario_notices(scenario: Scenario) -> list[str]:
    """List the notices that follow from a scenario's settings alone."""
    table = own_table(scenario, Loran)
    notices = [
        _UNPROVEN,
        _assumptions_notice(scenario),
        _stations_notice(scenario),
        NETWORKS[scenario.network].caveat,
        _left_out_notice(scenario),
        *caveats(scenario),
    ]
    if table.references and table.corrections != "differential":
        notices.append("The references do nothing, since the corrections are not differential.")
    if table.corrections == "differential":
        notices.append("The corrections are used at any distance from a reference, and far off can be worse than none.")
    if table.limit_m == RNP_LIMIT_M:
        notices.append(NOT_FOR_FLIGHT)
    if scenario.min_signals < signals_needed(scenario):
        notices.append(f"A Loran fix needs {signals_needed(scenario)} stations, so min_signals is taken as that.")
    return list(filter(None, notices))


def share_out_of_range(case: Case, is_in_reach: Bools) -> float:
    """Return the share of the weight that has too few stations in range, or 0 if that is too little to mention."""
    weights = case.index_weights
    share = float(weights[~is_in_reach].sum() / weights.sum()) if weights.any() else 0.0
    return share if share >= _NOTABLE_SHARE else 0.0


def reach_notices(case: Case, is_in_reach: Bools) -> list[str]:
    """Say how much of the region has too few stations in range, and name any network that would serve it."""
    if not (share := share_out_of_range(case, is_in_reach)):
        return []
    what = "the region" if isinstance(case.places, Grid) else "these places"
    if is_in_reach[case.index_weights > 0].any():
        return [f"Too few stations are in range of {share_text(share)} of {what}, which counts as having no fix."]
    notice = f"Too few stations are on and in range for any fix in {what}."
    others = networks_reaching(case.scenario, case.places, case.index_weights)
    if others and case.scenario.network not in others and NETWORKS[case.scenario.network].stations:
        notice += f" The network {NETWORKS[others[0]].title} ({others[0]}) reaches there."
    return [notice]


def outside_notices(case: Case) -> list[str]:
    """Name any station that is on and outside a grid which is itself the region."""
    grid, scenario = case.places, case.scenario
    if not isinstance(grid, Grid) or scenario.weights != "globe":
        return []
    names = [each.site.name for each in scenario.transmitters if each.on and grid.cell_at(*each.site.place_deg) is None]
    return [f"The index is over the grid's area alone, which does not hold {first_few(names)}."] if names else []


def sampling_notices(sampling_error: float) -> list[str]:
    """Say if the outages had too many states to list, and what sampling them may cost."""
    if sampling_error < NO_CHANGE:
        return []
    return [f"The rarer combinations of outages are sampled, with a standard error of at most {sampling_error:.1g}."]
