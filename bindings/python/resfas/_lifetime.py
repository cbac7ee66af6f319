"""The JVM's start, its exit, and its absence from a forked child."""

from __future__ import annotations

import atexit
import ctypes
import functools
import gc
import os
import shlex
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from ._aot import find_cache, java_home
from ._jar import find_jar, find_simulator_jars
from ._process import host_restored, require_fault_handler, restore_fault_handlers
from ._worker import detach, stop_workers

_FLAGS = (
    "-XX:MaxRAMPercentage=60",
    "-Xrs",  # no handlers for SIGINT, SIGTERM, SIGHUP and SIGQUIT
    "-XX:+DisableAttachMechanism",  # with -Xrs, its socket would be made at once
    "-XX:-UsePerfData",  # no file in /tmp/hsperfdata
    "-XX:-MaxFDLimit",  # RLIMIT_NOFILE is not raised
    "-Xlog:disable",
    "-Xlog:all=warning:stderr",  # not into the host's output
    "--enable-native-access=ALL-UNNAMED",  # Java 24 and later warn of JPype otherwise
    # For a faster first solve: leave the interpreter sooner, and do not profile while the optimiser is busy.
    "-XX:Tier0BackedgeNotifyFreqLog=8",
    "-XX:Tier3BackEdgeThreshold=3000",
    "-XX:Tier3CompileThreshold=400",
    "-XX:Tier3MinInvocationThreshold=10",
    "-XX:Tier3DelayOn=1",
    "-XX:Tier3DelayOff=0",
)
# Debian's JPype keeps its own jar where it does not look for it.
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_starting = threading.Lock()
_owner: int | None = None  # the process that has the JVM's threads

# Every lasting Java object is here, so that only workers free them.
java_objects: dict[object, Any] = {}


def require_usable() -> None:
    """Raises if a call into the JVM would hang or crash."""
    global _owner
    _owner = _owner or os.getpid()
    if forked():
        raise RuntimeError(
            "resfas cannot run in a process that was forked after its JVM started; use "
            "multiprocessing.get_context('spawn'), or fork before the first call"
        )
    require_fault_handler()


def forked() -> bool:
    return _owner not in (None, os.getpid())


@functools.cache
def java_class(name: str, package: str = "internal.bindings") -> Any:
    """Returns a class of resfas, and first starts the JVM if the host has not."""
    with _starting:
        if "loader" not in java_objects:
            java_objects["loader"] = _class_loader()
    try:
        return jpype.JClass(java_objects["loader"].loadClass(f"org.resfas.{package}.{name}"))
    except jpype.JClass("java.lang.ClassNotFoundException"):
        raise FileNotFoundError(
            f"no jar has the class {name}; run 'mvn package -DskipTests' in the checkout, or set RESFAS_JAR to the "
            "runner's resfas.jar"
        ) from None


def _class_loader() -> Any:
    """A loader of its own serves a JVM that the host has started too."""
    jar = find_jar()
    if not jpype.isJVMStarted():
        _start(jar, [*_FLAGS, *shlex.split(os.environ.get("RESFAS_JAVA_OPTIONS", ""))])
    version = jpype.getJVMVersion()[0]
    if version < 17:
        raise RuntimeError(f"resfas needs Java 17 or later, but the JVM is Java {version}; set JAVA_HOME")
    url = jpype.JClass("java.net.URL")
    urls = [url(each.as_uri()) for each in (jar, *find_simulator_jars())]
    return jpype.JClass("java.net.URLClassLoader")(jpype.JArray(url)(urls))


def _start(jar: Path, flags: list[str]) -> None:
    _rehearse(flags)
    own = [str(_DEBIAN_JPYPE)] if jpype.__file__.startswith("/usr/lib/") and _DEBIAN_JPYPE.is_file() else []
    if cache := find_cache(jar, flags):
        # A cache holds only classes from the head of the class path. One that no longer fits is ignored.
        flags, own = [*flags, f"-XX:AOTCache={cache}", "-Xlog:aot*=off:stderr"], [str(jar), *own]
    with host_restored():
        # Despite its name, interrupt=True is what keeps JPype from handling SIGINT and SIGTERM.
        jpype.startJVM(*flags, classpath=own, interrupt=True)
        _unlink_collectors()
        detach()  # the JVM's exit waits for the thread that started it


def _rehearse(flags: list[str]) -> None:
    """A JVM that cannot start ends its process, so it is tried in another one first."""
    launcher = shutil.which("java", path=java_home() / "bin")
    if launcher is None:
        return
    trial = subprocess.run(
        [launcher, *flags, "-version"], stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    if trial.returncode != 0:
        raise RuntimeError(f"the JVM cannot start (resfas needs Java 17 or later):\n{trial.stdout}{trial.stderr}")


def _unlink_collectors() -> None:
    """JPype runs Java's collector from Python's, on whichever of the host's threads that happens."""
    gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", None) != "_jpype"]


def _after_fork() -> None:
    """The child has none of the JVM's threads, so whatever enters the JVM may wait for ever."""
    global _owner
    if jpype.isJVMStarted():
        _owner = _owner or os.getppid()
        jpype.config.onexit = False
        _unlink_collectors()
        never_freed = [java_objects, vars(sys.modules["_jpype"]).copy()]
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(never_freed))


@atexit.register  # after JPype's own, so it runs before that ends the JVM
def _before_exit() -> None:
    if not forked():
        restore_fault_handlers()
        # If Ctrl-C ends this wait for a set-up, the JVM must not be ended under its worker.
        onexit, jpype.config.onexit = jpype.config.onexit, False
        stop_workers()
        jpype.config.onexit = onexit


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
