"""Multigrid for the pressure equations of reservoir simulators.

solver(A) solves a scipy.sparse matrix, as PyAMG's solvers do. Model poses the nonlinear problem
from arrays. Simulation runs an Eclipse deck of oil and water. All need Java 17 or later, which
starts with the first of them.
"""

from ._gradient import SimulationGradient
from ._jvm import NotConverged
from ._linear import Solver, solve, solver
from ._model import Gradient, Model, Result
from ._reservoir import ReservoirModel, SimulationWarning
from ._simulation import Simulation
from ._summary import Summary

__all__ = [
    "Gradient",
    "Model",
    "NotConverged",
    "ReservoirModel",
    "Result",
    "Simulation",
    "SimulationGradient",
    "SimulationWarning",
    "Solver",
    "Summary",
    "solve",
    "solver",
]
__version__ = "0.1.0"
