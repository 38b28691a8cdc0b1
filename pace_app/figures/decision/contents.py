"""What a decision's deck and its report both hold."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pace_app.analysis.options.decision import Decision, Standing
from pace_app.base.work import Progress, stages
from pace_app.figures.decision.maps import Framing
from pace_app.figures.framing import is_in_view
from pace_app.presentation.slides.compared import compared_slide
from pace_app.presentation.slides.decision import answer_slide
from pace_app.presentation.slides.slide import Slide


class Contents(NamedTuple):
    """A decision, with the choices that its author has made for a deck or a report."""

    decision: Decision
    compared: Sequence[Standing]  # each is set against the reference
    framing: Framing
    headline: str  # in place of the answer's

    def opening(self) -> Slide:
        return answer_slide(self.decision, self.framing.of_options(self.decision), self.headline)

    def comparisons(self, progress: Progress) -> Iterator[tuple[Standing, Slide]]:
        """Yield each compared option with its slide. One pair is evaluated at a time, and no slide holds a result."""
        for standing, stage in zip(self.compared, stages(progress, len(self.compared)), strict=True):
            stage(0)
            yield standing, compared_slide(self.decision, standing, self.framing.of_change, is_in_view, stage)
