"""The export dialog's choices for a deck: which options get a slide of their own, and whether to say how sure it is."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from pace_app.gui.widgets.labels import plain_label, plain_tip
from pace_app.study.study import Study
from pace_app.systems.registry import can_ask
from pace_app.systems.system import Topic

_WIDTH_IN_DIGITS = 30
_CONTENTS = (
    "The preview sums up the file. That has a page each for the answer, the table, the plot, the small maps, each "
    "comparison and the assumptions."
)
_SURE_TIP = "Say whether the answer holds under other assumptions. On a fine grid, that can take minutes."


class DeckChoices(QWidget):
    """A tick for each option after the first, and one for the other assumptions."""

    def __init__(self, study: Study, changed: Callable[[], None]) -> None:
        """List a study's options. `changed` is called when the preview must be drawn again."""
        super().__init__()
        titles = study.titles
        reference, *self._keys = titles
        self._is_chosen = False  # by the user, so that the usual choice no longer applies
        self._label = plain_label(f"Compare with “{titles[reference][:40]}”, on a page each:", wrap=True)
        self._contents = plain_label(_CONTENTS, wrap=True)
        self._list, self._tries = QListWidget(), QCheckBox("Try other assumptions")
        self._list.setObjectName("compared")
        self._list.setAccessibleName("The options to compare with the first")
        self._list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for key in self._keys:
            item = QListWidgetItem(titles[key], self._list)
            item.setToolTip(plain_tip(titles[key]))
            item.setCheckState(Qt.CheckState.Unchecked)
        self._list.itemChanged.connect(self._take_choice)
        self._tries.setObjectName("try other assumptions")
        self._tries.setToolTip(plain_tip(_SURE_TIP))
        has_variants = can_ask(study.options[0].scenario, Topic.VARIANTS)
        self._tries.setChecked(has_variants)
        self._tries.setEnabled(has_variants)
        self._tries.clicked.connect(lambda: changed())
        self.setFixedWidth(_WIDTH_IN_DIGITS * self.fontMetrics().horizontalAdvance("0"))
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 0, 0)
        column.addWidget(self._contents)
        column.addWidget(self._tries)
        column.addWidget(self._label)
        column.addWidget(self._list, 1)

    @property
    def is_quick(self) -> bool:
        return not self._tries.isChecked()

    @property
    def compared(self) -> tuple[int, ...] | None:
        """The keys of the ticked options, or None until the user has changed a tick."""
        ticks = (self._list.item(row).checkState() == Qt.CheckState.Checked for row in range(len(self._keys)))
        return (
            tuple(key for key, is_ticked in zip(self._keys, ticks, strict=True) if is_ticked)
            if self._is_chosen
            else None
        )

    def _take_choice(self) -> None:
        self._is_chosen = True

    def offer_comparisons(self, is_offered: bool) -> None:
        for widget in (self._label, self._list):
            widget.setEnabled(is_offered)
        self._contents.setVisible(is_offered)

    def suggest(self, keys: Collection[int]) -> None:
        """Tick these options, unless the user has made a choice."""
        if not self._is_chosen:
            with QSignalBlocker(self._list):
                for row, key in enumerate(self._keys):
                    self._list.item(row).setCheckState(
                        Qt.CheckState.Checked if key in keys else Qt.CheckState.Unchecked
                    )
