"""Beacons that are heard out to a reach, which grows as the root of their power and shrinks by a fifth after noon.

It has no code for the station list, outage tables, the ranking, the searches or the sensitivity.
"""

import numpy as np
from pace_app.scenario.beacon.schema import SCHEMA, USUAL_POWER_KW, Beacon

from pace_app.earth.places import Places
from pace_app.models.network.reliability import expected_over_outages, month_outages
from pace_app.scenario.scenario import own_table
from pace_app.systems.parts.layers import Layers
from pace_app.systems.parts.solution import Solution
from pace_app.systems.parts.transmitters import Transmitters
from pace_app.systems.parts.variants import AS_GIVEN, Trial, Variant
from pace_app.systems.parts.wording import Measure
from pace_app.systems.system import System


def solve(case, progress):
    scenario, stations = case.scenario, case.scenario.transmitters
    sites = Places([each.site.lat_deg for each in stations], [each.site.lon_deg for each in stations])
    range_deg = np.degrees(np.arccos(np.clip(case.places.points @ sites.points.T, -1, 1)))
    by_station = [np.sqrt(each.power_kw / USUAL_POWER_KW) if each.on else -1 for each in stations]
    by_hour = np.where(np.array(scenario.hours) > 12, 0.8, 1)
    reach_deg = own_table(scenario, Beacon).reach_deg * np.outer(by_hour, by_station)
    heard = (range_deg < reach_deg[:, None]) @ (1 << np.arange(len(stations)))
    is_enough = np.bitwise_count(np.arange(1 << len(stations))) >= scenario.min_signals
    outages = [month_outages([each.outages for each in stations], m, scenario.maintenance) for m in scenario.months]
    return Solution(case, np.array([expected_over_outages(is_enough, each)[heard] for each in outages]), ["Made up."])


class Index:
    summary = "the chance of hearing beacons"

    def measure(self, scenario):
        return Measure("P_B", "chance of a bearing", "a bearing", kind="bearing")

    def source_text(self, scenario, layer):
        return "Circles"

    def model_notes(self, scenarios, layers):
        return ["Each beacon is heard within a circle."]


class Settings:
    covered_by_source = ()

    def phrases(self, scenario):
        reach_deg = own_table(scenario, Beacon).reach_deg
        return {"reach": (reach_deg, f"reach {reach_deg:g}°")}

    def leading(self, scenario):
        return ["system", "weights"]

    def name_prefix(self, scenario):
        return "Beacon"

    def sweep_ranges(self, scenario):
        return {"beacon.reach_deg": (30, 90)}


class Variants:
    explanation = "The index as given, and with the reach a tenth shorter and longer."

    def trial(self, scenarios):
        variants = [
            {
                "Short": Variant({"beacon.reach_deg": 0.9 * each.beacon.reach_deg}, "A shorter reach"),
                "Long": Variant({"beacon.reach_deg": 1.1 * each.beacon.reach_deg}, "A longer reach"),
                AS_GIVEN: Variant({}, is_leading=True),
            }
            for each in scenarios
        ]
        return Trial(variants, {"the reach": ("Short", AS_GIVEN, "Long")})

    def model_mismatch(self, a, b):
        return None


SYSTEM = System(
    title="Beacon",
    schema=SCHEMA,
    solve=solve,
    index=Index(),
    settings=Settings(),
    layers=Layers({"availability": "Availability", "weights": "Weights"}),
    stations=Transmitters(),
    variants=Variants(),
)
