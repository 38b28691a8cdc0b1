"""The window's size, folds and theme, which are kept from one run to the next."""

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
    """What layout.json holds. It is nobody's work, so one that cannot be read gives way to the defaults."""

    format: int = 1
    geometry: tuple[_Pixels, _Pixels, _Pixels, _Pixels] | None = None  # x, y, width and height
    is_maximised: bool = False
    has_sidebar: bool = True
    is_drawer_open: bool | None = None  # None leaves it to the room that the maps need
    drawer_px: _Pixels = 0  # as it was dragged, or 0 for what each tab needs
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
