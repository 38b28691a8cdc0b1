"""Numbers as PACE writes them for people."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context


def number_text(value: float, decimals: int, signed: bool = False) -> str:
    """Format a number to fixed decimals, with a true minus sign, ∞ for infinity, and no negative zero."""
    return f"{value:{'+' if signed else ''}z.{decimals}f}".replace("-", "−").replace("inf", "∞")


def probability_text(value: float) -> str:
    """Format a probability to four decimals, or six where four would show 1. It is never rounded up to 1."""
    if 0.9999995 <= value < 1:
        return "0.999999"
    return f"{value:.{6 if 0.99995 <= value < 1 else 4}f}"


def duration_text(seconds: float) -> str:
    """Format a duration to three figures, in days, hours, minutes or seconds as suits its size."""
    for unit, size_s, from_s in (("d", 86_400, 172_800), ("h", 3600, 7200), ("min", 60, 120)):
        if seconds >= from_s:
            return f"{seconds / size_s:.3g} {unit}"
    return f"{seconds:.3g} s"


def small_change_text(change: float) -> str:
    """Format a change in the index with its sign, to four decimals, or to six (the model's accuracy) if under 0.001."""
    return number_text(change, 6 if 0 < abs(change) < 1e-3 else 4, signed=True)


def share_text(share: float) -> str:
    """Format a fraction as a whole percentage, with "under 1%" or "over 99%" where it would round to 0 or 100."""
    if 0 < share < 0.005 or 0.995 <= share < 1 - 1e-9:
        return "under 1%" if share < 0.5 else "over 99%"
    return f"{share:.0%}"


def percent_texts(*probabilities: float) -> list[str]:
    """Format probabilities as percentages, with the fewest decimals (2 to 4) that tell them apart and from 100%."""
    for decimals in (2, 3, 4):
        texts = [f"{each:.{decimals}%}" for each in probabilities]
        if len({*texts, f"{1:.{decimals}%}"}) >= len({1, *(round(each, 6) for each in probabilities)}):
            break
    return texts


def span_text(hours: float) -> str:
    """Format a length of time as hours, or as minutes if it is under an hour."""
    if hours >= 1:
        return f"{hours:,.{0 if hours >= 20 else 1}f} h"
    minutes = 60 * hours
    return "0 h" if hours == 0 else f"{minutes:.0f} min" if minutes >= 1 else "under 1 min"


def safe_side_text(value: float, upwards: bool) -> str:
    """Format a limit to four figures, rounding up or down as `upwards` says, so that the written figure is safe."""
    return f"{float(Context(4, ROUND_CEILING if upwards else ROUND_FLOOR).create_decimal(repr(float(value)))):.4g}"
