"""Maps as files, with the study that made them in their metadata."""

from collections.abc import Sequence
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.files import atomic_write, check_writable
from pace_app.figures.maps import map_page
from pace_app.study.panel import result_panel
from pace_app.study.result import Result
from pace_app.study.study_file import PNG_KEYWORD, Study, study_text
from pace_app.study.view import View

_STUDY_KEYS = {".png": PNG_KEYWORD, ".svg": "Description", ".pdf": "Subject"}
DEFAULT_DPI = 150


def check_destination(path: Path) -> None:
    if path.suffix.lower() not in _STUDY_KEYS:
        raise InputError(f"{path}: expected a name that ends in {', '.join(_STUDY_KEYS)}")
    check_writable(path)


def export_maps(results: Sequence[Result], path: Path, view: View | None = None) -> None:
    check_destination(path)
    view, suffix = view or View(), path.suffix.lower()
    panels = [result_panel(results[0], view.layer_a, "A" if len(results) == 2 else "")]
    panels += [result_panel(result, view.layer_b, "B", results[0]) for result in results[1:]]
    study = study_text(Study(results[0].scenario, results[-1].scenario, view), path.parent)
    data = map_page(panels, view).rendered(suffix[1:], DEFAULT_DPI, {_STUDY_KEYS[suffix]: study})
    with atomic_write(path) as stream:
        stream.write(data)
