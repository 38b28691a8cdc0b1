import re
from pathlib import Path

import numpy as np
import pytest

from pace_app import InputError
from pace_app.models.gps.almanac import read_almanac
from pace_app.models.gps.orbits import orbits
from tests.validation import REFERENCE

SAMPLES = Path(__file__).parents[4] / "shared" / "samples" / "almanacs"
BOTH = pytest.mark.parametrize("name", ["made_up.alm", "made_up.al3"])


@BOTH
def test_the_health_of_each_satellite_is_read(name):
    assert [each.name for each in read_almanac(REFERENCE / name) if not each.is_healthy] == ["PRN 9"]


@pytest.mark.parametrize(
    ("name", "count", "unhealthy"),
    [("almyuma_01jan2020.txt", 31, [4]), ("test_input_yuma377.txt", 30, [5, 15]), ("test_input_sem387.txt", 30, [4])],
)
def test_published_almanacs(name, count, unhealthy):
    if not (SAMPLES / name).exists():
        pytest.skip("the public samples are not beside the project")
    satellites = read_almanac(SAMPLES / name)
    assert (len(satellites), [int(s.name[4:]) for s in satellites if not s.is_healthy]) == (count, unhealthy)


@BOTH
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.rstrip().replace("\n", "\r\n").encode(),
        lambda text: text.lower().encode("utf-16"),
        lambda text: ("My almanac\n\n" + text.replace("\n", " \n\n")).encode("utf-8-sig"),
        lambda text: re.sub(r"(\d)\.", r"\1,", text).encode(),
    ],
)
def test_as_people_save_it(name, saved, write):
    assert read_almanac(write("a.txt", saved((REFERENCE / name).read_text()))) == read_almanac(REFERENCE / name)


def test_a_record_from_across_the_week_rollover_is_carried_to_the_common_time(write):
    text = (REFERENCE / "made_up.alm").read_text()
    later = text.replace("319488.0000", "4096", 1).replace("   1023", "   0", 1)
    alone = read_almanac(write("one.alm", later.split("\n\n")[0]))
    together = read_almanac(write("all.alm", later))[:1]
    gap_s = 604_800 - 319_488 + 4096
    assert np.allclose(orbits(alone, np.zeros(1)).position_m, orbits(together, np.array([gap_s])).position_m)


@BOTH
def test_every_garbled_line_is_named(name, write):
    lines = (REFERENCE / name).read_text().split("\n")
    for number in range(3, 30):
        if lines[number - 1] and not lines[number - 1].startswith("*"):
            garbled = [*lines[: number - 1], lines[number - 1] + "x", *lines[number:]]
            with pytest.raises(InputError, match=f"line {number}:"):
                read_almanac(write("bad.txt", "\n".join(garbled)))


@BOTH
@pytest.mark.parametrize("kept", [3, 7, 19, 24])
def test_a_cut_file_is_refused(name, kept, write):
    with pytest.raises(InputError, match=r"line \d+: the file is cut short"):
        read_almanac(write("cut.txt", "\n".join((REFERENCE / name).read_text().split("\n")[:kept])))
