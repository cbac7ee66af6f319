"""What SciPy's and PyAMG's users expect. Run by the build, on the installed wheel."""

import doctest
import inspect
import pickle
import threading
import time
import unittest
from importlib import metadata

import numpy as np
import scipy.sparse as sp
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import bicg, qmr, aslinearoperator

import resfas

N = 1600
A = sp.kronsum(sp.diags([-1.5, 2.5, -1], [-1, 0, 1], (40, 40)), sp.diags([-1, 2, -1], [-1, 0, 1], (40, 40))).tocsr()
X = np.cos(np.arange(3 * N).reshape(N, 3) ** 2)
B = A @ X


class Interface(unittest.TestCase):
    def setUp(self):
        self.solver = resfas.solver(A)
        self.addCleanup(self.solver.close)

    def test_callback_gets_each_iterate_on_the_calling_thread(self):
        seen, residuals, threads = [], [], set()

        def callback(x):
            seen.append(x)
            threads.add(threading.current_thread())
            self.assertIn("operator complexity", repr(self.solver))

        x = self.solver.solve(B[:, 0], callback=callback, residuals=residuals)
        self.assertEqual(threads, {threading.current_thread()})
        assert_allclose([np.linalg.norm(B[:, 0] - A @ iterate) for iterate in seen], residuals[1:], rtol=1e-3)
        assert_allclose(seen[-1], x, atol=1e-12)

    def test_exception_in_a_callback_ends_the_solve(self):
        seen = []

        def callback(x):
            seen.append(x)
            raise StopIteration(len(seen))

        with self.assertRaises(StopIteration) as stop:
            self.solver.solve(B[:, 0], callback=callback)
        assert_allclose(self.solver.solve(B[:, 1]), X[:, 1], atol=1e-5)
        self.assertEqual((stop.exception.value, len(seen)), (1, 1))

    def test_several_right_sides(self):
        residuals = []
        x = self.solver.solve(B, residuals=residuals)
        assert_allclose(x, X, atol=1e-5)
        assert_allclose([residuals[0], residuals[-1]], [np.linalg.norm(B), np.linalg.norm(B - A @ x)], rtol=1e-3)
        self.assertEqual(self.solver.solve(B, x0=X, maxiter=2, return_info=True)[1], 0)
        self.assertEqual(self.solver.solve(B, x0=X[:, 0], maxiter=2, return_info=True)[1], 2)
        with self.assertRaisesRegex(resfas.NotConverged, "column 1") as failure:
            self.solver.solve(B, x0=X[:, 0], maxiter=2)
        assert_allclose(failure.exception.x[:, 0], X[:, 0], atol=1e-9)
        assert_allclose(self.solver.solve(B.T[:1], x0=X.T[1:2]), X.T[:1], atol=1e-5)
        self.assertEqual(self.solver.solve(B[:, :0]).shape, (N, 0))
        self.assertRaisesRegex(ValueError, "1600 rows", self.solver.solve, B.T)
        self.assertRaisesRegex(ValueError, "x0 has 2 columns", self.solver.solve, B, X[:, :2])
        cycle = self.solver.aspreconditioner()
        assert_allclose((cycle @ B)[:, 2], cycle @ B[:, 2])

    def test_transpose(self):
        for trans in "TH":
            assert_allclose(self.solver.solve(A.T @ X, trans=trans), X, atol=1e-5)
        self.assertRaisesRegex(ValueError, "trans", self.solver.solve, B, trans=True)
        cycle, identity = self.solver.aspreconditioner(), aslinearoperator(sp.identity(N))
        for x, info in (
            bicg(A, B[:, 0], M=cycle, maxiter=12, atol=0),
            qmr(A, B[:, 0], M1=identity, M2=cycle, maxiter=12, atol=0),
        ):
            self.assertEqual(info, 0)
            assert_allclose(x, X[:, 0], atol=1e-2)

    def test_residuals_in_any_units(self):
        for scale in (1e-170, 1e160):
            residuals = []
            self.solver.solve(scale * B[:, 0], residuals=residuals, return_info=True)
            assert_allclose(residuals[0], scale * np.linalg.norm(B[:, 0]))

    def test_solve_takes_keywords_and_options(self):
        seen = []
        x, info = resfas.solve(A, B[:, 0], maxiter=2, callback=seen.append, return_info=True, accel="cg", threads=1)
        self.assertEqual((info, len(seen)), (2, 2))
        assert_allclose(resfas.solve(A, A.T @ X[:, 0], x0=x, tol=1e-12, trans="T", cycle="V"), X[:, 0], atol=1e-9)

    def test_failure_pickles(self):
        with self.assertRaises(resfas.NotConverged) as caught:
            self.solver.solve(B[:, 0], maxiter=1)
        failure = caught.exception
        failure.realization = 7
        copy = pickle.loads(pickle.dumps(failure))
        self.assertEqual((str(copy), copy.status, copy.realization), (str(failure), "ITERATION_LIMIT", 7))
        assert_array_equal(copy.x, failure.x)

    def test_worker_ends_with_its_thread(self):
        before = threading.active_count()
        thread = threading.Thread(target=self.solver.solve, args=(B,))
        thread.start()
        thread.join()
        deadline = time.monotonic() + 10
        while threading.active_count() > before and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertLessEqual(threading.active_count(), before)

    def test_version_is_the_wheels(self):
        self.assertEqual(resfas.__version__, metadata.version("resfas"))

    def test_everything_public_has_an_example(self):
        for name in resfas.__all__:
            public = getattr(resfas, name)
            methods = [method for key, method in inspect.getmembers(public, inspect.isfunction) if key[0] != "_"]
            for item in (public, *methods):
                self.assertIn(">>>", item.__doc__, item)


def load_tests(loader, tests, pattern):
    for module in (resfas._jvm, resfas._linear, resfas._model):
        tests.addTests(doctest.DocTestSuite(module))
    return tests
