"""The key of a stored signal, in the bundled database, in the cache and in memory."""

from typing import NamedTuple

from pace_app.base.arrays import Floats


class SignalKey(NamedTuple):
    """A transmitter's position and a month. Stored signals do not depend on the transmitter's name or power."""

    lat_deg: float
    lon_deg: float
    month: int

    @classmethod
    def of(cls, lat_deg: float, lon_deg: float, month: int) -> "SignalKey":
        """Return a signal's key, which is the same however its position was typed: 70 or 70.0, 200°E or 160°W."""
        return cls(float(lat_deg), float(lon_deg - 360 if lon_deg > 180 else lon_deg), int(month))


Signals = dict[SignalKey, Floats]
"""The signal of each transmitter in each month, as an array by PROPAGATED quantity, hour and place."""
