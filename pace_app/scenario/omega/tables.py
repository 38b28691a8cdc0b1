"""The tables of an Omega scenario that say what makes a signal usable, and a fix good enough."""

from typing import Annotated, Self, get_args

from pydantic import StrictBool, model_validator

from pace_app.models.airway.collision import SAFE_K, USUAL_PILOTAGE_NMI
from pace_app.models.omega.availability import Estimator
from pace_app.models.omega.gdop import Measure
from pace_app.scenario.settings import SettingError, Settings, number_from, one_of
from pace_app.scenario.values import Decibels, File, Name, Positive, Probability


class Criteria(Settings):
    """The [criteria] table: the limits that a signal must meet to be usable."""

    snr_db: Decibels = -20.0
    phase_deviation_cec: Annotated[float, number_from(0, 1000)] = 20.0
    require_mode_1: StrictBool = True
    long_path_db: Decibels = -3.0
    terminator_deg: Annotated[float, number_from(-90, 90)] = 5.0
    min_range_km: Annotated[float, number_from(0, 20_000)] | None = None


class Gdop(Settings):
    """The [gdop] table: a limit on S′ or V′, past which a set of signals gives no fix."""

    measure: Annotated[Measure, one_of("S", "V")] = "V"
    max: Annotated[float, number_from(0, 1e15, above=True)] = 2.0


class Accuracy(Settings):
    """The [accuracy] table, which makes the index P_SAA: a fix counts only within the radius."""

    radius_nmi: Positive = 2.0
    estimator: Annotated[Estimator, one_of(*get_args(Estimator))] = "report"
    phase_errors: File = None
    phase_sigma_cec: Annotated[float, number_from(1e-6, 1000)] | None = None
    phase_noise: StrictBool = False


class Airway(Settings):
    """The [airway] table: the settings of the track-separation layer."""

    heading_deg: Annotated[float, number_from(0, 360)] = 90.0
    pilotage_nmi: Annotated[float, number_from(0, 1000)] = USUAL_PILOTAGE_NMI
    limit: Annotated[float, number_from(0, 1000, above=True)] = SAFE_K


class ReceiverClass(Settings):
    """One of the [[receivers]]: a share of the users, how often their receivers work, and their threshold."""

    name: Name = ""
    share: Positive = 1.0
    availability: Probability | None = None
    mtbf_hours: Positive | None = None
    mttr_hours: Annotated[float, number_from(0, 1e9)] | None = None
    snr_db: Decibels | None = None

    @model_validator(mode="after")
    def _one_availability(self) -> Self:
        if (self.mtbf_hours is None) != (self.mttr_hours is None):
            raise SettingError("mtbf_hours", "expected together with mttr_hours")
        if self.mtbf_hours is not None and self.availability is not None:
            raise SettingError("availability", "expected either this or mtbf_hours and mttr_hours, not both")
        if self.working_probability < 0:
            raise SettingError("mttr_hours", "expected at most mtbf_hours")
        return self

    @property
    def working_probability(self) -> float:
        if self.mtbf_hours is not None and self.mttr_hours is not None:
            return 1 - self.mttr_hours / self.mtbf_hours
        return 1.0 if self.availability is None else self.availability

    def threshold_db(self, criteria: Criteria) -> float:
        """Return the SNR that this class of receiver needs: its own, or else that of the criteria."""
        return criteria.snr_db if self.snr_db is None else self.snr_db
