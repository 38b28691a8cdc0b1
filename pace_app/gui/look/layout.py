"""The window's size, its open and folded parts, and its theme, which are kept from one run to the next."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

from pydantic import BaseModel, Field, ValidationError

from pace_app.base.errors import InputError
from pace_app.base.files import read_text
from pace_app.base.writing import write_text
from pace_app.gui.look.theme import ThemeName

_Pixels = Annotated[int, Field(ge=-100_000, le=100_000)]


class WindowLayout(BaseModel):
    """The contents of layout.json. It holds none of the user's work, so the defaults replace an unreadable file."""

    format: int = 1
    geometry: tuple[_Pixels, _Pixels, _Pixels, _Pixels] | None = None  # x, y, width and height
    is_maximised: bool = False
    has_sidebar: bool = True
    is_drawer_open: bool | None = None  # None opens it only if the maps leave enough room
    drawer_px: _Pixels = 0  # the height that the user dragged it to, or 0 for each tab's own height
    open_sections: dict[str, bool] = {}
    theme: ThemeName = "desktop"


def read_layout(path: Path) -> WindowLayout:
    with suppress(InputError, ValidationError):
        return WindowLayout.model_validate_json(read_text(path, 1))
    return WindowLayout()


def write_layout(layout: WindowLayout, path: Path) -> None:
    with suppress(InputError, OSError):  # the autosave has already said that the folder cannot be written
        path.parent.mkdir(parents=True, exist_ok=True)
        write_text(path, layout.model_dump_json(indent=1))
