"""Loran's differential references: listed and edited."""

from collections.abc import Iterable

from pace_app.earth.sites import Site
from pace_app.models.network.stations import Reference
from pace_app.scenario.loran.table import Loran
from pace_app.scenario.scenario import Scenario, own_table


def references_at(sites: Iterable[Site]) -> dict[str, object]:
    """Return the setting that puts a reference at each of some sites. A site's name may be empty."""
    return {"loran.references": [{"lat": site.lat_deg, "lon": site.lon_deg, "name": site.name} for site in sites]}


def sites_as_given(scenario: Scenario) -> list[Site]:
    """List the references' sites, with no id, and with no name where the user gave none."""
    return [Site("", each.name, each.lat, each.lon) for each in own_table(scenario, Loran).references]


class DifferentialReferences:
    """The `References` of Loran. A reference's id is its number in the list."""

    def of(self, scenario: Scenario) -> tuple[Reference, ...]:
        return tuple(map(Reference, own_table(scenario, Loran).reference_sites))

    def placed(self, scenario: Scenario, reference_id: str, site: Site) -> dict[str, object]:
        sites = sites_as_given(scenario)
        sites[int(reference_id)] = site
        return references_at(sites)

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        return references_at([*sites_as_given(scenario), site]) | {"loran.corrections": "differential"}

    def removed(self, scenario: Scenario, reference_id: str) -> dict[str, object]:
        sites = sites_as_given(scenario)
        del sites[int(reference_id)]
        is_refused = not sites and own_table(scenario, Loran).corrections == "differential"
        return references_at(sites) | ({"loran.corrections": None} if is_refused else {})
