"""Numbers as PACE writes them for people."""


def number_text(value: float, decimals: int, signed: bool = False) -> str:
    return f"{value:{'+' if signed else ''}z.{decimals}f}".replace("-", "−").replace("inf", "∞")


def probability_text(value: float) -> str:
    """Four decimals, or six where four would claim certainty."""
    return f"{value:.{6 if 0.99995 <= value < 1 else 4}f}"
