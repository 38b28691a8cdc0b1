"""Why each signal is or is not usable, at its median level."""

from dataclasses import dataclass, replace
from typing import Any
from weakref import ref

import numpy as np
from numpy.typing import NDArray

from pace_app.base.arrays import Bools, Floats, Ints
from pace_app.base.recent import Recent
from pace_app.coverage.database import Coverage
from pace_app.coverage.packed import CoverageBlock
from pace_app.models.omega.access import TIE, criteria_met
from pace_app.models.omega.availability import OmegaModel
from pace_app.models.omega.fix_table import gdop_table
from pace_app.models.omega.gdop import Measure

# In the order that settles a tie for the main cause: what more power cannot cure comes first.
CAUSES = {
    "off": "switched off",
    "absent": "no row",
    "near": "too near",
    "dominant_mode": "higher mode",
    "long_path_db": "long path",
    "phase_deviation_cec": "phase deviation",
    "terminator_deg": "terminator",
    "snr_db": "weak signal",
    "near_field": "near field",  # it is never tied, and comes last because exported layers hold these positions
}
_PLACES_KEPT = 24  # a table of changes asks about the same twenty places for each option; each takes 0.1 MB
_recent_places = Recent[Coverage](_PLACES_KEPT)


def _coverage_at(block: CoverageBlock, place: int) -> Coverage:
    """Return one place's coverage. Its key is weak, so that the cache does not keep a whole grid in memory."""
    return _recent_places.get((ref(block), place), lambda: block.expanded(np.array([place])))


@dataclass(frozen=True)
class Diagnosis:
    """Which criteria each signal fails, by station, selected month, selected hour and chosen place."""

    model: OmegaModel
    places: Ints
    signals: Coverage
    snr_db: Floats
    failed: dict[str, Bools]  # by the keys of CAUSES; a signal may fail several criteria

    @classmethod
    def of(cls, model: OmegaModel, places: Ints | None = None) -> "Diagnosis":
        places = np.arange(len(model.places)) if places is None else places
        chosen = slice(None) if len(places) == len(model.places) else places  # a slice copies nothing
        if len(places) == 1:
            signals = _coverage_at(model.coverage, int(places[0])).mapped(model.selected)
        else:
            signals = model.coverage.expanded(chosen).mapped(model.selected)
        signals = replace(
            signals,
            noise_db=np.where(model.is_evaluated[chosen], signals.noise_db, np.nan),
            signal_sigma_db=model.spreads.signal.applied(signals.signal_sigma_db),
            noise_sigma_db=model.spreads.noise_db(signals.noise_sigma_db, signals.places),
        )
        is_on = np.array([station.on for station in model.stations])[:, None, None, None]
        snr_db = signals.signal_db - signals.noise_db + model.offset_db[:, None, None, None]
        met = criteria_met(signals, model.limits) | {"snr_db": snr_db - model.usual_snr_db > TIE}
        # Each of these leaves nothing to judge, so the first that holds is the only cause.
        exclusions = {
            "off": ~is_on,
            "near": model.too_near[:, None, None, chosen],
            "absent": np.isnan(snr_db),
            "near_field": model.in_near_field[:, None, None, chosen],
        }
        failed, is_judged = {}, signals.has_data
        for name, is_excluded in exclusions.items():
            failed[name] = is_judged & is_excluded
            is_judged = is_judged & ~is_excluded
        failed |= {name: is_judged & ~passes for name, passes in met.items()}
        return cls(model, places, signals, snr_db, failed)

    def met_at(self, hour_rows: Ints) -> "Diagnosis":
        """Return the diagnosis with its hour axis replaced by one of journeys along the places.

        `hour_rows` gives, by journey and place, the index of the hour at which the journey passes the place.
        """

        def met(values: NDArray[Any]) -> NDArray[Any]:
            return values[..., hour_rows, np.arange(len(self.places))]

        failed = {cause: met(fails) for cause, fails in self.failed.items()}
        return replace(self, signals=self.signals.mapped(met), snr_db=met(self.snr_db), failed=failed)

    def passing(self, ignoring: str = "") -> Bools:
        """Return whether each signal passes every criterion but `ignoring`. Ignore "snr_db" for the maximal set."""
        fails = np.logical_or.reduce([failed for name, failed in self.failed.items() if name != ignoring])
        return ~fails & self.signals.has_data

    def coverage_sets(self) -> Ints:
        """Return the stations that pass every criterion, as a bit mask, by month, hour and place."""
        return np.einsum("s...,s", self.passing(), 1 << np.arange(len(self.snr_db), dtype=np.uint16))

    def gdop(self, measure: Measure) -> Floats:
        """Return S′ or V′ of the coverage set by month, hour and place, with every station in the set on air."""
        table = gdop_table(self.signals.transmitters, self.model.rule.receivers, measure)
        values = table[self.places, self.coverage_sets()]
        return np.where(self.signals.has_data, values, np.nan)

    def chance_heard(self) -> Floats:
        """Return each signal's probability of passing every criterion under the model's spreads, if it is on air."""
        if self.model.signal_model == "deterministic":
            return self.passing().astype(float)
        from scipy.special import ndtr

        sigma_db = np.hypot(
            self.signals.noise_sigma_db, self.signals.signal_sigma_db * (self.model.signal_model == "random")
        )
        chance = ndtr((self.snr_db - self.model.usual_snr_db - TIE) / np.maximum(sigma_db, TIE / 100))
        return np.where(self.passing(ignoring="snr_db"), chance, 0)

    def chance_on_air(self) -> Floats:
        off_air = [np.add(*self.model.outages(month)) for month in self.model.months]
        return 1 - np.transpose(off_air)[..., None, None]

    def main_cause(self, among: Bools | bool = True, ignoring: str = "") -> Ints:
        """Return the index in CAUSES of the criterion that fails most often, by station and place.

        Failures are counted only where `among` is true, and the cause named by `ignoring` is not counted.
        """
        return np.argmax([(self.failed[name] & among).sum(axis=(1, 2)) * (name != ignoring) for name in CAUSES], axis=0)
