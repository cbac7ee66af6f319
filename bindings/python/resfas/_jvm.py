"""Takes calls, arrays, settings and errors across to the JVM and back."""

from __future__ import annotations

import functools
import sys
import threading
import weakref
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._lifetime import forked, java_class, java_objects, require_usable
from ._worker import Worker, current_worker, run

Floats = NDArray[np.float64]
Self = TypeVar("Self", bound="Handle")
T = TypeVar("T")


class NotConverged(ArithmeticError):
    """A solve failed. `status` names the reason, and `x` is the last iterate, which is no answer.

    >>> import resfas
    >>> try:
    ...     resfas.solve([[1, -1], [-1, 1]], [1, 1])
    ... except resfas.NotConverged as failure:
    ...     print(failure.status)
    UNBALANCED_SOURCES
    """

    def __init__(self, status: str, message: str, x: Floats) -> None:
        super().__init__(f"{status}: {message}")
        self.status = status
        self.x = x

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.status, "", self.x), {**vars(self), "args": self.args}


class Handle:
    """An object in the JVM, whose threads end when it is closed or collected."""

    _noun = "solver"

    def __init__(self, name: str, *arguments: object) -> None:
        self._create(lambda: java_class(name)(*arguments))

    def _create(self, make: Callable[[], Any]) -> None:
        require_usable()
        run(lambda: _translated(lambda: self._keep(make())))

    def _keep(self, java: Any) -> None:
        """Takes charge of a new Java object, on a worker."""
        self._key = object()
        self._turn = threading.RLock()
        # A finalizer may run anywhere, so it can neither wait nor start a worker.
        weakref.finalize(self, _closer().inbox.put, functools.partial(_close, self._key)).atexit = False
        java_objects[self._key] = java

    def _call(self, work: Callable[[Any], T], callback: Callable[[Floats], object] | None = None) -> T:
        """Runs work on the Java object. It must return no Java object itself."""

        def in_turn() -> T:
            with self._turn:
                if self._key not in java_objects:
                    raise ValueError(f"the {self._noun} is closed")
                return work(java_objects[self._key])

        require_usable()
        return run(lambda: _translated(in_turn), callback)

    def close(self) -> None:
        """Ends the solver's threads, and frees its memory. So does the end of a `with` block.

        >>> import resfas
        >>> solver = resfas.solver([[2]])
        >>> solver.close()
        >>> solver.solve([1])
        Traceback (most recent call last):
        ValueError: the solver is closed
        """

        def in_turn() -> None:
            with self._turn:
                _close(self._key)

        if not forked() and not sys.is_finalizing():
            run(lambda: _translated(in_turn))

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


@functools.cache
def _closer() -> Worker:
    return Worker()


def _close(key: object) -> None:
    if jpype.isJVMStarted() and hasattr(java := java_objects.pop(key, None), "close"):
        java.close()


def _translated(work: Callable[[], T]) -> T:
    """Raises Java's errors as Python's."""
    try:
        return work()
    except jpype.JException as error:
        java, message = jpype.JPackage("java").lang, str(error.getMessage())
        if isinstance(error, (java.IllegalArgumentException, java.IllegalStateException)):
            raise ValueError(message) from None
        if isinstance(error, java.UnsupportedOperationException):
            raise NotImplementedError(message) from None
        if isinstance(error, java.ArithmeticException):
            raise ArithmeticError(message) from None
        if not isinstance(error, java.OutOfMemoryError):
            raise RuntimeError(str(error.stacktrace())) from None
        if "native thread" in message:
            raise RuntimeError(f"{message}; raise the limit on threads, or pass threads=1") from None
        raise MemoryError(f"the JVM's heap is full; set RESFAS_JAVA_OPTIONS=-Xmx... ({message})") from None


def monitor(iterates: bool = False) -> Any:
    """Returns what ends a solve that its caller has left, and perhaps hands each iterate to the call's callback."""
    key = "monitor", iterates
    if key not in java_objects:
        report = (lambda x: current_worker().report(floats(x))) if iterates else None
        java_objects.setdefault(key, java_class("HostMonitor")(lambda: current_worker().cancelled(), report))
    return java_objects[key]


def sparing_monitor() -> Any:
    """Returns what ends one long call that its caller has left. It seldom asks, since that waits for the GIL."""
    return java_class("SparingMonitor")(monitor())


def real(values: ArrayLike) -> Floats:
    if np.iscomplexobj(values):
        raise ValueError("resfas takes real numbers only")
    return np.asarray(values, dtype=np.float64)


def doubles(values: ArrayLike) -> Any:
    return _java_array(jpype.JDouble, real(values))


def ints(values: ArrayLike) -> Any:
    given = np.asarray(values)
    narrow = given.astype(np.int32, copy=False)
    if narrow is not given and not np.array_equal(narrow, given):
        raise ValueError("indices must be whole numbers below 2**31")
    return _java_array(jpype.JInt, narrow)


def _java_array(element: Any, values: NDArray[Any]) -> Any:
    return jpype.JArray.of(np.ascontiguousarray(values.ravel())) if values.size else jpype.JArray(element)(0)


def floats(java: Any) -> Floats:
    return np.array(java, dtype=np.float64)


def settings(options: Mapping[str, object]) -> str:
    """Returns the plugin's "key=value key=value", without those that are None."""
    words = {True: "true", False: "false"}
    return " ".join(
        f"{key}={words[value] if isinstance(value, bool) else 'Infinity' if value == np.inf else value}"
        for key, value in options.items()
        if value is not None
    )
