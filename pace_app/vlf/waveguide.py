"""One uniform segment of the waveguide between the ground and the ionosphere."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pace_app.vlf.ground import Ground
from pace_app.vlf.ionosphere.profile import WaitProfile
from pace_app.vlf.magnetic import MagneticField

LOWEST_KHZ, HIGHEST_KHZ = 10, 60
LIGHT_SPEED_KM_S = 299_792.458
HIGHEST_ATTENUATION_DB_MM = 50
# Over very poor ground a mode just past that limit still matters beside the transmitter.
WEAK_MODES_WITHIN_KM, WEAK_MODE_DB_MM = 1000, 100
SEGMENT_KM = 100  # real paths are cut into segments of this length
CURVE_PARTS = 5  # one path's curve takes the sun so often in each, or the terminator would move in leaps

# Positions in `Waveguide.row`.
IONOSPHERE, _FIELD, _GROUND = slice(0, 2), slice(2, 5), slice(5, 7)
DIP, AZIMUTH, CONDUCTIVITY, ROW_LENGTH = 3, 4, 5, 8


class Waveguide(NamedTuple):
    """A uniform waveguide: the ionosphere above, the magnetic field in it, and the ground below."""

    ionosphere: WaitProfile
    field: MagneticField
    ground: Ground
    limit_db_mm: float = HIGHEST_ATTENUATION_DB_MM  # modes that fade faster are left out

    @property
    def row(self) -> tuple[float, ...]:
        """The waveguide as eight numbers. Tens of thousands are sorted and compared far faster as rows of an array."""
        return *self.ionosphere, *self.field, *self.ground, self.limit_db_mm

    @classmethod
    def of_row(cls, row: Sequence[float]) -> "Waveguide":
        return cls(WaitProfile(*row[IONOSPHERE]), MagneticField(*row[_FIELD]), Ground(*row[_GROUND]), row[-1])

    def __str__(self) -> str:
        values = {**self.ionosphere._asdict(), **self.field._asdict(), **self.ground._asdict()}
        return ", ".join(f"{name} = {value:g}" for name, value in values.items())


def wavenumber_per_km(frequency_khz: float) -> float:
    return 2e3 * np.pi * frequency_khz / LIGHT_SPEED_KM_S
