"""PACE: how likely a user of a radionavigation system is to get a fix.

The names in `__all__` are the public API. The subpackages are internal, and may change in any release.
"""

from pace_app.base.errors import InputError
from pace_app.study.evaluation import evaluate
from pace_app.study.result import Result
from pace_app.study.scenario import Scenario
from pace_app.study.scenario_file import load_scenario, save_scenario

__version__ = "0.1.0"
__all__ = ["InputError", "Result", "Scenario", "evaluate", "load_scenario", "save_scenario"]
