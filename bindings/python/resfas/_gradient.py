"""The derivatives of one objective of a simulation."""

from __future__ import annotations

from ._jvm import Floats, Handle, floats
from ._reservoir import java_limit


class SimulationGradient(Handle):
    """What `Simulation.gradient` returns. It stays as it is when that simulation goes on or is closed.

    >>> import resfas
    >>> simulation = resfas.Simulation("FLOOD.DATA")
    >>> simulation.step_to(3)
    >>> gradient = simulation.gradient({"WBHP:I1": [0, 1]})
    >>> simulation.model.cells[gradient.log_permeability.argmin()][:2].tolist()
    [3, 2]
    """

    _noun = "gradient"

    @property
    def log_permeability(self) -> Floats:
        """By the natural logarithm of each active cell's permeability, whose three components scale together."""
        return self._call(lambda java: floats(java.logPermeability()))

    @property
    def log_porosity(self) -> Floats:
        """By that of each active cell's porosity."""
        return self._call(lambda java: floats(java.logPorosity()))

    def limit(self, well: str, name: str) -> Floats:
        """Returns, for each report, that by a well's limit since the report before. It is 0 unless the limit binds.

        >>> import resfas
        >>> simulation = resfas.Simulation("FLOOD.DATA")
        >>> simulation.step_to(3)
        >>> simulation.gradient({"FWIT": [0, 1]}).limit("I1", "rate").round(2)
        array([1., 2.])
        """
        return self._call(lambda java: floats(java.limit(str(well), java_limit(name))))
