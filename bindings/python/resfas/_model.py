"""The nonlinear problem, from arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._jvm import Floats, Handle, NotConverged, doubles, floats, ints, monitor, settings


@dataclass(frozen=True)
class Result:
    """A converged solve. Fluxes run from cell a to cell b, or out of the reservoir.

    >>> result = Model(2, ([0], [1], [1]), ([1], [1])).solve(sources=[3, 0], boundary_pressures=[0])
    >>> print(result.pressures.round(6), result.connection_fluxes.round(6))
    [6. 3.] [3.]
    """

    iterations: int
    pressures: Floats
    connection_fluxes: Floats
    boundary_fluxes: Floats
    perforation_fluxes: Floats
    well_rates: Floats
    well_pressures: Floats
    imbalances: Floats
    residuals: Floats


@dataclass(frozen=True)
class Gradient:
    """An objective's derivatives by each array of a model and of its solve. NaN is where there is none.

    >>> model = Model(2, ([0], [1], [2]), ([1], [1]))
    >>> gradient = model.gradient(model.solve(sources=[3, 0]), pressures=[1, 0])
    >>> print(gradient.sources.round(6), gradient.transmissibilities.round(6))
    [1.5 1. ] [-0.75]
    """

    iterations: int
    transmissibilities: Floats
    half_transmissibilities_a: Floats
    half_transmissibilities_b: Floats
    boundary_transmissibilities: Floats
    well_indices: Floats
    mobilities: Floats
    connection_mobilities: Floats
    boundary_mobilities: Floats
    perforation_mobilities: Floats
    connection_heads: Floats
    boundary_heads: Floats
    perforation_heads: Floats
    sources: Floats
    boundary_pressures: Floats
    well_rates: Floats
    well_pressures: Floats
    previous_pressures: Floats
    capacities: Floats
    mean_pressure: Floats
    alpha: Floats


class Model(Handle):
    """A grid, and a solver that the first solve sets up for it.

    connections is (a, b, transmissibilities), or (a, b, halves at a, halves at b). pressure_faces
    is (cells, half transmissibilities), and each of wells is (cells, well indices). The options are
    the plugin's, and `method` and `averaging`.

    >>> model = Model(2, connections=([0], [1], [1]), wells=[([0], [1]), ([1], [1])])
    >>> model.solve(well_pressures=[30, 0]).well_rates.round(6)
    array([-10.,  10.])
    """

    def __init__(
        self,
        cells: int,
        connections: Sequence[ArrayLike],
        pressure_faces: tuple[ArrayLike, ArrayLike] = ((), ()),
        wells: Iterable[tuple[ArrayLike, ArrayLike]] = (),
        **options: object,
    ) -> None:
        if len(connections) not in (3, 4):
            raise ValueError("connections must be (a, b, transmissibilities) or (a, b, halves at a, halves at b)")
        super().__init__("ModelHandle", int(cells), 0, settings(options))
        self._last: Result | None = None
        a, b, first, second, *_ = *connections, ()
        perforations = list(wells)

        def build(java: Any) -> None:
            java.addConnections(ints(a), ints(b), doubles(first), doubles(second))
            java.addPressureFaces(ints(pressure_faces[0]), doubles(pressure_faces[1]))
            for perforated, indices in perforations:
                java.addWell(ints(perforated), doubles(indices))

        self._call(build)

    def solve(self, **arrays: ArrayLike) -> Result:
        """Solves the problem that the named arrays pose, or raises NotConverged.

        An unknown name lists the known ones. Nothing carries over from the solve before but the set-up.

        >>> model = Model(2, ([0], [1], [1]), pressure_faces=([0, 1], [2, 2]))
        >>> model.solve(boundary_pressures=[1, 0]).pressures.round(6)
        array([0.75, 0.25])
        >>> model.solve(exponential=0.5, boundary_pressures=[1, 0]).boundary_fluxes.round(2)
        array([-0.65,  0.65])
        """

        def work(java: Any) -> Result:
            self._last = None
            java.clear()
            for name, values in arrays.items():
                java.set(name, doubles(values))
            answer = java.solve(monitor())
            if str(answer.status()) != "CONVERGED":
                raise NotConverged(str(answer.status()), str(answer.message()), floats(answer.get("pressures")))
            found = {field.name: floats(answer.get(field.name)) for field in fields(Result)[1:]}
            self._last = Result(int(answer.get("summary")[0]), **found)
            return self._last

        return self._call(work)

    def gradient(self, result: Result, **derivatives: ArrayLike) -> Gradient:
        """Returns the gradient of an objective, from its derivatives by the arrays of a result.

        The result must be this model's last. An adjoint solve that fails raises NotConverged.

        >>> model = Model(2, connections=([0], [1], [1]), wells=[([0], [1]), ([1], [1])])
        >>> result = model.solve(well_pressures=[30, 0])
        >>> model.gradient(result, well_rates=[0, 3]).well_pressures.round(6)
        array([ 1., -1.])
        """

        def work(java: Any) -> Gradient:
            if self._last is None or result is not self._last:
                raise ValueError("the result is not that of this model's last solve; solve its problem again")
            java.clearObjective()
            for name, values in derivatives.items():
                java.setObjective(name, doubles(values))
            answer = java.gradient(monitor())
            if str(answer.status()) != "CONVERGED":
                raise NotConverged(str(answer.status()), str(answer.message()), np.empty(0))
            found = {field.name: floats(answer.get(field.name)) for field in fields(Gradient)[1:]}
            return Gradient(int(answer.get("summary")[0]), **found)

        return self._call(work)
