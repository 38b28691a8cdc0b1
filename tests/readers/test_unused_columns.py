"""A reader names any column that it does not use, unless that is only a label."""

import pytest

from pace_app.base.troubles import warn_once
from tests.readers.every_reader import READERS


@pytest.mark.parametrize("name", ["ground.csv", "outages.csv", "times.csv", "guides.csv", "coverage.csv", "phase.csv"])
def test_a_column_that_is_not_used_is_named(name, write, caplog):
    header, *rows = READERS[name].sample.decode().splitlines()
    warn_once.cache_clear()
    READERS[name].read(write(name, "\n".join([f"{header},Comment,Depth", *(f"{row},a,1" for row in rows)])))
    assert "'Depth'" in caplog.text and "Comment" not in caplog.text
