"""Opening whatever PACE saves: a scenario, a study, or an exported PNG. Each is recognised by its content."""

import io
import warnings
from collections.abc import Mapping
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.files import check_size, decoded, read_bytes
from pace_app.scenario.file import LIMIT_MB, parse_toml, scenario_from
from pace_app.scenario.scenario import Scenario
from pace_app.study.file import PNG_KEYWORD, is_study, study_from
from pace_app.study.study import Study

_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_PICTURE_LIMIT_MB = 100


def _embedded_text(data: bytes, path: Path) -> str:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=["PNG"]) as picture:
            text = picture.info.get(PNG_KEYWORD)
    except Exception as error:  # Pillow has several ways to report damage
        raise InputError(f"{path}: is a damaged PNG file, or its text is past the limit of {LIMIT_MB} MB") from error
    if not isinstance(text, str):
        raise InputError(f"{path}: holds no scenario; expected a PNG as PACE exported it, not saved again elsewhere")
    return str(text)


def read_document(path: Path, overrides: Mapping[str, object] | None = None) -> Study | Scenario:
    """Read the study or the scenario in a TOML file or an exported PNG.

    `overrides` are dotted keys to set in each scenario.
    """
    data = read_bytes(path, _PICTURE_LIMIT_MB)
    if data.startswith(_PNG_SIGNATURE):
        text = _embedded_text(data, path)
    else:
        check_size(len(data), path, LIMIT_MB)
        text = decoded(data, path)
    document = parse_toml(text, path)
    if is_study(document):
        return study_from(document, path, overrides)
    return scenario_from(document, path.parent, str(path), overrides)
