"""The other assumptions under which Loran's answers are tried."""

from collections.abc import Sequence

from pace_app.scenario.loran.table import LAND_CAP_LIMITS_S_M, MOST_DB, Loran
from pace_app.scenario.scenario import Scenario, own_table
from pace_app.systems.parts.variants import AS_GIVEN, Trial, Variant
from pace_app.systems.parts.wording import Remark

_MORE_LOSS_DB = 13  # by which ten Korean readings are below the model
_CLIPPING_CREDIT_DB = 12
_US_JITTER_M = 6
_POORER_BY = 3  # which takes the usual cap on the land's conductivity to that of dry ground, 0.001 S/m

_LOSS, _GROUND = f"{_MORE_LOSS_DB} dB more loss", "Poorer ground"
_CREDIT, _JITTER = f"{_CLIPPING_CREDIT_DB} dB clipping credit", f"{_US_JITTER_M} m jitter"
_OUTRIGHT = {_CREDIT: ("noise_credit_db", _CLIPPING_CREDIT_DB), _JITTER: ("jitter_m", _US_JITTER_M)}
_ASSUMPTIONS = {
    "the strength of the signals": (AS_GIVEN, _LOSS),
    "the credit for clipping": (AS_GIVEN, _CREDIT),
    "the ground": (AS_GIVEN, _GROUND),
    "the jitter": (AS_GIVEN, _JITTER),
}


def _variants(table: Loran) -> dict[str, Variant]:
    poorer_s_m = max(table.land_cap_s_m / _POORER_BY, LAND_CAP_LIMITS_S_M[0])
    return {
        AS_GIVEN: Variant({}, is_leading=True),
        _LOSS: Variant({"loran.loss_db": min(table.loss_db + _MORE_LOSS_DB, MOST_DB)}),
        _GROUND: Variant({"loran.land_cap_s_m": poorer_s_m}),
        **{name: Variant({f"loran.{key}": figure}) for name, (key, figure) in _OUTRIGHT.items()},
    }


class LoranVariants:
    """Weaker signals, less noise, poorer ground and more jitter."""

    explanation = (
        f"The index as given; with every signal {_MORE_LOSS_DB} dB weaker, as ten Korean readings are; with the cap on "
        f"the land's conductivity divided by {_POORER_BY}; with the noise {_CLIPPING_CREDIT_DB} dB lower, for a "
        f"receiver that clips lightning; and with the {_US_JITTER_M} m of jitter that US studies use."
    )

    def trial(self, scenarios: Sequence[Scenario]) -> Trial:
        tables = [own_table(scenario, Loran) for scenario in scenarios]
        untried = [name for name, (key, _) in _OUTRIGHT.items() if len({getattr(each, key) for each in tables}) > 1]
        remarks = [f"The {name} is not tried, because the scenarios already differ in that." for name in untried]
        if any(scenario.ground for scenario in scenarios):
            remarks.append("The poorer ground leaves your own rectangles of ground as they are.")
        variants = [{name: each for name, each in _variants(table).items() if name not in untried} for table in tables]
        return Trial(variants, _ASSUMPTIONS, remarks)

    def model_mismatch(self, a: Scenario, b: Scenario) -> Remark | None:
        return None  # a variant that would overrule a difference is left out
