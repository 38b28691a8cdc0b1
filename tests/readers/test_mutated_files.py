import io
import re
import zipfile
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pace_app import InputError
from tests.readers.every_reader import READERS

WORDS = st.sampled_from(
    [
        *(b"", b"0", b"-1", b"nan", b"inf", b"-inf", b"1e308", b"1e-320", b"9" * 400, b"9" * 5000, b"0x" + b"f" * 5000),
        *(b"true", b"[]", b"{}", b"[[1]]", b'"', b'""', b"\0", b"\n", b"\r", b",", b";", b"<", b"&", b"\xff\xfe"),
        *(text.encode() for text in ("²", "٣", "é", "1979-05-27", "25:61:61", "../x", "\u2028")),
    ]
)
MUTATIONS = st.tuples(
    st.sampled_from(["word", "word", "word", "overwrite", "insert", "cut", "drop line", "repeat line"]),
    st.integers(0, 9999).map(lambda n: n * 0.6180339887 % 1),  # spread over the file, though hypothesis likes 0
    WORDS | st.binary(min_size=1, max_size=4),
)
NUMBERS = count()


def mutated(data, how, where, patch):
    if how in ("overwrite", "insert", "cut"):
        start = int(where * len(data))
        end = {"overwrite": start + len(patch), "insert": start, "cut": len(data)}[how]
        return data[:start] + (b"" if how == "cut" else patch) + data[end:]
    if not (parts := list(re.finditer(rb"[\w.+-]+" if how == "word" else rb".*\n", data))):
        return data
    part = parts[int(where * len(parts))]
    return (
        data[: part.start()] + {"word": patch, "drop line": b"", "repeat line": 2 * part[0]}[how] + data[part.end() :]
    )


def with_a_member_mutated(data, number, mutations):
    """Or the archive's checksums would hide what is inside from the test."""
    archive, stream = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for n, name in enumerate(archive.namelist()):
            content = archive.read(name)
            for mutation in mutations if n == number % len(archive.namelist()) else ():
                content = mutated(content[:4000], *mutation) + content[4000:]
            copy.writestr(name, content)
    return stream.getvalue()


@pytest.mark.parametrize("name", READERS)
def test_the_sound_file_is_read(write, name):
    assert READERS[name].read(write(name, READERS[name].sample)) is not None


@pytest.mark.parametrize("name", READERS)
@settings(max_examples=settings().max_examples * 3 // 2)
@given(mutations=st.lists(MUTATIONS, min_size=1, max_size=3), member=st.none() | st.integers(0, 99))
def test_a_mutated_file_gives_a_result_or_an_error_that_names_it(write, name, mutations, member):
    read, data = READERS[name]
    if member is not None and data.startswith(b"PK"):
        data = with_a_member_mutated(data, member, mutations)
    else:
        for mutation in mutations:
            data = mutated(data, *mutation)
    path = write(f"{next(NUMBERS)}-{name}", data)
    try:
        read(path)
    except InputError as error:
        assert path.name in str(error) and len(str(error)) < 1000
    path.unlink()
