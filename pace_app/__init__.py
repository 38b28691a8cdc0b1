"""PACE: how likely a user of a radionavigation system is to get a fix.

The names in `__all__` are the public API. The subpackages are internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pace_app.base.version import __version__ as __version__

__all__ = ["InputError", "Result", "Scenario", "evaluate", "load_scenario", "save_scenario"]

_HOMES = {
    "InputError": "base.errors",
    "Result": "study.result",
    "Scenario": "study.scenario",
    "evaluate": "study.evaluation",
    "load_scenario": "study.scenario_file",
    "save_scenario": "study.scenario_file",
}

if TYPE_CHECKING:
    from pace_app.base.errors import InputError
    from pace_app.study.evaluation import evaluate
    from pace_app.study.result import Result
    from pace_app.study.scenario import Scenario
    from pace_app.study.scenario_file import load_scenario, save_scenario
else:

    def __getattr__(name: str) -> object:
        """On first use, so that the command can catch Ctrl+C before the slow imports begin."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted([*globals(), *__all__])
