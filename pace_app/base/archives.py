"""Zip archives from users: workbooks and compact coverage files."""

import io
import zipfile
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.files import MEGABYTE


def is_archive(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def checked_members(data: bytes, path: Path, limit_mb: int) -> list[str]:
    """The names in an archive, which is refused if it would unpack past the limit."""
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{path}: is cut short or damaged ({error})") from error
    if sum(member.file_size for member in members) > limit_mb * MEGABYTE:
        raise InputError(f"{path}: would unpack to more than the limit of {limit_mb} MB")
    return [member.filename for member in members]
