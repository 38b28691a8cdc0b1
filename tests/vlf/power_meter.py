"""The power that the real mode sum carries, read on each side of every boundary."""

from contextlib import contextmanager

import numpy as np
import pytest

from pace_app.vlf import mode_sum
from pace_app.vlf.medium import GROUND_INDEX
from pace_app.vlf.mode_table import ADJOINT


def power_db(table, waveguide, amplitude):
    """Poynting's flux along the path, Re ∫ (Ey·Hz* − Ez·Hy*) dz. The solver's own check uses another measure."""
    modes = slice(*table.first_mode[waveguide // 4 :][:2])
    parts = table.profile[modes, 1 if waveguide & ADJOINT else 0].astype(float)
    profile = (parts[:, 0] + 1j * parts[:, 1]).reshape(len(parts), 3, -1)
    amplitude = amplitude[: len(parts)]
    ey, hy, ez = np.tensordot(amplitude, profile, 1)
    hz = (amplitude * GROUND_INDEX * table.sine[modes]) @ profile[:, 0]
    return 10 * np.log10(abs((ey @ hz.conj() - ez @ hy.conj()).real) + 1e-200)


@contextmanager
def metered():
    """Yield a list that gains the power in dB at the start and the end of each segment, for one path at one time."""
    sum_modes, readings = mode_sum._sum_modes, []

    def step_by_step(table, segments, built, waves, arrival):
        def step(row, length_km, begins_path, report):
            one = segments._replace(
                length_km=np.array([length_km]),
                begins_path=np.array([begins_path]),
                report=np.array([report]),
                waveguide=segments.waveguide[[row]],
                choice=segments.choice[[row]],
                check=segments.check[[row]],
            )
            sum_modes(table, one, built, waves, arrival)
            return power_db(table, waves.waveguide[0], waves.amplitude[0])

        for row, length_km in enumerate(segments.length_km):
            at_start = step(row, 0.0, segments.begins_path[row], -1)
            readings.append((at_start, step(row, length_km, 0, segments.report[row])))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mode_sum, "_sum_modes", step_by_step)
        yield readings


def greatest_gains_db(readings):
    """Return the most that one segment adds, and the most that the power ever stands above its least so far."""
    power = np.array(readings)
    in_order = power.ravel()
    return np.diff(power).max(), (in_order - np.minimum.accumulate(in_order)).max()
