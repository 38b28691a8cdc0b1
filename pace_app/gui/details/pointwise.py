"""Background work for the Place and Route tabs, with progress while the physics for their points is solved."""

from collections.abc import Callable, Sequence

from pace_app.base.work import Progress, stages
from pace_app.earth.places import Places
from pace_app.gui.background.side_work import SideWork
from pace_app.scenario.scenario import Scenario
from pace_app.systems.registry import system_of

FIRST_PLACE_WAIT = "Computing… New places can take some seconds."


def _prepare(scenarios: Sequence[Scenario], places: Places, progress: Progress) -> None:
    for scenario, stage in zip(scenarios, stages(progress, len(scenarios)), strict=True):
        if preparation := system_of(scenario).preparation:
            preparation.for_places(scenario, places, stage)


class PointwiseWork(SideWork):
    """A computation at some points."""

    def want_at(self, key: object, scenarios: Sequence[Scenario], places: Places, find: Callable[[], object]) -> None:
        """Prepare the scenarios at the places and run `find` in the worker, as `want` does for a `key`."""

        def work(progress: Progress) -> object:
            _prepare(scenarios, places, progress)
            return find()

        self.want(key, work)
