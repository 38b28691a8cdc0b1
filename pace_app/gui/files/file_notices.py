"""What a reader had to say of a file, shown above the maps for as long as it is true of the study."""

from collections.abc import Callable, Sequence
from pathlib import Path

from pace_app.base.words import capitalised, sentences
from pace_app.gui.state.values import Offer
from pace_app.gui.state.workspace import Workspace


def notices_text(path: Path, notices: Sequence[str]) -> str:
    """Join a file's notices, with its name once at the start and not before each."""
    prefix = f"{path.name}: "
    return prefix + sentences(
        *(capitalised(notice.removeprefix(prefix)) if notice.startswith(prefix) else notice for notice in notices)
    )


class FileNotices:
    """One offer about a file, which is withdrawn once an edit or Undo takes that file out of the study."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._offer: Offer | None = None
        self._is_in_use: Callable[[], bool] = lambda: False
        workspace.history_changed.connect(self._check)

    def show(self, offer: Offer | None, is_in_use: Callable[[], bool]) -> None:
        """Show an offer in place of the last one. With None, only withdraw that."""
        self._withdraw()
        self._offer, self._is_in_use = offer, is_in_use
        self.show_again()

    def show_again(self) -> None:
        """Bring back an offer whose button led to a dialog that was cancelled."""
        if self._offer:
            self._workspace.make_offer(self._offer)

    def _withdraw(self) -> None:
        self._workspace.withdraw_offer(self._offer)
        self._offer = None

    def _check(self) -> None:
        if not self._is_in_use():
            self._withdraw()
