"""Costs in the analyst's own unit."""

import unicodedata


def is_currency_sign(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text) == "Sc"


def cost_figure(cost: float | None) -> str:
    """Format a cost without its unit. No cost is a blank."""
    return "" if cost is None else f"{cost:,.12g}"


def cost_text(cost: float, unit: str) -> str:
    """Format a cost with its unit. A lone currency sign goes before the figure, and any other unit after it."""
    return f"{unit}{cost_figure(cost)}" if is_currency_sign(unit) else f"{cost_figure(cost)} {unit}".rstrip()


def cost_heading(unit: str) -> str:
    return f"Cost ({unit})" if unit else "Cost"
