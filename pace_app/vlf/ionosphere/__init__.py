"""Models of the lower ionosphere, and the events that disturb them. They use nothing else in `vlf`.

To add a model, write a file that makes an `IonosphereModel`, and list it in `MODELS`.
"""

from pace_app.vlf.ionosphere.empirical import EMPIRICAL
from pace_app.vlf.ionosphere.lwpc import LWPC

MODELS = {"empirical": EMPIRICAL, "lwpc": LWPC}
DEFAULT_MODEL = "empirical"
