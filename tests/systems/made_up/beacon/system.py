"""A beacon at 0°N 0°E, which is heard less the farther away one is, and half as well after noon."""

import numpy as np

from pace_app.earth.sites import Site
from pace_app.models.omega.network import Station
from pace_app.systems.layer import Layer, Scale
from pace_app.systems.system import Solution, System, Topic

BEACON = Station(Site("Z", "Zero", 0, 0))


class BeaconSolution(Solution):
    def layer(self, name, progress):
        if name == "availability":
            return super().layer(name, progress)
        return Layer("Nearness", "cosine", self.case.places.points[:, 0], Scale("amount", (-1, 0, 1)), 2)

    def cause(self, before, place):
        return "too far"


class Beacon(System):
    title = "Beacon"
    measure = "the chance of hearing a beacon"
    topics = frozenset({Topic.TIMES})
    layer_names = ("availability", "nearness", "weights")

    def solve(self, case, progress):
        scenario = case.scenario
        by_place = (1 + case.places.points[:, 0]) / 2 * 10 ** (-scenario.noise_offset_db / 10)
        by_hour = np.where(np.array(scenario.hours) > 12, 0.5, 1)
        return BeaconSolution(case, np.tile(np.outer(by_hour, by_place), (len(scenario.months), 1, 1)), ["Made up."])

    def index_name(self, scenario):
        return "P_B"

    def source_text(self, scenario, layer):
        return "A cosine"

    def setting_phrases(self, scenario):
        return {"noise": (scenario.noise_offset_db, f"noise {scenario.noise_offset_db:+g} dB")}

    def stations(self, scenario):
        return (BEACON,)


SYSTEM = Beacon()
