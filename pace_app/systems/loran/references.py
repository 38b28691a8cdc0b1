"""Loran's differential references: listed and edited."""

from collections.abc import Iterable

from pace_app.earth.sites import Site
from pace_app.models.network.stations import Reference
from pace_app.scenario.loran.table import Loran, ReferencePlace
from pace_app.scenario.scenario import Scenario, own_table


def _settings(places: Iterable[ReferencePlace]) -> dict[str, object]:
    return {"loran.references": [each.model_dump() for each in places]}


class DifferentialReferences:
    """The `References` of Loran. A reference's id is its number in the list."""

    def of(self, scenario: Scenario) -> tuple[Reference, ...]:
        return tuple(map(Reference, own_table(scenario, Loran).reference_sites))

    def placed(self, scenario: Scenario, reference_id: str, lat_deg: float, lon_deg: float) -> dict[str, object]:
        places = list(own_table(scenario, Loran).references)
        places[int(reference_id)] = ReferencePlace(lat=lat_deg, lon=lon_deg)  # its name was that of its old place
        return _settings(places)

    def added(self, scenario: Scenario, site: Site) -> dict[str, object]:
        new = ReferencePlace(name=site.name, lat=site.lat_deg, lon=site.lon_deg)
        return _settings([*own_table(scenario, Loran).references, new]) | {"loran.corrections": "differential"}

    def removed(self, scenario: Scenario, reference_id: str) -> dict[str, object]:
        table = own_table(scenario, Loran)
        left = [each for number, each in enumerate(table.references) if number != int(reference_id)]
        is_refused = not left and table.corrections == "differential"
        return _settings(left) | ({"loran.corrections": None} if is_refused else {})
