"""Multigrid for the pressure equations of reservoir simulators.

solver(A) solves a scipy.sparse matrix, as PyAMG's solvers do. Model poses the nonlinear problem
from arrays. Both need Java 17 or later, which starts with the first of them.
"""

from ._jvm import NotConverged
from ._linear import Solver, solve, solver
from ._model import Model, Result

__all__ = ["Model", "NotConverged", "Result", "Solver", "solve", "solver"]
__version__ = "0.1.0"
