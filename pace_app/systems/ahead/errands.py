"""What a child process does, and the launcher's compiling of every kernel."""

import os
import pickle
import sys
import threading
import time
from contextlib import suppress
from typing import BinaryIO

from pace_app.base.errors import InputError
from pace_app.base.troubles import log_unexpected
from pace_app.base.work import NotCompiledError, compiling_allowed, on_all_cores, silent
from pace_app.base.writing import remove_unfinished
from pace_app.systems.ahead.child import Child, Errand
from pace_app.systems.ahead.kernel_sets import kernel_sets
from pace_app.systems.parts.kernels import KernelSet
from pace_app.systems.registry import every_system, system_of


def _compile_to_disk(kernels: KernelSet) -> bool:
    """Compile a set of kernels unless they are on disk already. Return False at once if they cannot be kept."""
    try:
        with compiling_allowed(False):
            kernels.exercise()
    except NotCompiledError as lack:
        if not lack.can_be_kept:
            return False
        kernels.exercise()
    return True


def _run(errand: Errand) -> bool:
    by_title = {each.title: each for each in kernel_sets()}
    are_kept = [_compile_to_disk(by_title[title]) for title in errand.kernel_titles]
    for system in every_system().values():
        scenarios = [each for each in errand.scenarios if system_of(each) is system]
        if scenarios and system.preparation:
            with suppress(InputError):  # the window says what is wrong, when the answer is asked for
                system.preparation.for_anywhere(scenarios, silent)
    return all(are_kept)


def _taken_standard_input() -> BinaryIO:
    """Return standard input under another number. Windows cannot load some libraries while a read of it is waiting."""
    pipe = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return pipe


def _end_with_parent(pipe: BinaryIO) -> None:
    with suppress(OSError):
        os.read(pipe.fileno(), 1)  # nothing more is sent, so this returns when the parent has gone, however it went
    remove_unfinished()
    os._exit(1)


def run_errand() -> None:
    """Do the errand that the parent process sends, and exit with 0 if all of it was done."""
    pipe = _taken_standard_input()
    errand = pickle.load(pipe)
    threading.Thread(target=_end_with_parent, args=(pipe,), daemon=True).start()
    is_done = False
    try:
        is_done = _run(errand)
    except Exception as error:
        log_unexpected(error)
    os._exit(0 if is_done else 1)  # an ordinary exit would close the pipe, which on Windows waits for the read


def compile_all() -> None:
    """Compile every set of kernels, a process to each core, and say so as each is done. Exit with 1 if any failed."""
    every_set, started_s, finished = kernel_sets(), time.monotonic(), list[str]()

    def compile_and_say(kernels: KernelSet) -> bool:
        is_kept = Child(Errand((kernels.title,))).wait()
        finished.append(kernels.title)
        outcome = "Compiled" if is_kept else "Could not compile and keep"
        count = f"{len(finished)} of {len(every_set)}"
        sys.stderr.write(f"  {time.monotonic() - started_s:4.0f} s  {outcome} {kernels.title} ({count})\n")
        return is_kept

    sys.exit(0 if all(on_all_cores(compile_and_say, every_set)) else 1)
