"""PACE: how likely a user of a radionavigation system is to get a fix.

The names in `__all__` are the public API. The subpackages are internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from pace_app.base.version import __version__ as __version__

__all__ = [
    "FlareFit",
    "FlareSolution",
    "InputError",
    "Ionosphere",
    "Result",
    "Scenario",
    "Signal",
    "Transmitter",
    "compare_options",
    "evaluate",
    "evaluate_at",
    "fit_flare",
    "load_scenario",
    "save_scenario",
    "signal",
]

_HOMES = {
    "InputError": "base.errors",
    "Result": "systems.result",
    "Scenario": "scenario.scenario",
    "compare_options": "presentation.options.public",
    "evaluate": "systems.evaluation",
    "evaluate_at": "analysis.places",
    "load_scenario": "scenario.file",
    "save_scenario": "scenario.file",
    "FlareSolution": "analysis.flares.regions",
    **dict.fromkeys(("FlareFit", "fit_flare"), "presentation.flares.public"),
    **dict.fromkeys(("Ionosphere", "Signal", "Transmitter", "signal"), "analysis.signal.public"),
}

if TYPE_CHECKING:
    from pace_app.analysis.flares.regions import FlareSolution
    from pace_app.analysis.places import evaluate_at
    from pace_app.analysis.signal.public import Ionosphere, Signal, Transmitter, signal
    from pace_app.base.errors import InputError
    from pace_app.presentation.flares.public import FlareFit, fit_flare
    from pace_app.presentation.options.public import compare_options
    from pace_app.scenario.file import load_scenario, save_scenario
    from pace_app.scenario.scenario import Scenario
    from pace_app.systems.evaluation import evaluate
    from pace_app.systems.result import Result
else:

    def __getattr__(name: str) -> object:
        """On first use, so that the command can catch Ctrl+C before the slow imports begin."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted([*globals(), *__all__])
