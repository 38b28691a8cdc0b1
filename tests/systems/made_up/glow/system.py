"""A glow over 0°N 0°E, which is seen less the farther away one is, and half as well after noon."""

import numpy as np
from pace_app.scenario.glow.schema import SCHEMA

from pace_app.systems.layer import Layer, Scale
from pace_app.systems.parts.layers import Layers
from pace_app.systems.parts.solution import Solution
from pace_app.systems.parts.wording import Measure
from pace_app.systems.system import System


class GlowSolution(Solution):
    def layer(self, name, progress):
        if name == "availability":
            return super().layer(name, progress)
        return Layer("Nearness", "cosine", self.case.places.points[:, 0], Scale("amount", (-1, 0, 1)), 2)

    def cause(self, before, place):
        return "too far"


def solve(case, progress):
    scenario = case.scenario
    by_place = (1 + case.places.points[:, 0]) / 2 * 10 ** (-scenario.noise_offset_db / 10)
    by_hour = np.where(np.array(scenario.hours) > 12, 0.5, 1)
    return GlowSolution(case, np.tile(np.outer(by_hour, by_place), (len(scenario.months), 1, 1)), ["Made up."])


class Index:
    summary = "the chance of seeing a glow"

    def measure(self, scenario):
        return Measure("P_G", "chance of seeing it", "a sight of it", kind="sight")

    def source_text(self, scenario, layer):
        return "A cosine"

    def model_notes(self, scenarios, layers):
        return ["It is a cosine."]


class Settings:
    covered_by_source = ()

    def phrases(self, scenario):
        return {"noise": (scenario.noise_offset_db, f"noise {scenario.noise_offset_db:+g} dB")}

    def leading(self, scenario):
        return ["system", "weights"]

    def name_prefix(self, scenario):
        return "Glow"

    def sweep_ranges(self, scenario):
        return {"noise_offset_db": (0, 10)}


SYSTEM = System(
    title="Glow",
    schema=SCHEMA,
    solve=solve,
    index=Index(),
    settings=Settings(),
    layers=Layers({"availability": "Availability", "nearness": "Nearness", "weights": "Weights"}),
)
