"""Compiling ahead of need, and the child process that does it."""

import os
import re
import subprocess
import sys

import pytest

from pace_app import Scenario
from pace_app.systems.ahead.child import Child, Errand

# In a process of its own, where no other test has called a kernel.
AFTER_THE_EXERCISES = """
import sys
from pace_app import Scenario, evaluate, fit_flare, signal
from pace_app.analysis.places import at_places
from pace_app.base.kernel_cache import KernelCache
from pace_app.coverage.radials import solve_radials
from pace_app.earth.places import Places
from pace_app.systems.ahead.kernel_sets import kernel_sets, set_holding
from pace_app.systems.omega.coverage_source import environment_of, transmitter_sites
import numpy as np

def signatures():
    modules = [module for name, module in sys.modules.items() if name.startswith("pace_app.")]
    values = [value for module in modules for value in vars(module).values() if type(value).__name__ == "CPUDispatcher"]
    return {f"{k.__module__}.{k.__name__}": len(k.signatures) for k in values if isinstance(k._cache, KernelCache)}

for kernels in kernel_sets():
    before = signatures()
    kernels.exercise()
    called = [name for name, count in signatures().items() if count > before.get(name, 0)]
    assert called and all(set_holding(name) is kernels for name in called), (kernels.title, called)
exercised = signatures()
assert all(map(set_holding, exercised))

for settings in ({}, {"gdop": {"max": 2}}, {"network": "today"}, {"accuracy": {"phase_sigma_cec": 5}}):
    evaluate(Scenario(signal_model="random", months=2, hours=[1, 2], **settings))
evaluate(Scenario(months=2, hours=[1, 2], weights="europe")).layer("bias")
at_places(Scenario(system="gps", gps={"satellite_outage_probability": 0.01}), Places([1, 2], [3, 4]))
signal("NAA", (45, -60), ["2024-01-01T00:00", "2024-01-01T12:00"])
fit_flare("NAA", (45, -60), "2024-06-01T16:00", 2, 20)
solve_radials(transmitter_sites(Scenario())[:1], np.array([[3, 0, 2]]), [2], environment_of(Scenario()), float)
assert signatures() == exercised, signatures()
print(len(exercised))
"""


def test_the_exercises_compile_every_kernel_as_real_work_calls_it(pytestconfig):
    sources = (pytestconfig.rootpath / "pace_app").rglob("*.py")
    in_the_source = sum(
        len(re.findall(r"^@\w*kernel$", path.read_text(encoding="utf-8"), re.MULTILINE)) for path in sources
    )
    assert int(subprocess.check_output([sys.executable, "-c", AFTER_THE_EXERCISES])) == in_the_source


def test_a_child_does_its_errand_and_a_scenario_with_a_bad_file_is_no_error(write):
    assert Child(Errand(("the random model",), (Scenario(ground=write("ground.csv", "?")),))).wait()


@pytest.mark.skipif(sys.platform != "linux", reason="it reads Linux's priorities")
def test_idle_work_has_the_lowest_priority_and_can_be_stopped(cache):
    child = Child(Errand((), (Scenario(),)), is_idle_work=True)
    policy = os.sched_getscheduler(child.process.pid)
    child.stop()
    assert not child.wait() and policy == os.SCHED_IDLE


def test_a_child_ends_when_its_parent_has_gone(cache):
    child = Child(Errand((), (Scenario(),)))
    with pytest.raises(subprocess.TimeoutExpired):
        child.process.wait(0.3)
    child.process.stdin.close()  # as the system does when the parent dies
    assert not child.wait() and len(list(cache.glob("radials-*"))) < 36


def test_a_child_that_cannot_start_has_simply_failed(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    child = Child(Errand(()))
    assert not child.wait() and not child.is_running
    child.stop()
