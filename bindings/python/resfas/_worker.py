"""Threads that enter the JVM in place of the host's own.

A thread that attaches to a JVM gets another signal mask, hears no Ctrl-C until it returns, and computes there in its
own rounding mode. The main thread also loses all but 1 MB of its stack. So each of the host's threads hands its calls
to a worker, and waits. No Java object may leave a worker, since even freeing one attaches the thread.
"""

from __future__ import annotations

import functools
import queue
import sys
import threading
import traceback
import weakref
from collections.abc import Callable
from typing import Any, TypeVar, cast

import jpype

from ._process import isolate_thread

T = TypeVar("T")

_STACK_BYTES = 8 << 20
# An interrupt that comes as no signal, as on Windows, does not end a wait.
_POLL_SECONDS = 0.1
_local = threading.local()
_starting = threading.Lock()


class _Call:
    """Work for a worker. Its replies are ("result", value), ("error", exception) or ("progress", value)."""

    def __init__(self, work: Callable[[], object]) -> None:
        self.work = work
        self.replies: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        self.paused = False
        self.abandoned = False

    def resume(self) -> None:
        self.paused = False


class Worker(threading.Thread):
    """Runs what is put into its inbox, in order."""

    def __init__(self) -> None:
        super().__init__(name="resfas", daemon=True)
        self.inbox: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self.stopped = False
        self._calls: list[_Call] = []
        if sys.is_finalizing():
            raise RuntimeError("resfas cannot be called once Python has shut down")
        with _starting:
            host_size = threading.stack_size(_STACK_BYTES)
            try:
                self.start()
            finally:
                threading.stack_size(host_size)

    def run(self) -> None:
        isolate_thread()
        while not self.stopped:
            self.inbox.get()()
        detach()

    def stop(self) -> None:
        self.stopped = True
        self.inbox.put(lambda: None)

    def perform(self, call: _Call) -> None:
        self._calls.append(call)
        try:
            self._reply("result", None if self.cancelled() else call.work())
        except BaseException as error:
            # Its frames and its context may hold Java objects.
            traceback.clear_frames(error.__traceback__)
            error.__context__ = None
            self._reply("error", error)
        self._calls.pop()

    def _reply(self, kind: str, value: object) -> None:
        if not self.cancelled():
            self._calls[-1].replies.put((kind, value))

    def cancelled(self) -> bool:
        """Returns whether nobody waits for the present call any more."""
        return self.stopped or self._calls[-1].abandoned

    def report(self, progress: object) -> None:
        """Waits while the caller looks at the progress, and serves any calls that it makes meanwhile."""
        call = self._calls[-1]
        call.paused = True
        self._reply("progress", progress)
        while call.paused and not self.cancelled():
            self.inbox.get()()


class _Lease:
    """Stops a worker when the thread that it serves has ended."""

    def __init__(self) -> None:
        self.worker = Worker()
        weakref.finalize(self, self.worker.stop).atexit = False


def run(work: Callable[[], T], on_progress: Callable[[Any], object] | None = None) -> T:
    """Runs work on this thread's worker. An exception on this thread, as from Ctrl-C, cancels it."""
    if not hasattr(_local, "lease"):
        _local.lease = _Lease()
    worker: Worker = _local.lease.worker
    call = _Call(work)
    try:
        worker.inbox.put(functools.partial(worker.perform, call))
        while True:
            try:
                kind, value = call.replies.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                if worker.stopped:
                    raise SystemExit from None  # Python is exiting, and this ends a daemon thread quietly
                continue
            if kind == "result":
                return cast(T, value)
            if kind == "error":
                raise value
            if on_progress is not None:
                on_progress(value)
            worker.inbox.put(call.resume)
    except BaseException:
        call.abandoned = True
        worker.inbox.put(call.resume)
        value = None  # an error that its own frame refers to would keep the solver until the next collection
        raise


def current_worker() -> Worker:
    return cast(Worker, threading.current_thread())


def detach() -> None:
    """Leaves the JVM. The next call into it attaches this thread again, as a daemon."""
    if jpype.isJVMStarted():
        jpype.JClass("java.lang.Thread").detach()


def stop_workers() -> None:
    """Cancels all calls and ends all workers. One that outlived the JVM could block in it while it holds the GIL."""
    workers = [thread for thread in threading.enumerate() if isinstance(thread, Worker)]
    for worker in workers:
        worker.stop()
    for worker in workers:
        worker.join()
    vars(_local).clear()
