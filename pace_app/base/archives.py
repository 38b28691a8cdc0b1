"""Zip archives from users: workbooks and compact coverage files."""

import io
import zipfile
from pathlib import Path

from pace_app.base.errors import InputError
from pace_app.base.files import MEGABYTE

UNPACKED_LIMIT_MB, MOST_MEMBERS = 200, 10_000
_DIRECTORY_ENTRY = b"PK\x01\x02"


def is_archive(data: bytes) -> bool:
    """Return whether the bytes start as a zip archive does."""
    return data.startswith(b"PK\x03\x04")


def checked_archive(data: bytes, path: Path) -> zipfile.ZipFile:
    """Open a zip archive from its bytes. Raise InputError if it is damaged or would unpack past the limits."""
    if data.count(_DIRECTORY_ENTRY) > MOST_MEMBERS:
        raise InputError(f"{path}: holds more than the limit of {MOST_MEMBERS:,} files")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{path}: is cut short or damaged ({error})") from error
    if sum(member.file_size for member in archive.infolist()) > UNPACKED_LIMIT_MB * MEGABYTE:
        raise InputError(f"{path}: would unpack to more than the limit of {UNPACKED_LIMIT_MB} MB")
    # Only with these two compression methods does zipfile stop unpacking at the size that an archive declares.
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in archive.infolist()):
        raise InputError(f"{path}: is damaged, or packed in an unusual way; expected zip's usual deflate")
    return archive
