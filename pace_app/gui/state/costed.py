"""Which options have had their stations changed since their costs were given."""

from collections.abc import Iterable

from pace_app.study.options import Option
from pace_app.study.study import Study
from pace_app.systems.registry import ground_stations


class Costed:
    """Each option as it was when its cost was last given."""

    def __init__(self, study: Study) -> None:
        self._as_costed = {option.key: option for option in study.options}

    def follow(self, study: Study) -> None:
        """Take note of the options that are new, or whose cost is."""
        for option in study.options:
            if option.key not in self._as_costed or self._as_costed[option.key].cost != option.cost:
                self._as_costed[option.key] = option

    def confirm(self, options: Iterable[Option]) -> None:
        """Take these options' costs as right for them as they now are."""
        self._as_costed |= {option.key: option for option in options}

    def is_outdated(self, option: Option) -> bool:
        """Return whether an option has a cost that was given for other stations or powers."""
        then = self._as_costed[option.key].scenario
        if option.cost is None or then is option.scenario:
            return False
        return ground_stations(then) != ground_stations(option.scenario)
