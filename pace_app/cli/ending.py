"""How a command ends on bad input, an unexpected error or a signal."""

import errno
import logging
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

from pace_app.base.errors import InputError
from pace_app.base.troubles import LOGGER, log_unexpected
from pace_app.base.writing import remove_unfinished

_FAILED, _BAD_INPUT = 1, 2


def _stop(number: int, frame: object) -> NoReturn:
    """End the process at once, on a signal.

    KeyboardInterrupt would wait for the other threads, and an import or the compiler can swallow it.
    """
    remove_unfinished()
    with suppress(OSError):
        os.write(2, b"\n" if os.isatty(2) else b"")  # clear of the progress bar
    os._exit(128 + number)


def _fail(message: str, status: int) -> NoReturn:
    with suppress(OSError):
        print(f"pace: {message}", file=sys.stderr)
    sys.exit(status)


@contextmanager
def quiet_endings() -> Iterator[None]:
    """Turn any ending of a command into a message and an exit status, never a traceback.

    A closed pipe is left to click, which handles it.
    """
    notices = logging.StreamHandler()
    notices.setFormatter(logging.Formatter("Notice: %(message)s"))
    LOGGER.addHandler(notices)
    stops = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) != signal.SIG_IGN]
    before = {number: signal.signal(number, _stop) for number in stops}
    try:
        yield
    except InputError as error:
        _fail(str(error), _BAD_INPUT)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EFBIG) and not error.filename:
            sys.stdout = None  # or Python would try to flush it again
            _fail(f"the output cannot be written ({error.strerror})", _BAD_INPUT)
        _fail(log_unexpected(error), _FAILED)
    finally:
        LOGGER.removeHandler(notices)
        for number, handler in before.items():
            signal.signal(number, handler)
