"""Loran-C and eLoran: a regional network of transmitters at 100 kHz, whose users need a stated accuracy."""

from pace_app.base.work import Progress
from pace_app.scenario.loran.schema import SCHEMA
from pace_app.systems.loran.index_wording import LoranIndex
from pace_app.systems.loran.layers import LAYER_TITLES, STATION_LAYER_TITLES
from pace_app.systems.loran.phrases import LoranSettings
from pace_app.systems.loran.references import DifferentialReferences
from pace_app.systems.loran.standards import STANDARDS
from pace_app.systems.loran.transmitters import LoranTransmitters
from pace_app.systems.loran.variants import LoranVariants
from pace_app.systems.parts.layers import Layers
from pace_app.systems.parts.solution import Case, Solution
from pace_app.systems.system import System, Topic


def _solve(case: Case, progress: Progress) -> Solution:
    from pace_app.systems.loran.solution import solve_loran  # it loads the compiler

    return solve_loran(case, progress)


SYSTEM = System(
    title="Loran",
    schema=SCHEMA,
    solve=_solve,
    index=LoranIndex(),
    settings=LoranSettings(),
    layers=Layers(LAYER_TITLES, STATION_LAYER_TITLES),
    stations=LoranTransmitters(),
    references=DifferentialReferences(),
    variants=LoranVariants(),
    standards=STANDARDS,
    causes={
        "limit": ("loran.limit_m",),
        "corrections": ("loran.corrections", "loran.references"),
        "receiver": (
            "loran.snr_db",
            "loran.jitter_m",
            "loran.integration_s",
            "loran.noise_credit_db",
            "loran.max_range_km",
            "min_signals",
        ),
        "propagation": ("loran.loss_db", "loran.land_cap_s_m", "ground"),
        "other times": ("months", "hours", "statistic"),
    },
    standing="a modelled planning estimate, not checked against any measured availability",
    loss_meanings={
        "lost to geometry": "The stations that are left lie in too few directions to fix the position well.",
        "lost to accuracy": "There is still a fix, but in strong noise its error is over the limit.",
        "lost to weak signal": "In strong noise too few stations can be tracked for any fix.",
        "lost to outage": "With no station to spare, each outage costs the service.",
    },
    own_topics=frozenset({Topic.GROUND_WAVE}),
)
