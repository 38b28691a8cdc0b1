"""Plots side by side on screen."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from pace_app.gui.widgets.plot_view import PlotView
from pace_app.presentation.plot import Plot


class PlotRow(QWidget):
    """Any number of plots side by side."""

    def __init__(self, prepare: Callable[[PlotView], None] | None = None) -> None:
        """Make an empty row. `prepare` is called with each new view, before it shows a plot."""
        super().__init__()
        self._prepare = prepare
        self.views: list[PlotView] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(2)

    def show_plots(self, plots: Sequence[Plot]) -> None:
        if [view.legend_place for view in self.views] != [plot.legend for plot in plots]:
            for view in self.views:
                view.hide()
                view.deleteLater()
            self.views = [PlotView(plot.legend) for plot in plots]
            for view in self.views:
                view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
                self._row.addWidget(view)
                if self._prepare:
                    self._prepare(view)
        for view, plot in zip(self.views, plots, strict=True):
            self._row.setStretchFactor(view, int(10 * plot.width))
            view.show_plot(plot)
