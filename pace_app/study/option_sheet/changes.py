"""The changes that cells ask for, each as a key and a value, and the making of them."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import takewhile
from typing import NamedTuple

from pace_app.base.errors import quoted
from pace_app.scenario.scenario import Scenario
from pace_app.scenario.settings import SettingError
from pace_app.study.option_sheet.cells import Cell
from pace_app.study.option_sheet.columns import Column
from pace_app.study.option_sheet.headings import ON, POWER, Role
from pace_app.study.option_sheet.keys import Key, Kind
from pace_app.study.option_sheet.values import switch_in, switch_word, value_of

_POWER_KEY = Key(POWER, Kind.NUMBER)


class Change(NamedTuple):
    """A value for a dotted key, and the cell that gives it. A station's key has ANY_NAME in place of the station."""

    cell: Cell
    key: str
    value: object
    station: str = ""  # as it was typed

    @property
    def last_word(self) -> str:
        return self.key.rpartition(".")[2]


def _is_switch_or_power(column: Column) -> bool:
    return column.heading.role == Role.STATION and column.heading.key.dotted == ON


def holds_numbers(column: Column) -> bool:
    """Return whether a column's cells are single numbers, whose digits can show the file's decimal mark."""
    return column.heading.role in (Role.COST, Role.STATION) or column.heading.key.kind == Kind.NUMBER


def refuse_doubtful_ones(columns: list[Column]) -> None:
    """Refuse a bare 1 under a station's name alone, if other such cells are powers, since it may then be 1 kW."""
    cells = [cell for column in filter(_is_switch_or_power, columns) for cell in column.cells if cell.amount]
    ones = [cell for cell in cells if switch_in(cell.text)]
    if ones and any(switch_in(cell.text) is None for cell in cells):
        raise ones[0].error(f"{quoted(ones[0].text)} could mean on, or 1 kW; write one of those")


def _switch_or_power(cell: Cell, column: Column, decimal_marks: set[str]) -> dict[str, object]:
    is_on = switch_in(cell.text) if _is_switch_or_power(column) else switch_word(cell.text)
    if is_on is not None:
        return {ON: is_on}
    if not cell.amount:
        raise ValueError(f"expected on, off or a power such as 5 kW, found {quoted(cell.text)}")
    power_kw = value_of(cell, _POWER_KEY, column.heading.unit, decimal_marks)
    if power_kw == 0:
        return {ON: False}
    return {POWER: power_kw, ON: True} if column.heading.role == Role.STATION else {POWER: power_kw}


def changes_in(cell: Cell, column: Column, decimal_marks: set[str]) -> list[Change]:
    """List what one of a column's cells changes. A blank changes nothing."""
    heading = column.heading
    if not cell.text or heading.role in (Role.NAME, Role.COST):
        return []
    with cell.blamed():
        if heading.role == Role.STATION or heading.key.dotted == POWER:
            values = _switch_or_power(cell, column, decimal_marks)
        else:
            values = {heading.key.dotted: value_of(cell, heading.key, heading.unit, decimal_marks)}
    return [Change(cell, key, value, heading.station) for key, value in values.items()]


@contextmanager
def blaming_one_of(changes: Sequence[Change]) -> Iterator[None]:
    """Turn an error that names a key into one that names the cell whose key is most like it."""
    try:
        yield
    except SettingError as error:
        words = error.key.lower().split(".")

        def likeness(change: Change) -> tuple[int, bool]:
            pairs = zip(change.key.lower().split("."), words, strict=False)
            shared = list(takewhile(lambda pair: pair[0] == pair[1], pairs))
            return len(shared), change.last_word == words[-1]

        nearest = max(changes, key=likeness)
        raise nearest.cell.error(error.cause if nearest.last_word == words[-1] else error) from None


def changed(scenario: Scenario, changes: Sequence[Change], first: Mapping[str, object] | None = None) -> Scenario:
    """Return a scenario with some changes, made together since one may need another, and after any `first` settings."""
    if not changes:
        return scenario
    with blaming_one_of(changes):
        return scenario.with_settings({**(first or {}), **{change.key: change.value for change in changes}})
