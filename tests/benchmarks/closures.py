"""The search for closures, as whole commands."""


def measure(report, command_passes):
    """The best of three runs, of which the first may have had to compile."""
    arguments = "plan close --set signal_model=random"
    report("pace plan close, random, all 218, once compiled", min(command_passes(arguments, {}) for _ in range(3)), 250)
