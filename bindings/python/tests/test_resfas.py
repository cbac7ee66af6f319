"""Run by the build, on the installed wheel."""

import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import scipy.sparse as sp
from numpy.testing import assert_allclose
from scipy.sparse.linalg import bicgstab, cg

import resfas

LINE = sp.diags([-1, 2, -1], [-1, 0, 1], (30, 30), dtype=int)
A = sp.kronsum(LINE, LINE)
RIGHT = np.sin(np.arange(900))
B = A @ RIGHT


class Matrices(unittest.TestCase):
    def test_every_format_and_shape(self):
        for matrix in (A.tocsr(), A.tocsc(), A.tocoo(), A.astype(np.float32), A.toarray()):
            assert_allclose(resfas.solve(matrix, list(B)), RIGHT, atol=1e-6)
        assert_allclose(resfas.solver(A).solve(B[:, None]), RIGHT[:, None], atol=1e-6)
        assert_allclose(resfas.solve([[4]], [2]), [0.5])

    def test_arguments_of_pyamg(self):
        solver, residuals = resfas.solver(A, threads=1, fallbacks=False), []
        x = solver.solve(B, tol=1e-12, accel="cg", residuals=residuals)
        assert_allclose(x, RIGHT, atol=1e-10)
        assert_allclose(residuals[0], np.linalg.norm(B))
        self.assertLess(residuals[-1], 1e-12 * residuals[0])
        self.assertEqual(solver.solve(B, maxiter=2, return_info=True)[1], 2)
        self.assertEqual(solver.solve(B, x0=x, maxiter=1, return_info=True)[1], 0)
        self.assertIn("operator complexity", repr(solver))

    def test_preconditioner_and_new_values(self):
        with resfas.solver(A) as solver:
            solver.update(3 * A)
            for method in (cg, bicgstab):
                x, info = method(3 * A, B, M=solver.aspreconditioner(), maxiter=6, atol=0)
                self.assertEqual(info, 0)
                assert_allclose(3 * x, RIGHT, atol=1e-3)
        self.assertRaisesRegex(ValueError, "closed", solver.solve, B)

    def test_threads_share_a_solver(self):
        solver = resfas.solver(A)
        with ThreadPoolExecutor(3) as pool:
            for k, x in enumerate(pool.map(lambda k: solver.solve(k * B), range(6))):
                assert_allclose(x, k * RIGHT, atol=1e-5)

    def test_failures_are_raised_by_name(self):
        with self.assertRaises(resfas.NotConverged) as failure:
            resfas.solve(A - sp.diags(A @ np.ones(900)), np.ones(900))
        self.assertEqual(failure.exception.status, "UNBALANCED_SOURCES")
        self.assertWarnsRegex(RuntimeWarning, "ROUNDING_LIMIT", resfas.solve, A, B, tolerance=1e-18)
        self.assertRaisesRegex(ValueError, "square", resfas.solver, A.tocsr()[1:])
        self.assertRaisesRegex(ValueError, "real", resfas.solver, 1j * A)
        self.assertRaisesRegex(ValueError, "NaN", resfas.solver, np.nan * A)
        self.assertRaisesRegex(ValueError, "899 entries", resfas.solve, A, B[1:])
        self.assertRaisesRegex(ValueError, "unknown option", resfas.solver, A, thread=1)
        self.assertRaisesRegex(ValueError, "need MTJ", resfas.solver, A, modes=2)


class Models(unittest.TestCase):
    CELLS = np.arange(200)
    CONNECTIONS = (CELLS[:-1], CELLS[1:], np.full(199, 200))

    def test_each_law_gives_its_analytic_rate(self):
        model = resfas.Model(200, self.CONNECTIONS, ([0, 199], [400, 400]), averaging="arithmetic")
        for law, rate in [
            ({"exponential": 1}, 1 - np.exp(-1)),
            ({"exponential": (1, -1)}, np.e - 1),
            ({"gardner": 2}, (1 - np.exp(-2)) / 2),
            ({"table": [(-1, 1), (0, 3)]}, 2),
            ({}, 1),
        ]:
            result = model.solve(boundary_pressures=[0, -1], **law)
            assert_allclose(result.boundary_fluxes, [-rate, rate], rtol=1e-4)
            assert_allclose(result.connection_fluxes, rate, rtol=1e-4)

    def test_wells_and_a_time_step(self):
        model = resfas.Model(200, self.CONNECTIONS, wells=[([0], [1]), ([199], [1]), ([5], [1])])
        steady = model.solve(well_rates=[-2, np.nan, np.nan], well_pressures=[100, 10, np.nan])
        assert_allclose(steady.well_rates, [-2, 2, 0], atol=1e-6)
        assert_allclose(steady.well_pressures[:2], [10 + 2 * (2 + 199 / 200), 10], rtol=1e-6)
        step = model.solve(
            well_rates=[-2, 0.5, 0], time_step=4, capacities=np.ones(200), previous_pressures=np.ones(200)
        )
        assert_allclose(step.pressures.sum(), 200 + 4 * 1.5, rtol=1e-7)

    def test_gradient_matches_differences(self):
        model = resfas.Model(
            200, self.CONNECTIONS, ([100], [3]), [([0], [1]), ([199], [1]), ([50], [1])], tolerance=1e-13
        )
        arrays = {
            "well_rates": np.array([-2, 0.5, 50]),
            "well_pressures": np.array([100, -100, 0.2]),
            "exponential": np.array([0.1]),
            "mobilities": 1 + self.CELLS / 200,
            "boundary_pressures": np.ones(1),
            "time_step": 4,
            "capacities": np.full(200, 0.01),
            "previous_pressures": np.ones(200),
        }
        weights = {"pressures": np.cos(self.CELLS), "well_rates": [1, 2, 3], "well_pressures": [3, 2, 1]}

        def objective(**changed):
            result = model.solve(**{**arrays, **changed})
            return sum(np.dot(getattr(result, name), weight) for name, weight in weights.items())

        gradient = model.gradient(model.solve(**arrays), **weights)
        for name in arrays.keys() - {"time_step"}:
            step = 1e-5 * arrays[name] * np.sin(1 + np.arange(len(arrays[name])))
            change = objective(**{name: arrays[name] + step}) - objective(**{name: arrays[name] - step})
            derivatives = getattr(gradient, "alpha" if name == "exponential" else name)
            assert_allclose(derivatives @ step, change / 2, rtol=1e-5, err_msg=name)

    def test_gradient_refuses_what_it_cannot_answer(self):
        model = resfas.Model(200, self.CONNECTIONS, ([0], [1]))
        first, second = model.solve(boundary_pressures=[1]), model.solve(boundary_pressures=[2])
        self.assertRaisesRegex(ValueError, "last solve", model.gradient, first, pressures=np.ones(200))
        self.assertRaisesRegex(ValueError, "unknown array 'pressure'", model.gradient, second, pressure=[1])
        self.assertRaisesRegex(ValueError, "need 200 values", model.gradient, second, pressures=[1])
        hasty = resfas.Model(200, self.CONNECTIONS, ([0], [1]), max_iterations=1, tolerance=1e-14)
        self.assertRaisesRegex(
            resfas.NotConverged, "ITERATION_LIMIT", hasty.gradient, hasty.solve(), pressures=np.ones(200)
        )

    def test_bad_input_is_named(self):
        model = resfas.Model(200, self.CONNECTIONS)
        self.assertRaisesRegex(ValueError, "unknown array 'source'.*sources", model.solve, source=[1])
        self.assertRaisesRegex(ValueError, "sources.*expected 200", model.solve, sources=[1])
        self.assertRaisesRegex(ValueError, "needs all of", model.solve, time_step=1)
        self.assertRaisesRegex(resfas.NotConverged, "UNBALANCED", model.solve, sources=np.ones(200))
        self.assertRaisesRegex(ValueError, "cell 199 is outside", resfas.Model, 199, self.CONNECTIONS)
        self.assertRaisesRegex(ValueError, "whole numbers", resfas.Model, 2, ([0.5], [1], [1]))


if __name__ == "__main__":
    unittest.main()
