"""The other assumptions under which Omega's answers are tried.

The variants of the spreads are those that Morris recommends in Enhancement of the Omega System Availability
Algorithm, §4.3. The lower noise is ours: it is the largest error of the model that we know of.
"""

from collections.abc import Sequence

from pace_app.scenario.omega.physics import HIGHEST_SPREAD
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.values import MOST_DECIBELS
from pace_app.systems.parts.variants import AS_GIVEN, Trial, Understatement, Variant
from pace_app.systems.parts.wording import Remark

OTHER_IONOSPHERE, RANDOM = "Other ionosphere", "Random"
FIXED_DB = {"signal": 2.5, "noise": 5}  # round figures near the middle of the bundled coverage's
LOWER_NOISE_DB = 5  # the mean by which the modelled SNRs fall short of those that four monitors measured in 1988
LOWER_NOISE = f"Noise −{LOWER_NOISE_DB} dB"
_ASSUMPTIONS = {
    "the signal model": (RANDOM, "Random noise", "Deterministic"),
    "the ionosphere": (AS_GIVEN, OTHER_IONOSPHERE),
    "the spread of the signals": (RANDOM, "Signal ×½", "Signal ×2"),
    "the spread of the noise": (RANDOM, "Noise ×½", "Noise ×2"),
    "the level of the noise": (RANDOM, LOWER_NOISE),
    "how the spreads vary from place to place": (RANDOM, "Both fixed"),
}
_WITHOUT_FADING = Understatement(
    RANDOM,
    condition="with day-to-day fading",
    model="the deterministic model",
    remedy=Remark(action="Use the random model", settings={"signal_model": "random"}),
)


def _random(row_title: str, **spreads: float) -> Variant:
    return Variant({"signal_model": "random", **{f"spreads.{key}": each for key, each in spreads.items()}}, row_title)


def _variants(scenario: Scenario, with_other_ionosphere: bool) -> dict[str, Variant]:
    variants = {RANDOM: _random("Random signal and noise")}
    for of in ("signal", "noise"):
        for factor_text, factor in (("½", 0.5), ("2", 2)):
            scale = min(factor * getattr(scenario.spreads, f"{of}_scale"), HIGHEST_SPREAD)
            # Out of context, "Signal ×2" would be taken for twice the power.
            row_title = f"    {of} spread ×{factor_text}"
            variants[f"{of.capitalize()} ×{factor_text}"] = _random(row_title, **{f"{of}_scale": scale})
    variants["Both fixed"] = _random(
        "    both spreads fixed",
        signal_db=FIXED_DB["signal"],
        noise_db=FIXED_DB["noise"],
        signal_scale=1,
        noise_scale=1,
    )
    offset_db = max(scenario.noise_offset_db - LOWER_NOISE_DB, -MOST_DECIBELS)
    variants[LOWER_NOISE] = Variant(
        {"signal_model": "random", "noise_offset_db": offset_db}, f"    noise {LOWER_NOISE_DB} dB lower"
    )
    variants["Random noise"] = Variant({"signal_model": "random-noise"}, "Random noise only")
    variants["Deterministic"] = Variant({"signal_model": "deterministic"})
    variants[AS_GIVEN] = Variant({}, is_leading=True)
    if with_other_ionosphere:
        other_model = "lwpc" if scenario.ionosphere.model == "empirical" else "empirical"
        variants[OTHER_IONOSPHERE] = Variant({"ionosphere.model": other_model}, is_leading=True)
    return variants


def _why_one_ionosphere(scenarios: Sequence[Scenario]) -> str:
    """Say why the other ionosphere cannot be tried, or nothing if it can."""
    if any(scenario.ionosphere.uniform for scenario in scenarios):
        return "The other ionosphere is not tried, because h′ and β are given outright."
    models = {scenario.ionosphere.model for scenario in scenarios if not scenario.coverage}
    if not models:
        return "The other ionosphere is not tried, because the coverage comes from a file."
    return "The other ionosphere is not tried, because the scenarios already differ in that." if len(models) > 1 else ""


class OmegaVariants:
    """Other spreads, noise, signal models and ionospheres."""

    explanation = (
        "The index as given; with the empirical and LWPC ionospheres exchanged; under the random model, with each "
        f"day-to-day spread halved and doubled, with the spreads fixed at {FIXED_DB['signal']} dB (signal) and "
        f"{FIXED_DB['noise']} dB (noise), and with the noise {LOWER_NOISE_DB} dB lower at all hours (the mean error "
        "against the monitors of 1988, which is about 8 dB by day and 2 dB by night); and under the two simpler models."
    )

    def trial(self, scenarios: Sequence[Scenario]) -> Trial:
        remarks = []
        if len(scenarios) == 2 and self.model_mismatch(*scenarios):
            remarks.append("A and B differ in their signal model, and most variants give them the same one.")
        if why_one_ionosphere := _why_one_ionosphere(scenarios):
            remarks.append(why_one_ionosphere)
        return Trial(
            variants=[_variants(each, with_other_ionosphere=not why_one_ionosphere) for each in scenarios],
            assumptions=_ASSUMPTIONS,
            remarks=remarks,
            understatement=_WITHOUT_FADING if scenarios[-1].signal_model == "deterministic" else None,
        )

    def model_mismatch(self, a: Scenario, b: Scenario) -> Remark | None:
        if a.signal_model == b.signal_model:
            return None
        text = "A and B have different signal models, so part of this change is only the model's."
        return Remark(text, "Use B's model in both", {"signal_model": b.signal_model})
