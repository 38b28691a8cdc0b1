"""Every system's sets of kernels."""

from importlib import import_module
from importlib.util import find_spec

from pace_app.scenario.registry import SYSTEM_NAMES
from pace_app.systems.parts.kernels import KernelSet


def kernel_sets() -> list[KernelSet]:
    """List the `KERNEL_SETS` of each system that has a kernels.py. This does not load the compiler."""
    modules = [f"pace_app.systems.{name}.kernels" for name in SYSTEM_NAMES]
    return [each for module in modules if find_spec(module) for each in import_module(module).KERNEL_SETS]


def set_holding(kernel: str) -> KernelSet | None:
    """Return the set that a kernel belongs to, by the kernel's full dotted name."""
    return next((each for each in kernel_sets() if kernel.startswith(each.prefixes)), None)
