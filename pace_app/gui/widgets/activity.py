"""A worker's progress, with a button to cancel it."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QWidget

from pace_app.gui.background.worker import Worker
from pace_app.gui.widgets.buttons import button
from pace_app.gui.widgets.labels import plain_label
from pace_app.gui.widgets.rows import row

_POLL_MS = 150


class Activity(QWidget):
    """The title and progress of a worker's current job, with a Cancel button. It stays hidden for quick jobs."""

    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._worker = worker
        self._title = plain_label()
        self._bar = QProgressBar()
        self._bar.setFixedSize(140, 14)
        self._bar.setTextVisible(False)
        self.cancel = button("Cancel", "Stop the work in progress", worker.cancel_all)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(row(self._title, self._bar, self.cancel))
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._show_progress)
        worker.activity_changed.connect(self._follow_worker)
        self.hide()

    def _follow_worker(self) -> None:
        if not self._worker.current:
            self._poll.stop()
            self.hide()
        elif not self._poll.isActive():
            self._poll.start()

    def _show_progress(self) -> None:
        job = self._worker.current
        self.setVisible(bool(job and not job.shows_own_progress))
        if job:
            self._title.setText(job.title)
            self._bar.setRange(0, 100 if job.fraction else 0)
            self._bar.setValue(int(100 * job.fraction))
