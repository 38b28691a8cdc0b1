"""The mode solver and the mode sum against LWPC."""

from collections import defaultdict

import numpy as np
from scipy.optimize import linear_sum_assignment

from pace_app.vlf.waveguide_files import fields_csv, modes_csv
from tests.validation import REFERENCE, Figure, reference, rows


def mode_agreement():
    ours, theirs = defaultdict(list), defaultdict(list)
    for table, found in ((ours, rows(modes_csv(REFERENCE / "waveguides.csv"))), (theirs, reference("modes.csv"))):
        for row in found:
            table[row["id"]].append((row["attenuation_db_mm"], row["v_over_c"]))
    matched = expected = 0
    for guide, modes in theirs.items():
        close = np.array([
            [abs(v - our_v) <= 3e-4 and abs(a - our_a) <= max(0.1, 0.03 * a) for our_a, our_v in ours[guide]]
            for a, v in modes if a < 15
        ]).reshape(-1, len(ours[guide]))  # fmt: skip
        matched += close[linear_sum_assignment(close, maximize=True)].sum()
        expected += len(close)
    found = sum(a < 15 for modes in ours.values() for a, _ in modes)
    return [
        Figure("Share of the modes under 15 dB/Mm that match", matched / expected, at_least=0.97),
        Figure("Modes found for each of LWPC's", found / expected, 1.15),
    ]


def field_agreement(prefix="", step_km=500, phase_deg=1):
    ours = {(row["id"], row["range_km"]): row for row in rows(fields_csv(REFERENCE / f"{prefix}segments.csv", step_km))}
    pairs = [(ours[row["id"], row["range_km"]], row) for row in reference(f"{prefix}fields.csv")]
    amplitude = np.abs([a["amplitude_db"] - b["amplitude_db"] for a, b in pairs])
    phase = np.abs([(a["phase_deg"] - b["phase_deg"] + 180) % 360 - 180 for a, b in pairs])
    return [
        Figure("Median amplitude error, dB", np.median(amplitude), 0.15),
        Figure("90th percentile, dB", np.quantile(amplitude, 0.9), 0.8),
        Figure("Largest, dB", amplitude.max(), remark="poor"),
        Figure("Median phase error, degrees", np.median(phase), phase_deg),
    ]


def wide_band_agreement():
    return field_agreement("wide_", 100, 1.5)
