"""Starts the JVM, and takes arrays, settings and errors across to it and back."""

from __future__ import annotations

import functools
import os
import shlex
import threading
import weakref
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jar import find_jar

Floats = NDArray[np.float64]
Self = TypeVar("Self", bound="Handle")

# Debian's JPype keeps its own jar where it does not look for it.
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_starting = threading.Lock()


class NotConverged(ArithmeticError):
    """A solve failed. `status` names the reason, and `x` is the last iterate, which is no answer."""

    def __init__(self, status: str, message: str, x: Floats) -> None:
        super().__init__(f"{status}: {message}")
        self.status = status
        self.x = x


class Handle:
    """An object in the JVM, whose threads end when it is closed or collected."""

    def __init__(self, name: str, *arguments: object) -> None:
        with _starting:
            loader = _class_loader()
        with translated_errors():
            self._java = jpype.JClass(loader.loadClass(f"org.resfas.internal.bindings.{name}"))(*arguments)
        self._closer = weakref.finalize(self, _close, self._java)
        self._closer.atexit = False

    def close(self) -> None:
        """Ends the solver's threads, and frees its memory."""
        self._closer()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _close(java: Any) -> None:
    if jpype.isJVMStarted():
        java.close()


@functools.cache
def _class_loader() -> Any:
    """A loader of its own serves a JVM that the host has started too."""
    jar = find_jar()
    if not jpype.isJVMStarted():
        own = [str(_DEBIAN_JPYPE)] if jpype.__file__.startswith("/usr/lib/") and _DEBIAN_JPYPE.is_file() else []
        flags = shlex.split(os.environ.get("RESFAS_JAVA_OPTIONS", ""))
        jpype.startJVM("-XX:MaxRAMPercentage=60", *flags, classpath=own, interrupt=False)
    version = jpype.getJVMVersion()[0]
    if version < 17:
        raise RuntimeError(f"resfas needs Java 17 or later, but the JVM is Java {version}; set JAVA_HOME")
    url = jpype.JClass("java.net.URL")
    return jpype.JClass("java.net.URLClassLoader")(jpype.JArray(url)([url(jar.as_uri())]))


@contextmanager
def translated_errors() -> Iterator[None]:
    """Raises Java's refusals as Python's."""
    java = jpype.JPackage("java").lang
    try:
        yield
    except (java.IllegalArgumentException, java.IllegalStateException) as refusal:
        raise ValueError(str(refusal.getMessage())) from None
    except java.OutOfMemoryError:
        raise MemoryError("the JVM's heap is full; set RESFAS_JAVA_OPTIONS=-Xmx...") from None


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
