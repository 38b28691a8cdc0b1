"""Costs in the analyst's own unit."""

import unicodedata


def cost_figure(cost: float | None) -> str:
    """Format a cost without its unit. No cost is a blank."""
    return "" if cost is None else f"{cost:,.12g}"


def cost_text(cost: float, unit: str) -> str:
    """Format a cost with its unit. A lone currency sign goes before the figure, and any other unit after it."""
    is_a_sign = len(unit) == 1 and unicodedata.category(unit) == "Sc"
    return f"{unit}{cost_figure(cost)}" if is_a_sign else f"{cost_figure(cost)} {unit}".rstrip()


def cost_heading(unit: str) -> str:
    return f"Cost ({unit})" if unit else "Cost"
