"""The controls that say what is asked of the logs."""

from collections.abc import Callable
from typing import get_args

from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from pace_app.analysis.logs import findings
from pace_app.base.errors import InputError, quoted
from pace_app.gui.widgets.inputs import Choice, NumberBox
from pace_app.gui.widgets.labels import plain_tip
from pace_app.gui.widgets.rows import row
from pace_app.models.renewal.lengths import Family


class QuestionForm(QFormLayout):
    """The controls for the bounds, the job's length and the model."""

    def __init__(self, changed: Callable[[], None], export: QWidget) -> None:
        super().__init__()
        self.bound = NumberBox(1e-4, 1e7, " m", 0.1)
        self.bound.setValue(findings.USUAL_BOUND_M)
        self.bound.setToolTip(plain_tip("The largest horizontal error that works. Or drag its red line. Default: 2 m."))
        self._others = QLineEdit(placeholderText="others, such as 1 3")
        self._others.setToolTip(plain_tip("Further bounds in metres, with spaces between them."))
        self._job = NumberBox(0.01, 1e6, " min")
        self._job.setValue(findings.USUAL_JOB_S / 60)
        self._job.setToolTip(plain_tip("A job gets through if every epoch in it works. Default: 10 min."))
        families = {family: f"{family.title()} runs" for family in reversed(get_args(Family))}
        self._model = Choice(families, lambda _: changed(), "The run lengths of the general model. Default: empirical.")
        self.skips_gaps = QCheckBox("Leave out missing epochs")
        self.skips_gaps.setToolTip(plain_tip("Default: they fail. Epochs with no fix fail either way."))
        controls = self.bound, self._others, self._job, self._model, self.skips_gaps
        for control, name in zip(controls, ("bound", "other bounds", "job", "model", "skip gaps"), strict=True):
            control.setObjectName(name)
            control.setAccessibleName(name)
        for signal in (
            self.bound.valueChanged,
            self._others.editingFinished,
            self._job.valueChanged,
            self.skips_gaps.clicked,
        ):
            signal.connect(lambda: changed())
        self.addRow("Bound", row(self.bound, self._others))
        self.addRow("Job", row(self._job, self._model))
        self.addRow(row(self.skips_gaps, None, export))

    def question(self) -> findings.LogQuestion:
        """Return the question that the controls describe, or raise InputError if the other bounds are invalid."""
        words = self._others.text().replace(";", " ").replace(", ", " ").replace(",", ".").split()
        try:
            bounds_m = [self.bound.value(), *map(float, words)]
            return findings.LogQuestion(bounds_m=bounds_m, job_s=60 * self._job.value(), model=self._model.value)
        except ValueError:
            found = quoted(self._others.text())
            raise InputError(f"Other bounds: expected metres above 0 with spaces between them, found {found}") from None
