from tests import validation


def test_modes():
    figures = validation.mode_agreement()
    assert figures["matched share"] >= 0.97
    assert figures["found for each"] <= 1.15


def test_fields_along_real_paths():
    figures = validation.field_agreement()
    assert figures["median dB"] <= 0.15
    assert figures["median deg"] <= 1
    assert figures["90% dB"] <= 0.8
