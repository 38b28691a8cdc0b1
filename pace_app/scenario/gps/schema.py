"""The settings that GPS reads."""

from pace_app.scenario.gps.table import Gps
from pace_app.scenario.schema import Schema

SCHEMA = Schema(has_times=False, table=Gps, file_keys=("gps.almanac",))
