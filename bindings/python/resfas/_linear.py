"""Sparse matrices, in the manner of PyAMG."""

from __future__ import annotations

import warnings
from typing import Union

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike
from scipy.sparse.linalg import LinearOperator

from ._jvm import Floats, Handle, NotConverged, doubles, floats, ints, real, settings, translated_errors

Matrix = Union[scipy.sparse.spmatrix, ArrayLike]


class Solver(Handle):
    """A solver that is set up for one matrix at a time. Printing it shows its levels."""

    def __init__(self, A: Matrix, **options: object) -> None:
        super().__init__("MatrixHandle", settings(options))
        self.update(A)

    def update(self, A: Matrix) -> None:
        """Takes a new matrix, and keeps the coarse levels if it can."""
        rows = scipy.sparse.csr_matrix(A)
        if rows.shape[0] != rows.shape[1]:
            raise ValueError(f"the matrix must be square, but has the shape {rows.shape}")
        with translated_errors():
            used = slice(rows.indptr[-1])
            arrays = ints(rows.indptr), ints(rows.indices[used]), doubles(rows.data[used])
            self._java.setMatrix("rows", rows.shape[0], 0, *arrays)
        self.shape: tuple[int, int] = rows.shape

    def solve(
        self,
        b: ArrayLike,
        x0: ArrayLike | None = None,
        tol: float | None = None,
        maxiter: int | None = None,
        *,
        cycle: str | None = None,
        accel: object = None,
        residuals: list[float] | None = None,
        return_info: bool = False,
    ) -> Floats | tuple[Floats, int]:
        """Returns x, in the shape of b, or raises NotConverged.

        tol is relative to b, and 1e-8 unless the options say otherwise. residuals is filled with the
        norm of b - A x at the start and after each iteration. With return_info a failure raises
        nothing, and the result is (x, info): info is 0, the iterations if they ran out, or else -1.
        PyAMG's cycle and accel are accepted and ignored, since a Krylov method is always used.
        """
        right = real(b)
        if right.ndim not in (1, 2) or right.size != max(right.shape):
            raise ValueError(f"b must be one vector, but has the shape {right.shape}")
        limits = settings({"tolerance": tol, "max-iterations": maxiter})
        with translated_errors():
            answer = self._java.solve(doubles(right), doubles([] if x0 is None else x0), limits)
        x = floats(answer.get("x")).reshape(right.shape)
        history = floats(answer.get("residuals"))
        if residuals is not None:
            residuals[:] = (np.linalg.norm(right) * history).tolist()
        status = str(answer.status())
        if return_info:
            return x, {"CONVERGED": 0, "ITERATION_LIMIT": max(1, len(history) - 1)}.get(status, -1)
        if status == "ROUNDING_LIMIT":
            warnings.warn(f"{status}: {answer.message()}", RuntimeWarning, stacklevel=2)
        elif status != "CONVERGED":
            raise NotConverged(status, str(answer.message()), x)
        return x

    def aspreconditioner(self, cycle: str | None = None) -> LinearOperator:
        """Returns one cycle, as the M of scipy's Krylov methods. PyAMG's argument is ignored."""
        return LinearOperator(self.shape, matvec=self._cycle, dtype=np.float64)

    def _cycle(self, r: Floats) -> Floats:
        with translated_errors():
            return floats(self._java.precondition(doubles(r)))

    def __repr__(self) -> str:
        with translated_errors():
            return str(self._java.describe())


def solver(A: Matrix, **options: object) -> Solver:
    """Sets up a solver. The options are the plugin's, with underscores: max_iterations=50."""
    return Solver(A, **options)


def solve(A: Matrix, b: ArrayLike, **options: object) -> Floats:
    """Sets up, solves once, and returns x."""
    with Solver(A, **options) as once:
        return np.asarray(once.solve(b))
