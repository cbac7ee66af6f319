"""The nonlinear problem, from arrays."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields

from numpy.typing import ArrayLike

from ._jvm import Floats, Handle, NotConverged, doubles, floats, ints, settings, translated_errors


@dataclass(frozen=True)
class Result:
    """A converged solve. Fluxes run from cell a to cell b, or out of the reservoir."""

    iterations: int
    pressures: Floats
    connection_fluxes: Floats
    boundary_fluxes: Floats
    perforation_fluxes: Floats
    well_rates: Floats
    well_pressures: Floats
    imbalances: Floats
    residuals: Floats


class Model(Handle):
    """A grid, and a solver that the first solve sets up for it.

    connections is (a, b, transmissibilities), or (a, b, halves at a, halves at b). pressure_faces
    is (cells, half transmissibilities), and each of wells is (cells, well indices). The options are
    the plugin's, and `method` and `averaging`.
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
        self._solving = threading.Lock()
        a, b, first, second, *_ = *connections, ()
        with translated_errors():
            self._java.addConnections(ints(a), ints(b), doubles(first), doubles(second))
            self._java.addPressureFaces(ints(pressure_faces[0]), doubles(pressure_faces[1]))
            for perforated, indices in wells:
                self._java.addWell(ints(perforated), doubles(indices))

    def solve(self, **arrays: ArrayLike) -> Result:
        """Solves the problem that the named arrays pose, or raises NotConverged.

        For example: solve(exponential=0.5, boundary_pressures=[1, 0]). An unknown name lists the
        known ones. Nothing carries over from the solve before but the set-up.
        """
        with self._solving, translated_errors():
            self._java.clear()
            for name, values in arrays.items():
                self._java.set(name, doubles(values))
            answer = self._java.solve()
        if str(answer.status()) != "CONVERGED":
            raise NotConverged(str(answer.status()), str(answer.message()), floats(answer.get("pressures")))
        found = {field.name: floats(answer.get(field.name)) for field in fields(Result)[1:]}
        return Result(int(answer.get("summary")[0]), **found)
