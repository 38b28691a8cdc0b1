"""A table of flares, each with the time of its peak and its change in level and phase."""

import math
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pace_app.analysis.flares.fit import MOST_CHANGE_DB, MOST_CHANGE_DEG, Flare
from pace_app.analysis.signal.link import Link, find_transmitter, link_of
from pace_app.analysis.signal.recorded_path import listed_call
from pace_app.analysis.signal.time_table import read_time_table
from pace_app.analysis.signal.times import table_moments
from pace_app.base.arrays import Floats, Times
from pace_app.base.errors import quoted
from pace_app.base.words import first_few
from pace_app.models.omega.network import TRANSMITTERS
from pace_app.tables.columns import Column
from pace_app.tables.read import Table, has_columns
from pace_app.vlf.ionosphere.events import flare_class_of, flare_flux_w_m2

MOST_FLARES = 5000
_LEVEL = Column(
    "delta_amplitude_db", -MOST_CHANGE_DB, MOST_CHANGE_DB, other_names=("delta_db", "delta_a_db", "δa_db", "δa")
)
_PHASE = Column(
    "delta_phase_deg",
    -MOST_CHANGE_DEG,
    MOST_CHANGE_DEG,
    required=False,
    other_names=("delta_deg", "delta_p_deg", "δφ_deg", "δφ", "δp_deg", "δp"),
)
_FLUX = Column("flux_w_m2", 1e-9, 1e-2, required=False, other_names=("flux",))
_CLASS = Column("flare_class", required=False, text=True, other_names=("class",))
_TRANSMITTER = Column("transmitter", required=False, text=True, other_names=("station", "call_sign", "call", "series"))


class FlareTable(NamedTuple):
    """The flares in a file, by row."""

    path: Path
    peak_utc: Times
    delta_db: Floats
    delta_deg: Floats  # NaN where there is none
    flux_w_m2: Floats  # likewise
    transmitters: list[str]  # as they are written; empty where there is none
    notices: list[str]

    @property
    def commonest_call(self) -> str:
        """The listed call sign that most rows name, or an empty string."""
        return next((call for call, _ in Counter(map(listed_call, self.transmitters)).most_common() if call), "")


def is_flare_table(path: Path) -> bool:
    """Return whether a file's header is that of a table of flares. Its rows are not checked."""
    return any(has_columns(path, name) for name in (_LEVEL.name, *_LEVEL.other_names[:1]))


def _fluxes_w_m2(table: Table) -> Floats:
    """Return each row's X-ray flux: as it is given, or else from its class, or else NaN."""
    flux_w_m2 = table.numbers[_FLUX.name].copy()
    for row, text in enumerate(table.texts[_CLASS.name]):
        if text and math.isnan(flux_w_m2[row]):
            try:
                flux_w_m2[row] = flare_flux_w_m2(flare_class_of(text))
            except ValueError as error:
                raise table.error(row, f"{_CLASS.name}: {error}; found {quoted(text)}") from None
    return flux_w_m2


def read_flare_table(path: Path) -> FlareTable:
    """Read a table of flares. A time or a change that makes no sense is refused by its line."""
    times = read_time_table(path, (_LEVEL, _PHASE, _FLUX, _CLASS, _TRANSMITTER), MOST_FLARES)
    table = times.table
    if len(table) > MOST_FLARES:
        raise table.error(MOST_FLARES, f"is past the limit of {MOST_FLARES:,} rows")
    return FlareTable(
        path=path,
        peak_utc=table_moments(times, needs_time_of_day=True),
        delta_db=table.numbers[_LEVEL.name],
        delta_deg=table.numbers[_PHASE.name],
        flux_w_m2=_fluxes_w_m2(table),
        transmitters=table.texts[_TRANSMITTER.name],
        notices=times.notices,
    )


def table_flares(table: FlareTable, link: Link) -> tuple[list[Flare], list[str]]:
    """Return a table's flares on a link, with notices.

    If the link's transmitter is a listed one, a row that names another listed one is put on that one's path instead.
    """
    own, notices, links = link.transmitter.site, list(table.notices), {}
    others = Counter(each for each in table.transmitters if each and listed_call(each) != (own.id or None))
    for name, count in others.items():
        if own.id in TRANSMITTERS and (call := listed_call(name)):
            links[name] = link_of(find_transmitter(call, link.scenario), link.receiver, link.scenario)
            naming = "1 row names" if count == 1 else f"{count:,} rows name"
            notices.append(f"{table.path.name}: {naming} {call}, and so the path from {call} is used there.")
    if unknown := [quoted(name) for name in others if name not in links]:
        notices.append(
            f"{table.path.name}: rows that name {first_few(unknown)} are fitted on the path from {own.name}."
        )
    numbers = np.column_stack([table.delta_db, table.delta_deg, table.flux_w_m2]).tolist()
    rows = zip(table.transmitters, table.peak_utc, numbers, strict=True)
    return [Flare(links.get(name, link), peak_utc, *changes) for name, peak_utc, changes in rows], notices
