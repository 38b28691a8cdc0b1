"""What a log says at each bound, as figures, with notices of what cannot be trusted."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, get_args

from pace_app.analysis.logs.absurdities import absurdities
from pace_app.analysis.logs.errors import LogErrors
from pace_app.models.renewal.lengths import Family
from pace_app.models.renewal.process import Process
from pace_app.models.renewal.runs import FEWEST_RUNS, Runs
from pace_app.scenario.settings import Settings, number_from, one_of, set_of

USUAL_BOUND_M, USUAL_JOB_S = 2.0, 600.0
SMALLEST_BOUND_M, LARGEST_BOUND_M = 1e-6, 1e8


class LogQuestion(Settings):
    """What is asked of a log: the bounds on its error, the length of a job, and the model of its runs."""

    bounds_m: Annotated[tuple[Annotated[float, number_from(SMALLEST_BOUND_M, LARGEST_BOUND_M)], ...], set_of()] = (
        USUAL_BOUND_M,
    )
    job_s: Annotated[float, number_from(0, 1e9, above=True)] = USUAL_JOB_S
    model: Annotated[Family, one_of(*get_args(Family))] = "empirical"


@dataclass(frozen=True, eq=False)
class AtBound:
    """A log's working and failed runs at one bound on the error, and the processes fitted to them."""

    bound_m: float
    runs: Runs
    question: LogQuestion

    @cached_property
    def exponential(self) -> Process | None:
        return self.runs.process("exponential")

    @cached_property
    def modelled(self) -> Process | None:
        return self.runs.process(self.question.model)

    @cached_property
    def job_chances(self) -> tuple[float, ...]:
        """The chance of working through a job from a random start: measured, exponential, and by the chosen model."""
        job_s, models = self.question.job_s, (self.exponential, self.modelled)
        return self.runs.share_of_clear_intervals(job_s), *(m.interval_limit(job_s) if m else math.nan for m in models)

    @property
    def limit(self) -> float:
        return self.exponential.limit if self.exponential else math.nan

    def notices(self) -> list[str]:
        runs, at = self.runs, f"At {self.bound_m:g} m"
        if len(runs.epochs) == 1:
            what = "no failure was seen, so μ" if runs.is_working[0] else "there is no working time, so λ"
            return [f"{at} {what}, the mean runs and a confidence interval cannot be had; there are too few runs."]
        if not runs.are_enough:
            seen = f"failures: {runs.failures}, renewals: {runs.renewals}; {FEWEST_RUNS} of each are wanted"
            return [f"{at} there are too few runs to trust the rates and the interval, or to test the model ({seen})."]
        return [] if runs.exponential_fits else [f"{at} the exponential model does not fit the runs."]


@dataclass(frozen=True, eq=False)
class Findings:
    """What one log shows at each bound that was asked about."""

    errors: LogErrors
    bounds: tuple[AtBound, ...]

    @classmethod
    def of(cls, errors: LogErrors, question: LogQuestion) -> "Findings":
        return cls(errors, tuple(AtBound(bound_m, errors.runs(bound_m), question) for bound_m in question.bounds_m))

    @property
    def name(self) -> str:
        return "".join(c if c.isprintable() else "?" for c in self.errors.log.path.name)

    def counts(self) -> dict[str, int]:
        log = self.errors.log
        fixes = len(self.errors.sorted_m)
        return {
            "epochs": log.epoch_count,
            "fixes": fixes,
            "no_fix_epochs": len(log.epoch) - fixes,
            "missing_epochs": log.epoch_count - len(log.epoch),
            "gaps": len(log.gap_epochs),
            "rejected_lines": log.rejected_count,
            "untimed_records": log.untimed_count,
            "repeated_records": log.repeat_count,
            "other_lines": log.other_count,
        }

    def notices(self) -> list[str]:
        errors, log = self.errors, self.errors.log
        notices = list(log.doubts)
        if not errors.is_surveyed:
            advice = "" if log.is_relative else " Give a surveyed position to see it."
            notices.append(f"The reference is the log's own mean, which hides its bias.{advice}")
        notices += absurdities(errors, min(bound.bound_m for bound in self.bounds))
        if log.rejected_count:
            first = "; ".join(f"line {line}: {cause}" for line, cause in log.rejections[:3])
            notices.append(f"Rejected {first}" + ("; and more." if log.rejected_count > 3 else "."))
        return notices + [notice for bound in self.bounds for notice in bound.notices()]
