"""What is kept between runs: recent files, the last state, and an autosave that outlives a crash."""

import secrets
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QStandardPaths, QTimer

from pace_app.base.errors import InputError
from pace_app.base.files import read_text, write_text
from pace_app.gui.workspace import Workspace
from pace_app.study.study_file import study_text

_AUTOSAVE_MS = 500
_MOST_RECENT = 8


def default_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation), "pace")


def _lock_for(autosave: Path) -> QLockFile:
    lock = QLockFile(str(autosave.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone, however old it is
    return lock


class Leftover(NamedTuple):
    path: Path
    is_from_crash: bool


class Memory(QObject):
    """Each running window has its own autosave, and holds a lock on it. A clean exit makes it the last state."""

    def __init__(self, workspace: Workspace, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._recent, self.last = folder / "recent.txt", folder / "last.pace"
        self._autosave = folder / f"autosave-{secrets.token_hex(4)}.pace"
        self._lock = _lock_for(self._autosave)
        self._is_touched = self._has_complained = False
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_MS)
        self._timer.timeout.connect(self._save)
        workspace.scenarios_changed.connect(self._touch)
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
                self._workspace.tell(f"Autosave and recent files are not being kept, so save your study. {error}")
            return False
        return True

    def _save(self) -> None:
        self._write(self._autosave, study_text(self._workspace.study, None))

    def close(self) -> None:
        self._timer.stop()
        if self._is_touched and self._write(self.last, study_text(self._workspace.study, None)):
            self._autosave.unlink(missing_ok=True)
        self._is_touched = False
        self._lock.unlock()

    def leftover(self) -> Leftover | None:
        """The newest autosave whose window has died, or else the last state."""
        with suppress(OSError):
            for path in sorted(self.last.parent.glob("autosave-*.pace"), key=lambda p: -p.stat().st_mtime):
                if path != self._autosave and (lock := _lock_for(path)).tryLock(0):
                    lock.unlock()
                    return Leftover(path, is_from_crash=True)
            if self.last.exists():
                return Leftover(self.last, is_from_crash=False)
        return None

    def settle(self, leftover: Leftover) -> None:
        """Once the user has answered, a crashed window's study is just the last state."""
        with suppress(OSError):
            leftover.path.replace(self.last)

    def recent_files(self) -> list[Path]:
        with suppress(InputError):
            return [Path(line) for line in read_text(self._recent, 1).splitlines()[:_MOST_RECENT] if line]
        return []

    def remember(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.absolute(), *self.recent_files()]))[:_MOST_RECENT]
        self._write(self._recent, "".join(f"{each}\n" for each in paths))
