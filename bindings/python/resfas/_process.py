"""What a JVM changes in its process, and how the host gets it back."""

from __future__ import annotations

import ctypes
import locale
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_POSIX = os.name == "posix"
# PyDLL keeps the GIL, which would cost more than these calls do.
_LIBC = ctypes.PyDLL(None) if _POSIX else ctypes.pythonapi
# Java code traps on purpose, at safepoints and null checks. The JVM passes other faults to the handler before it.
_FAULTS = {signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL, signal.SIGTRAP} if _POSIX else set()
# Room for any struct sigaction, whose first member is the handler.
_Action = ctypes.c_size_t * 32
_jvm_actions: dict[int, ctypes.Array[ctypes.c_size_t]] = {}


def isolate_thread() -> None:
    """Makes this thread, and those that it starts, leave signals to the host and compute as Java requires."""
    if _POSIX:
        signal.pthread_sigmask(signal.SIG_SETMASK, signal.valid_signals() - _FAULTS)
    if sys.platform == "linux":
        _LIBC.fesetenv(ctypes.c_void_p(-1))  # FE_DFL_ENV: no traps, no flushing, rounding to nearest


@contextmanager
def host_restored() -> Iterator[None]:
    """Gives back the locale and the signal handlers that the start of a JVM takes."""
    host_locale = locale.setlocale(locale.LC_ALL)
    before = {int(number): _action(number) for number in signal.valid_signals()} if _POSIX else {}
    # A profiler suspends threads by a signal, which the user must then give up by name.
    before.pop(int(os.environ.get("_JAVA_SR_SIGNUM", 0)), None)
    try:
        locale.setlocale(locale.LC_ALL, "C")  # JPype fails on a locale whose name Python cannot parse
        yield
    finally:
        locale.setlocale(locale.LC_ALL, host_locale)
        for number, action in before.items():
            now = _action(number)
            if now[0] != action[0] and number in _FAULTS:
                _jvm_actions[number] = now
            elif now[0] != action[0]:
                _LIBC.sigaction(number, action, None)


def require_fault_handler() -> None:
    """Raises if the host's handler for SIGSEGV would take the JVM's traps for crashes."""
    own = _jvm_actions.get(signal.SIGSEGV)
    if own is None or (present := _action(signal.SIGSEGV)[0]) == own[0]:
        return
    if present not in (signal.SIG_DFL, signal.SIG_IGN):
        raise RuntimeError(
            "a handler for SIGSEGV has replaced the JVM's, and a solve would crash. Install it before the first call "
            "of resfas, remove it (faulthandler.disable(), or PETSc's -no_signal_handler), or start Python with "
            "LD_PRELOAD=$JAVA_HOME/lib/libjsig.so"
        )
    restore_fault_handlers()


def restore_fault_handlers() -> None:
    """Installs the JVM's handlers again."""
    for number, action in _jvm_actions.items():
        _LIBC.sigaction(number, action, None)


def _action(number: int) -> ctypes.Array[ctypes.c_size_t]:
    action = _Action()
    _LIBC.sigaction(number, None, action)
    return action
