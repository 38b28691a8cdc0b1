"""PACE against independent results. `python -m tests.validation` prints them, and a test holds each tolerance."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from pace_app import Scenario as Scenario
from pace_app import evaluate as evaluate
from pace_app.coverage.database import QUANTITIES as QUANTITIES
from pace_app.earth import sphere as sphere
from pace_app.earth.sun import sun_direction as sun_direction
from pace_app.gps.bundled import cities as cities
from pace_app.omega.accuracy.phase_model import fitted_model as fitted_model
from pace_app.omega.network import OMEGA as OMEGA
from pace_app.study.coverage_source import coverage_for as coverage_for
from pace_app.study.gps.model import service_for as service_for
from pace_app.study.gps.settings import Gps as Gps
from pace_app.study.gps.tables import paper_tables as paper_tables
from pace_app.study.gps.tables import worldwide as worldwide
from pace_app.vlf.environment import Environment as Environment
from pace_app.vlf.globe import propagate as propagate
from pace_app.vlf.guide_files import fields_csv as fields_csv
from pace_app.vlf.guide_files import modes_csv as modes_csv
from pace_app.vlf.noise import atmospheric_noise as atmospheric_noise

REFERENCE = Path(__file__).parent.parent / "reference"


class Figure(NamedTuple):
    """One with no tolerance is only reported."""

    name: str
    value: float
    at_most: float | None = None
    at_least: float | None = None
    remark: str = ""

    @property
    def holds(self):
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )


def rows(text):
    def value(key, cell):
        if key in ("station", "site"):
            return cell
        return int(cell) if key in ("id", "cell", "month", "hour") else float(cell)

    return [{key: value(key, cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]


def reference(name):
    return rows((REFERENCE / name).read_text(encoding="utf-8"))
