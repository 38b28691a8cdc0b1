"""What a log says at each bound, as figures and as words."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, get_args

from pace_app.base.numbers import probability_text
from pace_app.models.renewal.lengths import Family
from pace_app.models.renewal.process import Process
from pace_app.models.renewal.runs import CONFIDENCE, FEWEST_RUNS, Runs
from pace_app.scenario.settings import Settings, number_from, one_of, set_of
from pace_app.study.json_output import finite
from pace_app.study.logs.errors import LogErrors

USUAL_BOUND_M, USUAL_JOB_S = 2.0, 600.0
SMALLEST_BOUND_M, LARGEST_BOUND_M = 1e-6, 1e8
_FAR_M = 100


class LogQuestion(Settings):
    bounds_m: Annotated[tuple[Annotated[float, number_from(SMALLEST_BOUND_M, LARGEST_BOUND_M)], ...], set_of()] = (
        USUAL_BOUND_M,
    )
    job_s: Annotated[float, number_from(0, 1e9, above=True)] = USUAL_JOB_S
    model: Annotated[Family, one_of(*get_args(Family))] = "empirical"


def duration_text(seconds: float) -> str:
    for unit, size_s, from_s in (("d", 86_400, 172_800), ("h", 3600, 7200), ("min", 60, 120)):
        if seconds >= from_s:
            return f"{seconds / size_s:.3g} {unit}"
    return f"{seconds:.3g} s"


def _or_none(write: Callable[[float], str], value: float) -> str:
    return "none" if math.isnan(value) else write(value)


@dataclass(frozen=True, eq=False)
class AtBound:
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
        """From a random start: as measured, by the exponential model, and by the chosen one."""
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

    def fields(self) -> dict[str, Any]:
        runs = self.runs
        figures = {
            "availability": runs.availability,
            "availability_low": runs.confidence_interval[0],
            "availability_high": runs.confidence_interval[1],
            "limiting_availability": self.limit,
            "failure_rate_per_s": runs.failure_rate_per_s,
            "renewal_rate_per_s": runs.renewal_rate_per_s,
            "mean_working_s": runs.mean_working_s,
            "mean_failed_s": runs.mean_failed_s,
            "longest_failed_s": runs.longest_failed_s,
            **dict(zip(("job_measured", "job_exponential", "job_model"), self.job_chances, strict=True)),
        }
        return {
            "bound_m": self.bound_m,
            **{name: finite(value) for name, value in figures.items()},
            "working_runs": len(runs.working_epochs),
            "failed_runs": len(runs.failed_epochs),
            "failures": runs.failures,
            "renewals": runs.renewals,
            "has_enough_runs": runs.are_enough,
            "exponential_fits": runs.exponential_fits,
        }

    def texts(self) -> dict[str, str]:
        runs, job = self.runs, f"{duration_text(self.question.job_s)} job"
        measured, exponential, modelled = (_or_none(probability_text, chance) for chance in self.job_chances)
        low, high = runs.confidence_interval
        return {
            "Availability": probability_text(runs.availability),
            f"  {CONFIDENCE:.0%} interval": _or_none(lambda _: f"{low:.3f} to {high:.3f}", low),
            "  limit, μ/(λ + μ)": _or_none(probability_text, self.limit),
            "Working; failed runs": f"{len(runs.working_epochs):,}; {len(runs.failed_epochs):,}",
            "Failure rate λ, per s": _or_none("{:.3g}".format, runs.failure_rate_per_s),
            "Renewal rate μ, per s": _or_none("{:.3g}".format, runs.renewal_rate_per_s),
            "Mean working run": _or_none(duration_text, runs.mean_working_s),
            "Mean outage": _or_none(duration_text, runs.mean_failed_s),
            "Longest outage": duration_text(runs.longest_failed_s),
            "Exponential fits": {True: "yes", False: "no", None: "too few runs"}[runs.exponential_fits],
            f"{job}, measured": measured,
            "  exponential model": exponential,
            f"  {self.question.model} model": modelled,
        }


@dataclass(frozen=True, eq=False)
class Findings:
    errors: LogErrors
    bounds: tuple[AtBound, ...]

    @classmethod
    def of(cls, errors: LogErrors, question: LogQuestion) -> "Findings":
        return cls(errors, tuple(AtBound(bound_m, errors.runs(bound_m), question) for bound_m in question.bounds_m))

    @property
    def name(self) -> str:
        return "".join(c if c.isprintable() else "?" for c in self.errors.log.path.name)

    def counts(self) -> dict[str, int]:
        log, fixes = self.errors.log, len(self.errors.sorted_m)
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

    def summary(self) -> list[str]:
        errors, log = self.errors, self.errors.log
        span, every = duration_text(log.epoch_count * log.interval_s), duration_text(log.interval_s)
        counts = ", ".join(
            f"{name.replace('no_fix', 'no-fix').replace('_', ' ')} {count:,}"
            for number, (name, count) in enumerate(self.counts().items())
            if count or number < 6
        )
        gaps = "are left out" if errors.skips_gaps else "fail too"
        place = "{:.8f}°N {:.8f}°E".format(*errors.reference_deg)
        source = (
            f"surveyed; the log's mean is {errors.bias_m:.3g} m off" if errors.is_surveyed else "the log's own mean"
        )
        return [
            f"{self.name}: {log.format_name}, {span} from {log.start}, an epoch every {every}.",
            f"{counts.capitalize()}. No-fix epochs fail, and missing ones {gaps}.",
            f"Reference {place} ({source}). 95% of fixes are within {errors.radius_m(0.95):.3g} m.",
        ]

    def notices(self) -> list[str]:
        errors, log, notices = self.errors, self.errors.log, []
        if not errors.is_surveyed:
            notices.append(
                "The reference is the log's own mean, which hides its bias. Give a surveyed position to see it."
            )
        if errors.moved_m:
            notices.append(f"The receiver seems to have moved, by about {errors.moved_m:,.0f} m. It should be fixed.")
        elif errors.radius_m(0) > _FAR_M:
            cause = "Check the surveyed position's signs" if errors.is_surveyed else "Wild fixes have dragged the mean"
            notices.append(f"No fix is within {_FAR_M} m of the reference. {cause}.")
        if 2 * len(log.epoch) < log.epoch_count and not errors.skips_gaps:
            longest = duration_text(log.gap_epochs.max() * log.interval_s)
            notices.append(f"Most epochs are missing, and count as failed; the longest gap is {longest}.")
        if log.backward_count:
            notices.append(f"Steps back in time: {log.backward_count:,}. The records were put in order.")
        if log.rejected_count:
            first = "; ".join(f"line {line}: {cause}" for line, cause in log.rejections[:3])
            notices.append(f"Rejected {first}" + ("; and more." if log.rejected_count > 3 else "."))
        return notices + [notice for bound in self.bounds for notice in bound.notices()]

    def fields(self) -> dict[str, Any]:
        errors, log, question = self.errors, self.errors.log, self.bounds[0].question
        return {
            "file": self.name,
            "format": log.format_name,
            "start": log.start,
            "interval_s": log.interval_s,
            **self.counts(),
            "rejections": [{"line": line, "cause": cause} for line, cause in log.rejections],
            "missing_epochs_are": "left out" if errors.skips_gaps else "failed",
            "reference": "surveyed" if errors.is_surveyed else "the log's mean",
            **dict(zip(("lat", "lon"), errors.reference_deg, strict=True)),
            "bias_m": errors.bias_m if errors.is_surveyed else None,
            "r50_m": errors.radius_m(0.5),
            "r95_m": errors.radius_m(0.95),
            "moved_m": errors.moved_m or None,
            "job_s": question.job_s,
            "model": question.model,
            "notices": self.notices(),
            "bounds": [bound.fields() for bound in self.bounds],
        }
