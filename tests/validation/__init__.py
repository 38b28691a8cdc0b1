"""PACE against independent results. `python -m tests.validation` prints them, and a test holds each tolerance."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

REFERENCE = Path(__file__).parent.parent / "reference"
MODELS = ("empirical", "lwpc")
NOT_CHECKED = "Not checked"  # the name of a figure that stands for those whose files are absent


class Figure(NamedTuple):
    """One with no tolerance is only reported."""

    name: str
    value: float
    at_most: float | None = None
    at_least: float | None = None
    remark: str = ""
    under_lwpc: float | None = None  # the same figure under LWPC's ionosphere, where `value` is the empirical one's

    @property
    def holds(self):
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )


def side_by_side(name, by_model, at_most=None, at_least=None, remark=""):
    """A figure for each of MODELS. The tolerance is for the first, which is the default."""
    empirical, lwpc = by_model
    return Figure(name, empirical, at_most, at_least, remark, lwpc)


def rows(text):
    def value(key, cell):
        if key in ("station", "site"):
            return cell
        return int(cell) if key in ("id", "cell", "month", "hour") else float(cell)

    return [{key: value(key, cell) for key, cell in row.items()} for row in csv.DictReader(io.StringIO(text))]


def reference(name):
    return rows((REFERENCE / name).read_text(encoding="utf-8"))
