"""Omega's defaults that follow from its other settings."""

from collections.abc import Mapping
from typing import Any

from pace_app.models.omega.network import NETWORKS, VlfNetwork
from pace_app.scenario.omega.tables import Criteria
from pace_app.scenario.settings import canonical

NEAR_FIELD_KM = 1000.0


def vlf_network(name: object) -> VlfNetwork:
    """Return the bundled VLF network of that name. Omega itself stands in for another system's network."""
    return NETWORKS.get(str(name), NETWORKS["omega"])


def _own_criteria(network: object) -> dict[str, Any]:
    """Return the criteria whose defaults a network changes.

    A limit of 100 cec passes any phase, since none is ever more than 50 cec out.
    """
    return {} if vlf_network(network).is_for_navigation else {"require_mode_1": False, "phase_deviation_cec": 100.0}


def usual_criteria(network: object) -> Criteria:
    return Criteria(**_own_criteria(network))


def with_usual_criteria(table: Mapping[str, object], network: object) -> dict[str, object]:
    """Return a [criteria] table with the network's own defaults for the keys that it does not set."""
    given = {str(key).lower() for key in table}
    return {key: value for key, value in _own_criteria(network).items() if key not in given} | dict(table)


def unusual_criteria(criteria: Criteria, network: object) -> dict[str, object]:
    """Return the criteria that differ from the network's defaults."""
    usual = usual_criteria(network)
    return {key: value for key, value in criteria if value != getattr(usual, key)}


def with_flare_class_cleared(settings: Mapping[str, object]) -> Mapping[str, object]:
    """Return dotted settings, with `flare_class` unset if they choose an event other than a solar flare.

    A flare class that was left set would turn the event back into a flare.
    """
    event = next((value for key, value in settings.items() if key.lower() == "ionosphere.event"), "solar-flare")
    if canonical(event, ["solar-flare"]) == "solar-flare":
        return settings
    return {"ionosphere.flare_class": None, **settings}
