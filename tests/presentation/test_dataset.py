import sys

import numpy as np
import pytest
import xarray

from pace_app import Scenario, evaluate, evaluate_at

GPS = Scenario(system="gps")
CASES = {
    ("month", "hour", "cell"): lambda: evaluate(Scenario(months=[2, 8], hours=[6, 24], area_weighted=True)),
    ("hour", "lat", "lon"): lambda: evaluate(GPS.with_settings({"grid_deg": 5, "extent": [-70, -50, 170, -160]})),
    ("hour", "cell"): lambda: evaluate_at(GPS, ["Reykjavík", "Perth", (-70, 20)]),
}


@pytest.mark.filterwarnings("ignore:numpy.ndarray size changed")  # netCDF4's, as it is imported
@pytest.mark.parametrize("dimensions", CASES, ids=" ".join)
def test_the_labels_lead_to_the_results_own_figures_after_saving(dimensions, tmp_path):
    result = CASES[dimensions]()
    result.to_xarray().to_netcdf(tmp_path / "saved.nc")
    data = xarray.load_dataset(tmp_path / "saved.nc")
    assert data.identical(result.to_xarray()) and data.availability.dims == dimensions
    for cell in (0, 2, len(result.values) - 1):
        there = data.where((data.lat == result.lat[cell]) & (data.lon % 360 == result.lon[cell] % 360))
        assert there.value.sum() == result.values[cell]
        assert there.availability.sel(hour=24).sum() == pytest.approx(result.cell_times[:, -1, cell].sum())
    assert data.availability.weighted(data.index_weight).mean() == pytest.approx(data.attrs["index"])
    assert data.attrs["index"] == result.index and "Modelled" in data.attrs["source"]
    if "name" in data.coords:
        assert data.name.values[1] == "Perth" and "'Perth' is taken as" in data.attrs["notices"]
        assert "Globe" not in data.attrs["conditions"]


def test_changing_the_dataset_leaves_the_result():
    result = evaluate(Scenario(months=2))
    result.to_xarray().availability[:] = 0
    assert np.any(result.cell_times)


def test_without_xarray_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "xarray", None)
    with pytest.raises(ImportError, match=r"pip install .pace-workstation\[xarray\]"):
        evaluate(Scenario(months=2)).to_xarray()
