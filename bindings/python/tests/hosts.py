"""Host programs, each of which needs a fresh process. test_host.py runs them by name."""

import atexit
import ctypes
import faulthandler
import gc
import locale
import multiprocessing
import os
import resource
import signal
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import jpype
import numpy as np
import scipy.sparse as sp
from numpy.testing import assert_allclose

import resfas

FLOOD = Path(__file__).resolve().parents[3] / "egg-model/examples/FLOOD.DATA"
LIBC = ctypes.CDLL(None)
FAULTS = {signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL, signal.SIGTRAP}
check = unittest.TestCase()


def laplacian(n):
    line = sp.diags([-1.0, 2, -1], [-1, 0, 1], (n, n))
    return sp.kronsum(line, line).tocsr()


def solve():
    A = laplacian(60)
    x = resfas.solve(A, A @ np.arange(3600), threads=2, tol=1e-11)
    assert_allclose(x, np.arange(3600), atol=1e-4)
    return x


def handler(number):
    action = (ctypes.c_size_t * 32)()
    LIBC.sigaction(number, None, action)
    return action[0]


def state():
    return {
        "locale": locale.setlocale(locale.LC_ALL),
        "handlers": {number: handler(number) for number in signal.valid_signals() - FAULTS},
        "mask": signal.pthread_sigmask(signal.SIG_BLOCK, []),
        "open files": resource.getrlimit(resource.RLIMIT_NOFILE),
        "rounding": LIBC.fegetround(),
        "collector": list(gc.callbacks),
        "thread stack": threading.stack_size(),
        "files": [*Path("/tmp").glob(f"hsperfdata_*/{os.getpid()}"), *Path("/tmp").glob(f".java_pid{os.getpid()}")],
    }


def keeps_its_state(call=solve):
    resource.setrlimit(resource.RLIMIT_NOFILE, (200, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    heard = []
    numbers = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGPIPE, signal.SIGUSR2]
    for number in numbers:
        signal.signal(number, lambda number, _: heard.append(number))
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR2])
    before = state()
    call()
    check.assertRaises(ValueError, resfas.solve, [[np.nan]], [1])
    resfas.Model(2, ([0], [1], [1]), ([0], [1])).solve(boundary_pressures=[1])
    gc.collect()
    check.assertEqual(state(), before)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    for number in numbers:
        signal.raise_signal(number)
    check.assertEqual(heard, numbers)
    # This takes about 3 MB of the C stack.
    nested = []
    for _ in range(15_000):
        nested = [nested]
    sys.setrecursionlimit(20_000)
    if sys.version_info < (3, 12):  # later ones limit recursion in C
        check.assertEqual(len(repr(nested)), 30_002)


def starts_on_another_thread():
    keeps_its_state(lambda: ThreadPoolExecutor(1).submit(solve).result())


def rounds_upwards():
    A, b, found = laplacian(20), np.ones(400), []
    for mode in (0x800 if os.uname().machine == "x86_64" else 0x400000, 0):
        LIBC.fesetround(mode)
        found.append(ThreadPoolExecutor(1).submit(resfas.solve, A, b, threads=1).result())
        resfas.solve(A, b)
        check.assertEqual(LIBC.fegetround(), mode)
    np.testing.assert_array_equal(*found)


def presses_ctrl_c():
    def interrupted(work):
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        check.assertRaises(KeyboardInterrupt, work)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    slow = {"levels": 1, "fallbacks": False, "threads": 1, "max_iterations": 10**6, "max_seconds": 60}
    n = 500
    A = laplacian(n)
    solver = resfas.solver(A, **slow)
    faces = sp.triu(A, 1).tocoo()
    model = resfas.Model(n * n, (faces.row, faces.col, -faces.data), ([0, n * n - 1], [1, 1]), **slow)
    assert_allclose(model.solve(boundary_pressures=[0, 0]).pressures, 0)
    start = time.monotonic()
    interrupted(lambda: time.sleep(60))
    interrupted(lambda: solver.solve(np.ones(n * n), tol=1e-13))
    assert_allclose(solver.solve(A @ np.ones(n * n), x0=np.ones(n * n)), 1)
    interrupted(lambda: model.solve(exponential=8, boundary_pressures=[1, 0]))
    assert_allclose(model.solve(boundary_pressures=[0, 0]).pressures, 0)
    check.assertLess(time.monotonic() - start, 10)


def interrupts_a_simulation():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    model = resfas.ReservoirModel(FLOOD)
    # Its first report step has fifty time steps, and the whole run far too many.
    broken = resfas.Simulation(model, max_step=0.02, threads=1)
    unbroken = broken.copy()
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    check.assertRaises(KeyboardInterrupt, broken.run)
    check.assertFalse(broken.finished)
    broken.step()
    unbroken.step_to(broken.time)
    check.assertEqual(broken.pressures.tobytes(), unbroken.pressures.tobytes())
    # A run holds up neither other threads nor the exit.
    running = threading.Thread(target=broken.run, daemon=True)
    running.start()
    for _ in range(20):
        unbroken.step_to(unbroken.time + 0.02)
    check.assertTrue(running.is_alive())


def interrupts_a_gradient():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # Without memory, its pass computes each of these two hundred time steps several times.
    simulation = resfas.Simulation(FLOOD, max_step=0.005, state_memory=0, threads=1)
    simulation.step()
    with mock.patch.object(resfas.SimulationGradient, "_keep") as finished:
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        check.assertRaises(KeyboardInterrupt, simulation.gradient, {"FOPT": [1]})
        check.assertEqual(simulation.time, 1)  # this waits for the pass to end
    finished.assert_not_called()


def forks():
    early = multiprocessing.get_context("fork").Process(target=solve)
    early.start()
    early.join()
    check.assertEqual(early.exitcode, 0)
    solver = resfas.solver(laplacian(60))
    model = resfas.Model(2, ([0], [1], [1]))
    if (child := os.fork()) == 0:
        signal.alarm(20)
        b, cycle = np.ones(3600), solver.aspreconditioner()
        for call in (solve, lambda: solver.solve(b), lambda: cycle(b), model.solve, solver.__repr__):
            check.assertRaisesRegex(RuntimeError, "spawn", call)
        solver.close()
        del model
        for _ in range(3):  # JPype answers growing memory with a collection in Java
            b = [b, np.ones(10**7)]
            gc.collect()
        sys.exit(7)
    check.assertEqual(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), 7)
    solve()


def changes_its_fault_handler():
    faulthandler.enable()
    solve()
    own = handler(signal.SIGSEGV)
    faulthandler.disable()
    solve()
    check.assertEqual(handler(signal.SIGSEGV), own)
    with tempfile.TemporaryFile() as log:
        faulthandler.enable(log)
        check.assertRaisesRegex(RuntimeError, "SIGSEGV.*libjsig", solve)
        faulthandler.disable()
    solve()
    faulthandler.enable()


def preloads_libjsig():
    solve()
    faulthandler.enable()
    solve()


def runs_out_of_threads():
    os.environ["RESFAS_JAVA_OPTIONS"] = "-Xmx1k"
    check.assertRaisesRegex(RuntimeError, "(?s)cannot start.*heap", solve)
    os.environ["RESFAS_JAVA_OPTIONS"] = "-Xmx64m -Xss1g -Xlog:disable"
    check.assertRaisesRegex(MemoryError, "heap is full", resfas.solver, laplacian(800), threads=1)
    size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + 2**29, resource.RLIM_INFINITY))
    check.assertRaisesRegex(RuntimeError, "unable to create native thread", solve)
    assert_allclose(resfas.solve([[2]], [1], threads=1), [0.5])


def has_its_own_jvm():
    debian = [jar for jar in ["/usr/share/java/org.jpype.jar"] if jpype.__file__.startswith("/usr/lib/")]
    jpype.startJVM("-Dhost=mine", "--enable-native-access=ALL-UNNAMED", classpath=debian)
    before = state()
    solve()
    check.assertEqual(state(), before)
    check.assertEqual(jpype.JClass("java.lang.System").getProperty("host"), "mine")


def exits_during_a_solve():
    solver = resfas.solver(laplacian(500), levels=1, fallbacks=False, max_iterations=10**6)
    begun = threading.Event()

    def solve_for_ever():
        while True:
            solver.solve(np.ones(250_000), callback=lambda _: begun.set(), return_info=True)

    threading.Thread(target=solve_for_ever, daemon=True).start()
    begun.wait()
    atexit.register(solve)


if __name__ == "__main__":
    globals()[sys.argv[1]]()
