"""What a log shows, as sentences, as a column of a table, and as JSON."""

import math
from collections.abc import Callable
from typing import Any

from pace_app.analysis.logs.findings import AtBound, Findings
from pace_app.base.numbers import duration_text, probability_text
from pace_app.models.renewal.runs import CONFIDENCE
from pace_app.presentation.files.json_output import finite


def _or_none(write: Callable[[float], str], value: float) -> str:
    return "none" if math.isnan(value) else write(value)


def _seen_text(seconds: float, is_cut: bool) -> str:
    text = _or_none(duration_text, seconds)
    if is_cut:
        return f"at least {text}"
    return text


def bound_fields(bound: AtBound) -> dict[str, Any]:
    """Return a log's figures at one bound, for JSON and CSV."""
    runs = bound.runs
    figures = {
        "availability": runs.availability,
        "availability_low": runs.confidence_interval[0],
        "availability_high": runs.confidence_interval[1],
        "limiting_availability": bound.limit,
        "failure_rate_per_s": runs.failure_rate_per_s,
        "renewal_rate_per_s": runs.renewal_rate_per_s,
        "mean_working_s": runs.mean_working_s,
        "mean_failed_s": runs.mean_failed_s,
        "longest_failed_s": runs.longest_failed_s,
        **dict(zip(("job_measured", "job_exponential", "job_model"), bound.job_chances, strict=True)),
    }
    return {
        "bound_m": bound.bound_m,
        **{name: finite(value) for name, value in figures.items()},
        "working_runs": len(runs.working_epochs),
        "failed_runs": len(runs.failed_epochs),
        "failures": runs.failures,
        "renewals": runs.renewals,
        "has_enough_runs": runs.are_enough,
        "exponential_fits": runs.exponential_fits,
        "observed_mean_working_s": finite(runs.mean_seen_s(True)),
        "observed_mean_failed_s": finite(runs.mean_seen_s(False)),
        "longest_failed_is_cut": runs.is_longest_failed_cut,
    }


def bound_texts(bound: AtBound) -> dict[str, str]:
    """Return a log's figures at one bound as a table's cells, keyed by the labels of their rows."""
    runs = bound.runs
    job = f"{duration_text(bound.question.job_s)} job"
    measured, exponential, modelled = (_or_none(probability_text, chance) for chance in bound.job_chances)
    low, high = runs.confidence_interval
    return {
        "Availability": probability_text(runs.availability),
        f"  {CONFIDENCE:.0%} interval": _or_none(lambda _: f"{low:.3f} to {high:.3f}", low),
        "  limit, μ/(λ + μ)": _or_none(probability_text, bound.limit),
        "Working; failed runs": f"{len(runs.working_epochs):,}; {len(runs.failed_epochs):,}",
        "Failure rate λ, per s": _or_none("{:.3g}".format, runs.failure_rate_per_s),
        "Renewal rate μ, per s": _or_none("{:.3g}".format, runs.renewal_rate_per_s),
        "Mean working run, observed": _seen_text(runs.mean_seen_s(True), bool(runs.cut_epochs(True))),
        "  estimate, 1/λ": _or_none(duration_text, runs.mean_working_s),
        "Mean outage, observed": _seen_text(runs.mean_seen_s(False), bool(runs.cut_epochs(False))),
        "  estimate, 1/μ": _or_none(duration_text, runs.mean_failed_s),
        "Longest outage": _seen_text(runs.longest_failed_s, runs.is_longest_failed_cut),
        "Exponential fits": {True: "yes", False: "no", None: "too few runs"}[runs.exponential_fits],
        f"{job}, measured": measured,
        "  exponential model": exponential,
        f"  {bound.question.model} model": modelled,
    }


def log_summary(found: Findings) -> list[str]:
    """Return four lines: what the log is, how it was read, what was in it, and what its errors are measured from."""
    errors, log = found.errors, found.errors.log
    span = duration_text(log.epoch_count * log.interval_s)
    every = duration_text(log.interval_s)
    counts = ", ".join(
        f"{name.replace('no_fix', 'no-fix').replace('_', ' ')} {count:,}"
        for number, (name, count) in enumerate(found.counts().items())
        if count or number < 6
    )
    gaps = "are left out" if errors.skips_gaps else "fail too"
    place = "baseline" if log.is_relative else "{:.8f}°N {:.8f}°E".format(*errors.reference_deg)
    source = f"surveyed; the log's mean is {errors.bias_m:.3g} m off" if errors.is_surveyed else "the log's own mean"
    return [
        f"{found.name}: {log.format_name}, {span} from {log.start}, an epoch every {every}.",
        f"Understood as {'; '.join(log.understood)}.",
        f"{counts.capitalize()}. No-fix epochs fail, and missing ones {gaps}.",
        f"Reference {place} ({source}). 95% of fixes are within {errors.radius_m(0.95):.3g} m.",
    ]


def log_fields(found: Findings) -> dict[str, Any]:
    """Return a log's description, counts, notices and figures at each bound, for JSON."""
    errors, log, question = found.errors, found.errors.log, found.bounds[0].question
    return {
        "file": found.name,
        "format": log.format_name,
        "understood": list(log.understood),
        "start": log.start,
        "interval_s": log.interval_s,
        **found.counts(),
        "rejections": [{"line": line, "cause": cause} for line, cause in log.rejections],
        "missing_epochs_are": "left out" if errors.skips_gaps else "failed",
        "reference": "surveyed" if errors.is_surveyed else "the log's mean",
        **dict(zip(("lat", "lon"), (None, None) if log.is_relative else errors.reference_deg, strict=True)),
        "bias_m": errors.bias_m if errors.is_surveyed else None,
        "r50_m": errors.radius_m(0.5),
        "r95_m": errors.radius_m(0.95),
        "moved_m": errors.moved_m or None,
        "job_s": question.job_s,
        "model": question.model,
        "notices": found.notices(),
        "bounds": [bound_fields(bound) for bound in found.bounds],
    }
