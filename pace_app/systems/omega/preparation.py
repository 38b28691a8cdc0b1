"""Omega's slow work, which is computing the coverage."""

from collections.abc import Hashable, Sequence

from pace_app.base.errors import InputError
from pace_app.base.work import Progress
from pace_app.coverage.on_demand import signals_for
from pace_app.coverage.physics_version import keeping_waveguides
from pace_app.earth.places import Places
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.earth.sites import Site
from pace_app.scenario.scenario import Scenario, grid_of
from pace_app.systems.omega import coverage_source


class CoveragePreparation:
    """Computes a VLF network's signals ahead of need."""

    def key(self, scenario: Scenario) -> Hashable:
        return coverage_source.coverage_key(scenario, grid_of(scenario))

    def is_done(self, scenario: Scenario) -> bool:
        return coverage_source.is_coverage_at_hand(scenario, grid_of(scenario))

    def for_places(self, scenario: Scenario, places: Places, progress: Progress) -> None:
        coverage_source.coverage_blocks(scenario, places, progress)

    def for_anywhere(self, scenarios: Sequence[Scenario], progress: Progress) -> None:
        coverage_source.prepare_everywhere(scenarios, progress)

    def for_new_sites(self, scenario: Scenario, sites: Sequence[Site], progress: Progress) -> None:
        if scenario.coverage:
            raise InputError("coverage: a file has no signals for a new site; expected the modelled coverage")
        if not scenario.grid_deg:
            # Sites that are solved together share waveguide solutions. Their signals are cached for later.
            environment = keeping_waveguides(coverage_source.environment_of(scenario))
            signals_for(sites, REPORT_CELLS, coverage_source.computed_months(scenario), environment, progress)
