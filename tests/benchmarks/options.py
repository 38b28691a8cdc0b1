"""Many options: the time to judge them, and the window's speed and memory with them."""

from itertools import count

from pace_app import Scenario, compare_options
from pace_app.study.requirement import Requirement
from pace_app.study.study import Study

_fresh = count(1)


def scenarios(how_many, **settings):
    """Options on the random model that no earlier call has given, so that nothing about them is remembered."""
    return [
        Scenario(
            name=f"Option {n}", signal_model="random", stations={"B": {"power_kw": 1 + next(_fresh) / 1000}}, **settings
        )
        for n in range(how_many)
    ]


def measure(report, median_passes):
    def passes(how_many, is_quick):
        return median_passes(lambda _: compare_options(scenarios(how_many), require=0.95, quick=is_quick), 3)

    ten = passes(10, True)
    report("ten options, random", ten, 80)
    report("    with all their variants", passes(10, False), 800)
    report("    the time for each of fifty, against each of ten", passes(50, True) / 5 / ten, 1.1, "times")


def _window_with(report, options):
    from tests.benchmarks.window import Bench

    bench = Bench(report, signal_model="random")
    bench.workspace.load(Study.of(options))
    bench.workspace.require(Requirement(index=0.95, place_value=0.9, share=0.9))
    tab = bench.window.details.options
    bench.until(lambda: tab.decision and tab.decision.trials)
    tab.show_page("Small maps")
    bench.until(lambda: not tab.is_behind)
    tab.show_page("Table")
    return bench


def _passes_to_show(bench, median_passes):
    def show(repeat):
        bench.workspace.show_option(1, 2 + repeat % 8)
        bench.until_mapped()

    return median_passes(show, 15)


def measure_window(report, median_passes, peak_megabytes):
    options = scenarios(50)
    options[-1] = options[-1].with_settings({"frequency_khz": 13.6})  # which needs two more coverages
    bench = _window_with(report, options)
    report("window, 50 options, putting one in a pane", _passes_to_show(bench, median_passes), 4)
    report("window, 50 options and their variants, peak memory", peak_megabytes(), 900, "MB")
    bench.window.shut_down()


def measure_fine_window(report, peak_megabytes):
    bench = _window_with(report, scenarios(10, grid_deg=2.5))
    report("window, ten options at 2.5° and their variants, peak memory", peak_megabytes(), 1600, "MB")
    bench.window.shut_down()
