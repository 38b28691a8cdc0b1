"""The map layers of an Omega result."""

from dataclasses import dataclass

from pace_app.base.errors import InputError, suggestion
from pace_app.omega.availability import OmegaModel
from pace_app.study.layer import NINES, Layer
from pace_app.study.result import Result


@dataclass(frozen=True)
class OmegaExplainer:
    model: OmegaModel

    def layer(self, result: Result, name: str) -> Layer:
        if name != "availability":
            raise InputError(f"unknown layer {name!r}; {suggestion(name, ['availability'])}")
        return Layer("Probability of a fix", "", result.values, NINES, 4)
