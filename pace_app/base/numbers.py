"""Numbers as PACE writes them for people."""


def number_text(value: float, decimals: int, signed: bool = False) -> str:
    return f"{value:{'+' if signed else ''}z.{decimals}f}".replace("-", "−").replace("inf", "∞")


def probability_text(value: float) -> str:
    """A probability to four decimals, or six where four would claim certainty. It is never rounded up to 1."""
    if 0.9999995 <= value < 1:
        return "0.999999"
    return f"{value:.{6 if 0.99995 <= value < 1 else 4}f}"


def duration_text(seconds: float) -> str:
    for unit, size_s, from_s in (("d", 86_400, 172_800), ("h", 3600, 7200), ("min", 60, 120)):
        if seconds >= from_s:
            return f"{seconds / size_s:.3g} {unit}"
    return f"{seconds:.3g} s"


def small_change_text(change: float) -> str:
    """A signed change in the index. A small one gets the decimals that show it, up to the model's own accuracy."""
    return number_text(change, 6 if 0 < abs(change) < 1e-3 else 4, signed=True)
