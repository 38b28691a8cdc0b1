"""What one system's transmitters may be. The checks of its stations, and the window's controls, follow from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from pace_app.earth.gazetteer import Found, Whereabouts, find_place
from pace_app.models.network.stations import Listed, Network
from pace_app.scenario.transmitters.station_table import StationChange

TRANSMITTER_KEYS = ("network", "frequency_khz", "maintenance", "min_signals", "stations")


@dataclass(frozen=True, eq=False)
class TransmitterRules:
    """A system's bundled networks, and the limits on what a user may make of them."""

    networks: Mapping[str, Network]  # by the value of the key `network`; the first is the default
    band_khz: tuple[float, float]
    usual_power_kw: float  # of a new station
    fewest_stations: int
    most_stations: int
    station_table: type[StationChange] = StationChange
    catalogue: Mapping[str, Listed] = field(default_factory=dict)  # under every name that finds one, such as its id
    fewest_signals: int = 1  # that the model can use, whatever `min_signals` says
    power_step_kw: float = 1.0  # between the powers that a search tries
    power_meaning: str = "Radiated power"

    @property
    def default_network(self) -> str:
        return next(iter(self.networks))

    @property
    def has_own_frequencies(self) -> bool:
        """Whether each station may have a frequency of its own."""
        return "frequency_khz" in self.station_table.model_fields

    @property
    def has_rates(self) -> bool:
        """Whether each station sends pulses at a rate of its own."""
        return "gri" in self.station_table.model_fields

    @cached_property
    def _by_folded_name(self) -> dict[str, Listed]:
        return {name.casefold(): each for name, each in self.catalogue.items()}

    def listed(self, word: object) -> Listed | None:
        """Return the station of the catalogue that a word names, in any letter case, or None."""
        return self._by_folded_name.get(str(word).strip().casefold())

    def find_site(self, text: str, where: Whereabouts | None = None) -> Found:
        """Find the place that a text names, where a transmitter is meant. A call sign wins over an airport's code."""
        if listed := self.listed(text):
            return Found(listed.station.site.name, *listed.station.site.place_deg)
        return find_place(text, where)
