import sys

import pytest

from pace_app.base import folders

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it sets Linux's variables")


@pytest.fixture
def home(monkeypatch, tmp_path):
    for name in ("PACE_DATA_DIR", "PACE_CACHE_DIR", "XDG_DATA_HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    return tmp_path


def test_the_usual_folders_and_the_variables(home, monkeypatch):
    assert (folders.data_folder(), folders.cache_folder()) == (home / ".local/share/pace", home / ".cache/pace")
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "x"))
    monkeypatch.setenv("PACE_CACHE_DIR", str(home / "c"))
    assert (folders.data_folder(), folders.cache_folder()) == (home / "x/pace", home / "c")


def test_what_an_earlier_release_stored_elsewhere_is_still_found(home, monkeypatch):
    monkeypatch.setenv("LOCALAPPDATA", str(home / "windows"))  # as under WSL
    monkeypatch.setattr(folders.platformdirs, "user_cache_path", lambda *_, **__: home / "Library/Caches/pace")
    assert (folders.data_folder(), folders.cache_folder()) == (home / ".local/share/pace", home / "Library/Caches/pace")
    for earlier in ("windows/pace", ".cache/pace"):
        (home / earlier).mkdir(parents=True)
    assert (folders.data_folder(), folders.cache_folder()) == (home / "windows/pace", home / ".cache/pace")
