import pytest

from pace_app.earth import sphere
from tests.validation import NOT_CHECKED, Figure, flares, gps, measurements, recordings
from tests.validation.table import GROUPS, table_of


def assert_all_hold(title, figures):
    for figure in figures:
        if figure.name == NOT_CHECKED:
            pytest.skip(figure.remark)
    assert figures and all(figure.holds for figure in figures), str(table_of(title, figures))
    assert any(figure.at_most is not None or figure.at_least is not None for figure in figures), "nothing could fail"


@pytest.mark.parametrize("title", [title for title, group in GROUPS.items() if group is not gps.largest_mmu])
def test_each_tolerance_holds(title):
    assert_all_hold(title, GROUPS[title]())


def test_the_largest_mmu_has_no_tolerance_so_it_must_be_the_figure_in_the_manual(pytestconfig):
    (figure,) = gps.largest_mmu()
    manual = (pytestconfig.rootpath / "docs" / "validation.md").read_text(encoding="utf-8")
    (row,) = (line for line in manual.splitlines() if figure.name in line)
    assert f"**{figure.value:.0%}**" in row


def test_the_1988_errors_by_day_and_night_have_no_tolerance_so_they_must_be_those_in_the_manual(pytestconfig):
    manual = (pytestconfig.rootpath / "docs" / "validation.md").read_text(encoding="utf-8").replace("*", "")
    split = [figure for figure in measurements.measured_snr_agreement() if figure.remark.endswith(" hours")]
    assert len(split) == 15
    for first in range(0, len(split), 3):
        figures = split[first : first + 3]
        hours = ", ".join(figure.remark.removesuffix(" hours") for figure in figures)
        errors = " | ".join(f"{figure.value:+.1f} dB" for figure in figures).replace("-", "−")
        path = figures[0].name.split(", ")[1] if first else "All four"
        assert f"| {path} | {hours} | {errors} |" in manual
    sunlit, _, dark = split[:3]
    readme = " ".join((pytestconfig.rootpath / "README.md").read_text(encoding="utf-8").split())
    assert f"{-sunlit.value:.1f} dB on sunlit paths and {-dark.value:.1f} dB on dark ones" in readme


@pytest.mark.parametrize(
    ("sun_lon_deg", "light"), [(20, "sunlit"), (89, "sunlit"), (91, "mixed"), (137, "mixed"), (139, "dark")]
)
def test_a_path_is_sunlit_or_dark_only_if_all_of_it_is(sun_lon_deg, light):
    """On the equator, with the sun over it, a zenith angle is a difference in longitude."""
    start, end, sun = (sphere.unit_vector([0], [lon_deg]) for lon_deg in (0, 40, sun_lon_deg))
    assert measurements._light_on(sphere.Arc.between(start, end), sun) == [light]


@pytest.mark.parametrize(
    "group",
    [
        recordings.day_curve_agreement,
        recordings.twilight_fit,
        recordings.flare_agreement,
        recordings.night_less_day,
        flares.flux_slopes,
    ],
)
def test_recorded_days_are_skipped_without_their_files(group, monkeypatch, tmp_path):
    monkeypatch.setattr(recordings, "FOLDER", tmp_path)
    with pytest.raises(pytest.skip.Exception, match=r"needs day_curves\.csv"):
        assert_all_hold("", group())


@pytest.mark.parametrize("figure", [Figure("", 2, 1), Figure("", 1, at_least=2), Figure("", float("nan"), 1)])
def test_a_miss_is_printed_as_one(figure):
    assert "MISSED" in str(table_of("", [figure]))
