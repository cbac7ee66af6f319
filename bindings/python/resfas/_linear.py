"""Sparse matrices, in the manner of PyAMG."""

from __future__ import annotations

import functools
import inspect
import math
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, Union

import numpy as np
import scipy.linalg
import scipy.sparse
from numpy.typing import ArrayLike
from scipy.sparse.linalg import LinearOperator

from ._jvm import Floats, Handle, NotConverged, doubles, floats, ints, monitor, real, settings

Matrix = Union[scipy.sparse.spmatrix, ArrayLike]


class _Outcome(NamedTuple):
    """The solve of one right-hand side. Its residuals are relative."""

    x: Floats
    status: str
    message: str
    residuals: list[float]

    def info(self) -> int:
        return {"CONVERGED": 0, "ITERATION_LIMIT": max(1, len(self.residuals) - 1)}.get(self.status, -1)


class Solver(Handle):
    """A solver that is set up for one matrix at a time. Printing it shows its levels.

    >>> with Solver([[2, -1], [-1, 2]], threads=1) as solver:
    ...     solver.solve([1, 1]).round(6)
    array([1., 1.])
    """

    shape: tuple[int, int]

    def __init__(self, A: Matrix, **options: object) -> None:
        super().__init__("MatrixHandle", settings(options))
        self.update(A)

    def update(self, A: Matrix) -> None:
        """Takes a new matrix, and keeps the coarse levels if it can.

        >>> solver = Solver([[2, -1], [-1, 2]])
        >>> solver.update([[3, -1], [-1, 3]])
        >>> solver.solve([1, 1]).round(6)
        array([0.5, 0.5])
        """
        rows = scipy.sparse.csr_matrix(A)
        if rows.shape[0] != rows.shape[1]:
            raise ValueError(f"the matrix must be square, but has the shape {rows.shape}")

        def work(java: Any) -> None:
            used = slice(rows.indptr[-1])
            arrays = ints(rows.indptr), ints(rows.indices[used]), doubles(rows.data[used])
            java.setMatrix("rows", rows.shape[0], 0, *arrays)
            self.shape = rows.shape

        self._call(work)

    def solve(
        self,
        b: ArrayLike,
        x0: ArrayLike | None = None,
        tol: float | None = None,
        maxiter: int | None = None,
        *,
        cycle: str | None = None,
        accel: object = None,
        callback: Callable[[Floats], object] | None = None,
        residuals: list[float] | None = None,
        return_info: bool = False,
        trans: str = "N",
    ) -> Floats | tuple[Floats, int]:
        """Returns x, in the shape of b, or raises NotConverged.

        tol is relative to b, and 1e-8 unless the options say otherwise. residuals is filled with the
        norm of b - A x at the start and after each iteration. With return_info a failure raises
        nothing, and the result is (x, info): info is 0, the iterations if they ran out, or else -1.
        callback gets a copy of x after each iteration, and ends the solve by raising an exception.
        trans="T" or "H" solves with the transpose, on the same set-up.
        PyAMG's cycle and accel are accepted and ignored, since a Krylov method is always used.

        The columns of b are solved in turn, each to tol. x0 then has b's shape, or is one vector for all.
        callback gets one column at a time, residuals are Frobenius norms, and info is that of the first failure.

        >>> solver = Solver([[2, -1], [-0.5, 2]])
        >>> solver.solve([[1, 0], [1.5, 3.5]]).round(6)
        array([[1., 1.],
               [1., 2.]])
        >>> x, info = solver.solve([1.5, 1], trans="T", return_info=True)
        >>> x.round(6), info
        (array([1., 1.]), 0)
        """
        if trans not in ("N", "T", "H"):
            raise ValueError(f"trans must be 'N', 'T' or 'H', not {trans!r}")
        right = real(b)
        columns = self._columns("b", right)
        guesses = self._columns("x0", real([] if x0 is None else x0))
        if len(guesses) not in (1, len(columns)):
            raise ValueError(f"x0 has {len(guesses)} columns, but b has {len(columns)}")
        limits = settings({"tolerance": tol, "max-iterations": maxiter})

        def work(column: Floats, guess: Floats, java: Any) -> _Outcome:
            answer = java.solve(doubles(column), doubles(guess), limits, trans != "N", monitor(callback is not None))
            history = floats(answer.get("residuals")).tolist()
            return _Outcome(floats(answer.get("x")), str(answer.status()), str(answer.message()), history)

        outcomes = [
            self._call(functools.partial(work, column, guesses[k % len(guesses)]), callback)
            for k, column in enumerate(columns)
        ]
        x = np.array([outcome.x for outcome in outcomes]).T.reshape(right.shape)
        if residuals is not None:
            residuals[:] = _residual_norms(columns, outcomes)
        if return_info:
            return x, next((outcome.info() for outcome in outcomes if outcome.info()), 0)
        for k, outcome in enumerate(outcomes):
            message = outcome.message + (f" (column {k})" if len(outcomes) > 1 else "")
            if outcome.status == "ROUNDING_LIMIT":
                warnings.warn(f"{outcome.status}: {message}", RuntimeWarning, stacklevel=2)
            elif outcome.status != "CONVERGED":
                raise NotConverged(outcome.status, message, x)
        return x

    def _columns(self, name: str, values: Floats) -> list[Floats]:
        if values.ndim == 2 and len(values) == self.shape[0]:
            return list(values.T)
        if name == "b" and (values.ndim not in (1, 2) or values.size != max(values.shape)):
            raise ValueError(f"b must be a vector or have {self.shape[0]} rows, but has the shape {values.shape}")
        return [values.ravel()]

    def aspreconditioner(self, cycle: str | None = None) -> LinearOperator:
        """Returns one cycle and its transpose, as the M of scipy's Krylov methods. PyAMG's argument is ignored.

        >>> A = scipy.sparse.diags([-1.0, 2.5, -1.5], [-1, 0, 1], (100, 100))
        >>> x, info = scipy.sparse.linalg.bicg(A, A @ np.ones(100), M=Solver(A).aspreconditioner(), atol=0)
        >>> np.allclose(x, 1, atol=1e-3), info
        (True, 0)
        """
        transposed = functools.partial(self._cycle, transposed=True)
        return LinearOperator(self.shape, matvec=self._cycle, rmatvec=transposed, dtype=np.float64)

    def _cycle(self, r: Floats, transposed: bool = False) -> Floats:
        return self._call(lambda java: floats(java.precondition(doubles(r), transposed)))

    def __repr__(self) -> str:
        return self._call(lambda java: str(java.describe()))


def _residual_norms(columns: list[Floats], outcomes: list[_Outcome]) -> list[float]:
    """A column that has ended keeps its last residual. These norms square nothing, so they hold in any units."""
    sizes = [float(scipy.linalg.norm(column)) for column in columns]
    histories = [outcome.residuals for outcome in outcomes]
    return [
        math.hypot(*(size * history[min(step, len(history) - 1)] for size, history in zip(sizes, histories) if history))
        for step in range(max(map(len, histories), default=0))
    ]


def solver(A: Matrix, **options: object) -> Solver:
    """Sets up a solver. The options are the plugin's, with underscores.

    >>> solver([[2, -1], [-1, 2]], max_iterations=50).solve([0, 3]).round(6)
    array([1., 2.])
    """
    return Solver(A, **options)


def solve(A: Matrix, b: ArrayLike, **keywords: Any) -> Any:
    """Sets up and solves once. It takes the keywords of Solver.solve, and the plugin's options.

    >>> solve([[2, -1], [-1, 2]], [0, 3], tol=1e-10, threads=1).round(6)
    array([1., 2.])
    """
    names = inspect.signature(Solver.solve).parameters.keys() - {"cycle"}  # which is one of the plugin's options
    per_solve = {name: keywords.pop(name) for name in names & keywords.keys()}
    with Solver(A, **keywords) as once:
        return once.solve(b, **per_solve)
