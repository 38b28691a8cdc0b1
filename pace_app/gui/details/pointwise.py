"""Background work for the Place and Route tabs: it answers at their points first, then prepares the whole globe."""

from collections.abc import Callable
from functools import partial

from pace_app.base.work import Progress, stages
from pace_app.earth.grid import Extent, fine_grid
from pace_app.earth.places import Places
from pace_app.gui.background.side_work import SideWork
from pace_app.gui.background.worker import Worker
from pace_app.study.study import Pair
from pace_app.systems.registry import system_of

FIRST_PLACE_WAIT = "Computing… The first place can take half a minute."


def _prepare(scenarios: Pair, places: Places, progress: Progress) -> None:
    for scenario, stage in zip(scenarios, stages(progress, len(scenarios)), strict=True):
        if preparation := system_of(scenario).preparation:
            preparation.for_places(scenario, places, stage)


class PointwiseWork(SideWork):
    """A computation at some points. Afterwards the globe is prepared in idle time, so that the next point is quick."""

    def __init__(self, worker: Worker, title: str, changed: Callable[[], None]) -> None:
        super().__init__(worker, title, changed)
        self._rest = SideWork(worker, "Preparing for other places", lambda: None, is_idle_work=True)

    def want_at(self, key: object, scenarios: Pair, places: Places, find: Callable[[], object]) -> None:
        """Prepare the scenarios at the places and run `find` in the worker, as `want` does for a `key`."""

        def work(progress: Progress) -> object:
            _prepare(scenarios, places, progress)
            return find()

        self.want(key, work)
        self._rest.want(scenarios, partial(_prepare, scenarios, fine_grid(5, Extent())))

    def drop(self) -> None:
        super().drop()
        self._rest.drop()
