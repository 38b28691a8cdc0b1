"""What is kept between runs: recent files, the last state, and an autosave that outlives a crash."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer

from pace_app.base.errors import InputError
from pace_app.base.files import read_text
from pace_app.base.writing import write_text
from pace_app.gui.state.workspace import Workspace
from pace_app.scenario.file import LIMIT_MB, parse_toml
from pace_app.study.file import study_from, study_text

_AUTOSAVE_MS = 500
_MOST_RECENT = 8


def _lock_for(autosave: Path) -> QLockFile:
    lock = QLockFile(str(autosave.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone, however old it is
    return lock


def _is_abandoned(autosave: Path) -> bool:
    """Return whether the window that wrote an autosave has died, so that no process holds its lock.

    On a full disk no lock can be made, so only a failure because the lock is held counts as a live window.
    """
    lock = _lock_for(autosave)
    is_free = lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError
    lock.unlock()
    return is_free


def _fault_in(study: Path) -> str:
    """Return what is wrong with an autosave, or "". The view is written last, so a file without one was cut short."""
    try:
        document = parse_toml(read_text(study, LIMIT_MB), study.name)
        study_from(document, study)
    except InputError as error:
        return str(error).removeprefix(str(study.parent) + os.sep)
    return "" if document.get("view") else "it is cut short"


class Leftover(NamedTuple):
    """A study that an earlier window left behind."""

    path: Path
    is_from_crash: bool


class Memory(QObject):
    """The window's autosave, its last state and its recent files.

    Each running window has its own autosave, and holds a lock on it. A clean exit makes it the last state.
    """

    def __init__(self, workspace: Workspace, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._recent, self.last = folder / "recent.txt", folder / "last.pace"
        self._autosave = folder / f"autosave-{secrets.token_hex(4)}.pace"
        self._lock = _lock_for(self._autosave)
        self._is_touched = self._has_complained = False
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._save)
        workspace.history_changed.connect(self._touch)
        workspace.view_changed.connect(self._save_soon)

    def _touch(self) -> None:
        self._is_touched = True
        self._save_soon()

    def _save_soon(self) -> None:
        if self._is_touched and not self._timer.isActive():
            self._timer.start()

    def _write(self, path: Path, text: str) -> bool:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if path == self._autosave and not self._lock.isLocked():
                self._lock.tryLock(0)
            write_text(path, text)
        except (InputError, OSError) as error:
            if not self._has_complained:
                self._has_complained = True
                self._workspace.warn(f"Autosave and recent files are not being kept, so save your study. {error}")
            return False
        self._has_complained = False
        return True

    def _save(self) -> None:
        self._write(self._autosave, study_text(self._workspace.study, None))

    def close(self) -> None:
        """Save the study as the last state if it was changed, then remove the autosave and release its lock."""
        self._timer.stop()
        if self._is_touched and self._write(self.last, study_text(self._workspace.study, None)):
            self._autosave.unlink(missing_ok=True)
        self._is_touched = False
        self._lock.unlock()

    def _set_aside(self, path: Path, what: str, fault: str) -> None:
        """Rename a damaged file. It may hold something that can be rescued by hand, or by a newer release."""
        kept = path.with_name(f"{path.name}.{secrets.token_hex(2)}.damaged")
        try:
            path.replace(kept)
        except OSError:
            kept = path
        self._workspace.warn(f"{what} is damaged ({fault}). Your saved files are safe. It is kept as {kept}")

    def leftover(self) -> Leftover | None:
        """Return the newest readable autosave whose window has died, or else the last state, or else None.

        Damaged files met on the way are renamed, with a warning.
        """
        with suppress(OSError):
            autosaves = sorted(self.last.parent.glob("autosave-*.pace"), key=lambda path: -path.stat().st_mtime)
            for path in (*autosaves, self.last):
                is_from_crash = path != self.last
                if path == self._autosave or not (_is_abandoned(path) if is_from_crash else path.exists()):
                    continue
                if not (fault := _fault_in(path)):
                    return Leftover(path, is_from_crash)
                self._set_aside(
                    path, "An autosave from a crash" if is_from_crash else "The study from last time", fault
                )
        return None

    def settle(self, leftover: Leftover) -> None:
        """Turn a crashed window's autosave into the last state, once the user has restored or declined it."""
        with suppress(OSError):
            leftover.path.replace(self.last)

    def recent_files(self) -> list[Path]:
        if not os.path.exists(self._recent):  # noqa: PTH110, since Path.exists raises in an unreadable folder
            return []
        with suppress(InputError):
            paths = [Path(line) for line in read_text(self._recent, 1).splitlines() if line]
            if all(path.is_absolute() for path in paths):
                return paths[:_MOST_RECENT]
        self._set_aside(self._recent, "The list of recent files", "it is not a list of files")
        return []

    def remember(self, path: Path) -> None:
        """Put a file at the top of the recent files."""
        paths = list(dict.fromkeys([path.absolute(), *self.recent_files()]))[:_MOST_RECENT]
        self._write(self._recent, "".join(f"{each}\n" for each in paths))
