"""The one name for a stored signal, in the bundled database, in the cache and in memory."""

from typing import NamedTuple

from pace_app.base.arrays import Floats


class SignalKey(NamedTuple):
    """A transmitter's place and a month. Its name and power change nothing that is stored."""

    lat_deg: float
    lon_deg: float
    month: int

    @classmethod
    def of(cls, lat_deg: float, lon_deg: float, month: int) -> "SignalKey":
        """The key of a signal, however its place was typed: 70 or 70.0, and 200°E or 160°W."""
        return cls(float(lat_deg), float(lon_deg - 360 if lon_deg > 180 else lon_deg), int(month))


Signals = dict[SignalKey, Floats]
"""Each of the PROPAGATED quantities, by hour and place."""
