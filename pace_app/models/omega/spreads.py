"""How much signals and noise vary from day to day, after a scenario's changes to the coverage's own figures."""

from typing import NamedTuple

from pace_app.base.arrays import Floats
from pace_app.earth.places import Places
from pace_app.vlf.noise import report_sigma_db


class Spread(NamedTuple):
    """A change to one spread. A fixed one replaces the coverage's, and the scale multiplies whichever is used."""

    fixed_db: float | None = None
    scale: float = 1.0

    def applied(self, own_db: Floats) -> Floats:
        """Return the spread to use, given the coverage's own. NaN, for no data, stays NaN."""
        if self == Spread():
            return own_db
        return self.scale * (own_db if self.fixed_db is None else 0 * own_db + self.fixed_db)


class SpreadRule(NamedTuple):
    """The changes to the spreads of the signals and of the noise."""

    signal: Spread = Spread()
    noise: Spread = Spread()
    has_report_noise: bool = False  # the reports' spread by latitude, in place of CCIR's

    def noise_db(self, own_db: Floats, places: Places) -> Floats:
        """Return the noise's spread to use, given the coverage's own. Places are on the last axis."""
        return self.noise.applied(0 * own_db + report_sigma_db(places.lat_deg) if self.has_report_noise else own_db)
