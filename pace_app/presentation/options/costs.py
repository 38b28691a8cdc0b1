"""Costs in the analyst's own unit."""

import unicodedata


def is_currency_sign(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text) == "Sc"


def cost_figure(cost: float | None) -> str:
    """Format a cost without its unit. No cost is a blank."""
    return "" if cost is None else f"{cost:,.12g}"


def cost_text(cost: float, unit: str) -> str:
    """Format a cost with its unit. A currency sign that starts the unit goes before the figure, as in "$75M a year"."""
    if is_currency_sign(unit[:1]):
        return f"{unit[0]}{cost_figure(cost)}{unit[1:]}"
    return f"{cost_figure(cost)} {unit}".rstrip()


def cost_heading(unit: str) -> str:
    return f"Cost ({unit})" if unit else "Cost"
