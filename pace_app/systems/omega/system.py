"""Omega: a network of VLF transmitters, whose users need enough usable signals for a fix."""

from pace_app.models.omega.network import NETWORKS
from pace_app.scenario.omega.schema import SCHEMA
from pace_app.systems.omega.index_wording import OmegaIndex
from pace_app.systems.omega.layers import ERROR_TITLES, LAYER_TITLES, STATION_LAYER_TITLES
from pace_app.systems.omega.phrases import OmegaSettings
from pace_app.systems.omega.preparation import CoveragePreparation
from pace_app.systems.omega.solution import solve_omega
from pace_app.systems.omega.split import OmegaSplit
from pace_app.systems.omega.transmitters import OmegaTransmitters
from pace_app.systems.omega.variants import OmegaVariants
from pace_app.systems.parts.layers import Layers
from pace_app.systems.system import System, Topic

SYSTEM = System(
    title="Omega",
    schema=SCHEMA,
    solve=solve_omega,
    index=OmegaIndex(),
    settings=OmegaSettings(),
    layers=Layers(LAYER_TITLES, STATION_LAYER_TITLES, slow=frozenset(ERROR_TITLES)),
    stations=OmegaTransmitters(),
    variants=OmegaVariants(),
    preparation=CoveragePreparation(),
    split=OmegaSplit(),
    causes={
        "signal model": ("signal_model", "spreads"),
        "signals needed": ("min_signals",),
        "geometry": ("gdop",),
        "receivers": ("receivers",),
        "accuracy": ("accuracy",),
        "other times": ("months", "hours", "statistic"),
    },
    loss_meanings={
        "weak signal": (
            "A signal is lost where it was already near the noise. That costs a fix only where the other stations "
            "are not enough."
        ),
    },
    # The spreads matter: Morris, Enhancement of the Omega System Availability Algorithm, §4.3.
    opening_settings={"signal_model": "random"},
    own_topics=frozenset({Topic.VLF}),
    titles_by_network={name: network.title for name, network in NETWORKS.items()},
)
