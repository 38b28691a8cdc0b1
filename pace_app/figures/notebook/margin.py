"""The room above or below some axes, as a page that moves with them when their figure is laid out again."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation, Transform

from pace_app.figures.colours import INK
from pace_app.figures.page import Page, font


def inches_from(axes: Axes, x: float, y: float, transform: Transform) -> Transform:
    """Return the transform of inches to the right of a point and above it, which follows the point if it moves."""
    return axes.figure.dpi_scale_trans + ScaledTranslation(x, y, transform)  # type: ignore[arg-type]


class Margin(Page):
    """A page that is centred on some axes, and rests on their top or hangs from their foot.

    All that is put on it is drawn at `scale` times its size.
    """

    def __init__(self, axes: Axes, width_in: float, height_in: float, scale: float, is_above: bool) -> None:
        # A page of its own would make a figure, and this one is part of the axes' figure.
        self.width_in, self.height_in, self._scale = width_in, height_in, scale
        from_edge = inches_from(axes, 0.5, 1 if is_above else 0, axes.transAxes)
        box_in = -width_in / 2, 0 if is_above else -height_in, width_in, height_in
        self._paper = axes.inset_axes(tuple(scale * each for each in box_in), transform=from_edge)  # type: ignore[arg-type]
        self._paper.set(xlim=(0, width_in), ylim=(height_in, 0), xticks=[], yticks=[], frame_on=False, navigate=False)

    def text(self, x_in: float, y_in: float, text: str, size_pt: float, bold: bool = False, **style: Any) -> None:
        style = {"color": INK, "fontproperties": font(size_pt * self._scale, bold), "parse_math": False, **style}
        self._paper.text(x_in, y_in + size_pt / 72, text, **style)

    def axes(self, x_in: float, y_in: float, width_in: float, height_in: float, **options: Any) -> Axes:
        foot = 1 - (y_in + height_in) / self.height_in
        box = x_in / self.width_in, foot, width_in / self.width_in, height_in / self.height_in
        inset = self._paper.inset_axes(box, navigate=False, **options)
        inset.grid(False)  # whatever the user's style
        return inset

    def scale_ticks(self) -> None:
        """Bring the ticks' labels to the page's scale, once all its axes are drawn."""
        for inset in self._paper.child_axes:
            for label in inset.get_xticklabels()[:1]:
                inset.tick_params(labelsize=float(label.get_fontsize()) * self._scale)
