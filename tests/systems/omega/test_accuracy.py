import numpy as np
import pytest

from pace_app import InputError, Scenario, evaluate, load_scenario, save_scenario
from pace_app.base.work import CancelledError, silent
from pace_app.earth.report_cells import REPORT_CELLS
from pace_app.models.airway.collision import normal_density
from pace_app.models.omega.accuracy.phase_model import MEASURED_1988, phase_noise_cec
from pace_app.models.omega.network import OMEGA
from pace_app.presentation.omega.accuracy_plots import cell_errors, radius_sheet
from pace_app.presentation.omega.inspection import inspect_cell
from pace_app.presentation.panel import result_panel
from tests import literal

NMI_PER_CEC = 299_792.458 / (0.9974 * 10_200) / 100 / 1.852
LAT, LON = 12.0, -41.0
CELL = REPORT_CELLS.cell_at(LAT, LON)
HEADER = "lat,lon,station,frequency_khz,month,hour,bias_cec,sigma_cec\n"
SNR_DB = {"A": -17, "B": 5, "D": -12, "F": -22, "G": -15}
BIAS_CEC, SIGMA_CEC = np.array([12.0, -7, 3, 0, 9]), np.array([3.0, 9, 5, 12, 4])
BEARINGS = np.array([literal.bearing_deg(LAT, LON, *s.site[2:]) for s in OMEGA if s.site.id in SNR_DB])
U, S = [0.001] * 5, [0.00269, 0.00037 + 0.34569, 0.00024, 0.0003, 0.00061]


@pytest.fixture
def site(write):
    """One monitor with five signals, at one time in Liberia's maintenance month."""
    columns = "station,signal_db,cell,month,hour,frequency_khz,noise_db,noise_sigma_db,signal_sigma_db"
    rows = [f"{name},{snr},{CELL},2,6,10.2,0,5,2,1,1,-50,90" for name, snr in SNR_DB.items()]
    coverage = write(
        "c.csv", "\n".join([f"{columns},phase_deviation_cec,dominant_mode,long_path_db,terminator_deg", *rows])
    )
    measured = (f"{LAT},{LON},{n},10.2,2,6,{b},{s}\n" for n, b, s in zip(SNR_DB, BIAS_CEC, SIGMA_CEC, strict=True))
    accuracy = {"radius_nmi": 3, "phase_errors": write("p.csv", HEADER + "".join(measured))}
    return Scenario(coverage=coverage, months=2, hours=6, accuracy=accuracy)


@pytest.mark.parametrize("estimator", ["report", "unweighted", "weighted"])
@pytest.mark.parametrize("model", ["deterministic", "random-noise", "random"])
@pytest.mark.parametrize("limit", [None, 2])
def test_p_saa_is_equation_b_7_2(site, estimator, model, limit):
    margins, exact = {i: snr + 20 for i, snr in enumerate(SNR_DB.values())}, 0
    for chosen in literal.subsets(range(5)):
        i = sorted(chosen)
        if len(i) < 3 or (limit and literal.gdop(BEARINGS[i], "V") > limit):
            continue
        chance = {
            "deterministic": lambda only: literal.deterministic([k for k in margins if margins[k] > 0], only, U, S),
            "random-noise": lambda only: literal.random_noise(margins, 5, only, U, S),
            "random": lambda only: literal.random_signals(margins, [2] * 5, 5, only, U, S),
        }[model](chosen.__eq__)
        error = literal.position_error(BEARINGS[i], BIAS_CEC[i] * NMI_PER_CEC, SIGMA_CEC[i] * NMI_PER_CEC, estimator)
        exact += chance * literal.within_radius(3, *error)
    settings = {
        "accuracy.estimator": estimator,
        "signal_model": model,
        "gdop": limit and {"max": limit},
        "min_signals": 1,
    }
    result = evaluate(site.with_settings(settings))
    assert result.index == result.values[CELL] == pytest.approx(exact, abs=5e-5)


@pytest.mark.parametrize("estimator", ["unweighted", "weighted"])
def test_a_simulation_of_fixes(site, estimator):
    rng, draws = np.random.default_rng(1988), 400_000
    scenario = site.with_settings({"signal_model": "random", "accuracy.estimator": estimator, "gdop": {"max": 6}})
    picked = np.searchsorted(np.cumsum(np.array(S) / 0.999), rng.random(draws))
    snr = list(SNR_DB.values()) + 2 * rng.standard_normal((draws, 5)) - 5 * rng.standard_normal((draws, 1))
    usable = (snr > -20) & (rng.random((draws, 5)) > U) & (picked[:, None] != np.arange(5))
    ranges = (BIAS_CEC + SIGMA_CEC * rng.standard_normal((draws, 5))) * NMI_PER_CEC + rng.normal(0, 50, (draws, 1))
    h = np.column_stack([-np.cos(np.radians(BEARINGS)), -np.sin(np.radians(BEARINGS)), np.ones(5)])
    weight, masks, errors, biases = SIGMA_CEC ** -(estimator == "weighted"), usable @ 2 ** np.arange(5), [], []
    for mask in np.unique(masks):
        i = [k for k in range(5) if mask >> k & 1]
        if len(i) >= 3 and literal.gdop(BEARINGS[i], "V") <= 6:
            errors.append(np.linalg.lstsq(h[i] * weight[i, None], (ranges[masks == mask][:, i] * weight[i]).T)[0][:2].T)
            biases += [np.hypot(*errors[-1].mean(axis=0))] * len(errors[-1])
    radial, result = np.hypot(*np.concatenate(errors).T), evaluate(scenario)
    assert result.index == pytest.approx(np.sum(radial <= 3) / draws, abs=0.003)
    expected = [np.mean(biases), np.sqrt(np.mean(radial**2)), radial.mean(), *np.quantile(radial, [0.5, 0.95])]
    ours = [result.layer(name).values[CELL] for name in ("bias", "rms", "mean-radial", "cep", "radius-95")]
    assert ours == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("heading_deg", [0, 60, 90])
def test_the_track_separation_brings_k_to_its_limit(site, write, heading_deg):
    nowhere = write("p.csv", HEADER + f"{LAT},{LON},A,13.6,2,6,1,1")
    settings = {"accuracy.phase_errors": nowhere, "accuracy.phase_sigma_cec": 8, "airway.heading_deg": heading_deg}
    separation = evaluate(site.with_settings(settings)).layer("track-separation").values[CELL]
    across = np.array([-np.sin(np.radians(heading_deg)), np.cos(np.radians(heading_deg))])
    shares, variances = [], []
    for chosen in (c for c in literal.subsets([0, 1, 2, 4]) if len(c) >= 3):
        i = sorted(chosen)
        shares.append(literal.deterministic([0, 1, 2, 4], chosen.__eq__, U, S))
        covariance = literal.position_error(BEARINGS[i], [0] * len(i), [8 * NMI_PER_CEC] * len(i), "report")[1]
        variances.append(across @ covariance @ across + 0.25**2)
    shares = np.array(shares) / sum(shares)
    k = [
        shares @ normal_density(s, np.sqrt(np.add.outer(variances, variances))) @ shares
        for s in separation * np.array([0.99, 1.01])
    ]
    assert k[0] > 6e-4 > k[1]


def test_phase_noise_adds_to_a_modelled_spread_but_not_to_a_measured_one(site, write):
    assert evaluate(site.with_settings({"accuracy.phase_noise": True})).index == evaluate(site).index
    spreads = np.hypot(4, phase_noise_cec(np.array(list(SNR_DB.values())) + 36.0206))
    table = write(
        "q.csv", HEADER + "".join(f"{LAT},{LON},{n},10.2,2,6,0,{s}\n" for n, s in zip(SNR_DB, spreads, strict=True))
    )
    other_month = write("r.csv", HEADER + f"{LAT},{LON},A,10.2,3,6,1,1")
    noisy = site.with_settings({"accuracy": {"phase_errors": other_month, "phase_sigma_cec": 4, "phase_noise": True}})
    assert evaluate(noisy).index == pytest.approx(
        evaluate(site.with_settings({"accuracy": {"phase_errors": table}})).index
    )


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"signal_model": "random-noise", "maintenance": "off-air", "statistic": "min"},
        {"signal_model": "random", "gdop": {"measure": "S", "max": 1}, "weights": "asia", "area_weighted": True},
        {"min_signals": 5, "receivers": [{"availability": 0.8}, {"share": 2, "snr_db": -12}]},
    ],
)
def test_p_saa_grows_with_the_radius_up_to_p_sa(settings):
    base = Scenario(months=[6, 7], hours=[2, 9, 20], **settings)
    results = [evaluate(base.with_settings({"accuracy.radius_nmi": radius})) for radius in (0.5, 2, 8, 1e9)]
    assert np.diff([result.cell_times for result in results], axis=0).min() > -1e-9
    assert results[-1].cell_times == pytest.approx(evaluate(base).cell_times, abs=2e-5)
    curve = radius_sheet([evaluate(base)], silent).plots[0].curves[0]
    plotted = np.interp(np.log([0.5, 2, 8]), np.log(curve.x), curve.y)
    assert plotted == pytest.approx([result.index for result in results[:3]], abs=1e-3)


def test_the_1988_composite():
    scenario = Scenario(months=4, accuracy={"phase_errors": MEASURED_1988})
    result, liberia = evaluate(scenario), REPORT_CELLS.cell_at(6.305, -10.662)
    assert np.sum(~np.isnan(result.values)) == 4 and result.index == pytest.approx(np.nanmean(result.values))
    assert "composite over 4 monitor sites" in result.notices[0] and "576 of 672 path-times" in result.notices[1]
    assert inspect_cell(result, liberia).table.rows[1][3] == "too near (100%)"
    assert evaluate(scenario.with_settings({"stations.B.on": False})).values[liberia] == result.values[liberia]
    weights = np.arange(444) % 7 + 1.0
    weighted = np.nansum(result.values * weights) / weights[~np.isnan(result.values)].sum()
    assert evaluate(scenario.with_settings({"weights": weights})).index == pytest.approx(weighted)


def test_every_map_of_errors_says_where_they_come_from(site):
    plain = evaluate(Scenario(months=2, hours=6))
    assert "phase errors" not in result_panel(plain, "availability").source
    assert result_panel(plain, "cep").source == "Modelled coverage (empirical ionosphere), phase errors modelled"
    assert "phase errors measured (p.csv)" in result_panel(evaluate(site), "availability").source
    assert not plain.layer("bias").values[np.isfinite(plain.layer("bias").values)].any()  # no signed bias is invented


def test_without_a_fix_the_errors_are_infinite_and_nothing_is_nan():
    result = evaluate(Scenario(months=2, hours=6, min_signals=9, accuracy={}))
    assert result.index == 0 and all(np.isinf(result.layer(n).values).all() for n in ("rms", "cep", "track-separation"))
    assert cell_errors([result, result], 7, silent).table.rows[3] == ("Median error (CEP)", "∞", "∞")


def test_it_reports_progress_and_can_be_cancelled():
    def cancel(fraction):
        assert 0 < fraction < 0.5
        raise CancelledError

    with pytest.raises(CancelledError):
        evaluate(Scenario(accuracy={}), progress=cancel)


def test_the_table_is_found_beside_the_scenario(site, tmp_path):
    save_scenario(site, tmp_path / "s.toml")
    assert 'phase_errors = "p.csv"' in (tmp_path / "s.toml").read_text() and load_scenario(tmp_path / "s.toml") == site


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("12,-41,A,10.2,2,6,1,0", "line 2: sigma_cec"),
        ("12,-41,A,10.2,2,6,1,-3", "line 2: sigma_cec"),
        ("12,-41,A,10.2,2,24,1,3\n12,319,Norway,10.2,Feb,0,1,3", "line 3: duplicate row"),
        ("12,-41,A,10.2,2,6,1,3\n13,-41,B,10.2,2,6,1,3", "line 3: a second site in cell"),
    ],
)
def test_bad_phase_errors_are_refused(write, rows, message):
    with pytest.raises(InputError, match=rf"p\.csv, {message}"):
        evaluate(Scenario(accuracy={"phase_errors": write("p.csv", HEADER + rows)}))


@pytest.mark.parametrize("key", ["radius_nmi", "phase_sigma_cec"])
@pytest.mark.parametrize("value", [0, -1])
def test_a_radius_or_spread_that_is_not_positive_is_refused_by_name(key, value):
    with pytest.raises(InputError, match=rf"accuracy\.{key}: expected"):
        Scenario(accuracy={key: value})


@pytest.mark.parametrize("probability", [0.1, 0.68, 0.999])
def test_the_radius_at_any_probability_holds_that_share_of_the_fixes(probability):
    scenario, cell = Scenario(months=2, hours=[6, 18], radius_probability=probability), 120
    layer = evaluate(scenario).layer("radius")
    accurate, any_fix = (
        evaluate(scenario.with_settings({"accuracy.radius_nmi": r})) for r in (layer.values[cell], 1e8)
    )
    missed = 1 - accurate.values[cell] / any_fix.values[cell]
    assert missed == pytest.approx(1 - probability, rel=0.02) and layer.title.startswith(f"{100 * probability:g}% ")
