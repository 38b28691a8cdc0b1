"""Omega's index as the chances of the sets of usable signals, averaged over its places and times."""

import numpy as np

from pace_app.base.arrays import Floats
from pace_app.base.work import Progress, each_on_all_cores
from pace_app.scenario.scenario import Scenario
from pace_app.systems import statistics
from pace_app.systems.omega.solution import OmegaSolution, block_places
from pace_app.systems.parts.solution import Solution


class OmegaSplit:
    """The `Split` of a VLF network. That protocol describes the methods."""

    def holds(self, scenario: Scenario) -> bool:
        return scenario.gdop is None and scenario.accuracy is None

    def usable_sets(self, solution: Solution, progress: Progress) -> Floats:
        assert isinstance(solution, OmegaSolution)
        months, place_weights = solution.case.scenario.months, solution.case.index_weights
        has_data = ~np.isnan(solution.cell_times)
        # Each time counts alike, and shares its part among the places that have data then.
        time_totals = np.array([in_month @ place_weights for in_month in has_data])
        time_scales = np.nan_to_num(statistics.ratio(np.ones(time_totals.shape), time_totals))
        time_scales /= np.count_nonzero(time_totals)

        def of_piece(piece: tuple[int, int]) -> Floats:
            block, row = piece
            places = block_places(block)
            weights = has_data[row, :, places] * place_weights[places] * time_scales[row, :, None]
            return solution.models[block].usable_sets(months[row], weights)

        blocks = [block for block in range(len(solution.models)) if place_weights[block_places(block)].any()]
        pieces = [(block, row) for block in blocks for row in range(len(months))]
        total = np.zeros(1 << len(solution.models[0].stations))
        for chances in each_on_all_cores(of_piece, pieces, progress):
            total += chances
        return total
