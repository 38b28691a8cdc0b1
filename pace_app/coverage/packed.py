"""Modelled coverage held compactly: only the computed months, in whole hundredths. The rest is filled in on demand."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from pace_app.base.arrays import Floats, Ints
from pace_app.coverage.complete import complete
from pace_app.coverage.database import PROPAGATED, Coverage, modelled_noise_db
from pace_app.earth.places import Places
from pace_app.earth.sites import Site
from pace_app.earth.sun import HOURS

PLACES_IN_A_BLOCK = 512  # a block's whole year then takes 60 MB, and the reports' cells are one block


def hundredths(values: Floats) -> Ints:
    return np.rint(100 * values).astype(np.int32)


@dataclass(frozen=True, eq=False)
class PackedCoverage:
    """The signals of some transmitters at one block of places, in a twentieth of a `Coverage`'s memory."""

    frequencies_khz: tuple[float, ...]
    transmitters: tuple[Site, ...]
    places: Places
    year: int
    months: tuple[int, ...]  # those that were computed
    signals: Ints  # in hundredths, by transmitter, computed month, PROPAGATED quantity, hour and place
    is_sampled: bool  # interpolated from radials, to about 0.05 dB, instead of solved along each place's own paths

    has_every_signal: ClassVar[bool] = True

    @cached_property
    def _noise(self) -> Ints:
        """The noise's median and spread in hundredths of a dB, stacked. The month axis has only the computed months."""
        noise_db = [modelled_noise_db(self.frequencies_khz, self.places, month, HOURS) for month in self.months]
        return hundredths(np.stack(noise_db, axis=-3)).astype(np.int16)

    def computed(self, which: slice | Ints = slice(None)) -> Coverage:
        """Return the chosen places' coverage in the computed months, without signal spreads or terminator angles."""
        coverage = Coverage.empty(self.frequencies_khz, self.transmitters, self.places[which])
        rows = np.array(self.months) - 1
        for number, name in enumerate(PROPAGATED):
            getattr(coverage, name)[:, rows] = self.signals[:, :, number][..., which] / 100
        coverage.noise_db[..., rows, :, :], coverage.noise_sigma_db[..., rows, :, :] = self._noise[..., which] / 100
        return coverage

    def expanded(self, which: slice | Ints = slice(None)) -> Coverage:
        """Return the chosen places' complete coverage, with every month and every quantity filled in."""
        return complete(self.computed(which), self.year)


CoverageBlock = Coverage | PackedCoverage
"""The signals at up to PLACES_IN_A_BLOCK places: a file's, as they were read, or the model's."""
