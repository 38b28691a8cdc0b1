"""A search's plan as a sentence and a table."""

from typing import NamedTuple

from pace_app.analysis.planning.maintenance import MaintenancePlan
from pace_app.analysis.planning.plan import Plan
from pace_app.analysis.planning.power import PowerPlan
from pace_app.analysis.planning.siting import SitePlan
from pace_app.analysis.sensitivity import LEAST_CHANGE
from pace_app.base.numbers import probability_text, small_change_text
from pace_app.earth.coordinates import place_text
from pace_app.earth.sun import month_text
from pace_app.models.network.stations import Station
from pace_app.presentation import describe
from pace_app.tables.text_table import TextTable


class PlanWords(NamedTuple):
    """What was found, whether it is proven best, and the changes that make it up."""

    finding: str
    proof: str
    table: TextTable

    @property
    def summary(self) -> str:
        return f"{self.finding} {self.proof}"


def _paired_stations(plan: Plan) -> list[tuple[Station, Station]]:
    return list(zip(plan.present.scenario.transmitters, plan.scenario.transmitters, strict=True))


def _power_words(plan: PowerPlan, index_name: str) -> tuple[str, TextTable]:
    stations = [(now, planned) for now, planned in _paired_stations(plan) if now.on]
    present_kw = sum(now.power_kw for now, _ in stations)
    rows = tuple((now.site.name, f"{now.power_kw:g}", f"{planned.power_kw:g}") for now, planned in stations)
    finding = (
        f"In steps of {plan.step_kw:g} kW, a total of {plan.total_kw:g} kW gives {index_name} "
        f"{probability_text(plan.index)}; the present {present_kw:g} kW gives {probability_text(plan.present.index)}."
    )
    return finding, TextTable(("Station", "Now, kW", "Planned, kW"), rows, "<>>")


def _maintenance_words(plan: MaintenancePlan, index_name: str) -> tuple[str, TextTable]:
    rows = tuple(
        (now.site.name, month_text(now.outages.maintenance_month), month_text(planned.outages.maintenance_month))
        for now, planned in _paired_stations(plan)
        if now.outages.maintenance
    )
    before = probability_text(plan.present_worst_index)
    after = probability_text(plan.planned_worst_index)
    finding = f"No change helps: the worst month's {index_name} stays at {before}. Keep the present months."
    if plan.helps:
        moves, gain = (
            sum(now != planned for _, now, planned in rows),
            plan.planned_worst_index - plan.present_worst_index,
        )
        finding = (
            f"The worst month's {index_name} goes from {before} to {after} ({small_change_text(gain)}), "
            f"with {moves} of {len(rows)} stations moved."
        )
    return finding, TextTable(("Station", "Now", "Planned"), rows)


def _site_words(plan: SitePlan, index_name: str) -> tuple[str, TextTable]:
    rows = []
    for candidate, index in plan.ranking:
        place = place_text(candidate.lat_deg, candidate.lon_deg)
        rows.append((candidate.name, place, probability_text(index), small_change_text(index - plan.present.index)))
    winner, best_index = plan.ranking[0]
    before = probability_text(plan.present.index)
    after = probability_text(best_index)
    finding = f"Of {len(rows)} candidates, {winner.name} takes {index_name} from {before} to {after}."
    if best_index < plan.present.index + LEAST_CHANGE:
        finding = f"None of the {len(rows)} candidates helps: {index_name} is now {before}, and at best {after}."
    return finding, TextTable(("Site", "Place", index_name, "Change"), tuple(rows), "<<>>")


def plan_words(plan: Plan) -> PlanWords:
    index_name = describe.index_name(plan.scenario)
    if isinstance(plan, PowerPlan):
        finding, table = _power_words(plan, index_name)
    elif isinstance(plan, SitePlan):
        finding, table = _site_words(plan, index_name)
    else:
        assert isinstance(plan, MaintenancePlan)
        finding, table = _maintenance_words(plan, index_name)
    proof = "This is proven best." if plan.is_proven_best else "This is the best found, and is not proven best."
    return PlanWords(finding, proof, table)


def plan_records(plan: Plan) -> list[dict[str, str]]:
    """Return the rows of a plan's table as JSON records, in which a station has its id before its name."""
    table = plan_words(plan).table
    labels = {station.site.name: station.label for station in plan.scenario.transmitters}
    records = [dict(zip(table.header, row, strict=True)) for row in table.rows]
    return [each | {"Station": labels[each["Station"]]} if "Station" in each else each for each in records]
