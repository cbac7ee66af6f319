"""A deck that has been read, and others with new rock."""

from __future__ import annotations

import datetime
import os
import re
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Union

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import Floats, Handle, doubles, floats, real
from ._lifetime import java_class

File = Union[str, "os.PathLike[str]"]

# An injector's surface rate is RATE in WCONINJE, and WRAT in WELTARG.
_LIMITS = {"orat": "ORAT", "wrat": "WRAT", "rate": "WRAT", "lrat": "LRAT", "resv": "RESV", "bhp": "BHP"}


class SimulationWarning(UserWarning):
    """Something doubtful in a deck, or news of a run, such as a well that an economic limit closes.

    >>> warnings.filterwarnings("ignore", "well .* cannot flow", SimulationWarning)
    """


class ReservoirModel(Handle):
    """An Eclipse deck of water, or of oil and water, which is read once. It never changes.

    alpha scales permeability by exp(alpha (p - the pressure of ROCK)). ignore_unsupported names
    keywords to go on without, or is True for all.

    The arrays that it gives hold the active cells in the deck's order, with i running fastest. One
    that it takes may also hold the whole grid: flat in that order, or of the shape `dimensions`.
    Or it may be one number for all cells.

    >>> model = ReservoirModel("FLOOD.DATA")
    >>> model.dimensions, model.wells
    ((24, 24, 3), ['I1', 'P1', 'P2', 'P3'])
    """

    _noun = "model"

    def __init__(self, deck: File, *, alpha: float = 0.0, ignore_unsupported: bool | Iterable[str] = False) -> None:
        ignored = _pattern(ignore_unsupported)

        def read() -> Any:
            options = simulator_class("DeckOptions").defaults().withAlpha(float(alpha))
            test = jpype.JClass("java.util.regex.Pattern").compile(ignored).asMatchPredicate()
            return simulator_class("ReservoirModel").read(_java_path(deck), options.withIgnored(test))

        try:
            self._create(read)
        except ValueError as refusal:
            raise ValueError(re.sub(r"--ignore-unsupported=(\S+)", r'ignore_unsupported="\1"', str(refusal))) from None
        warn(self.warnings)

    def with_permeability(self, x: ArrayLike, y: ArrayLike | None = None, z: ArrayLike | None = None) -> ReservoirModel:
        """Returns this model with other permeabilities, in millidarcy. Given x alone, y and z follow as in the deck.

        >>> model = ReservoirModel("FLOOD.DATA")
        >>> model.with_permeability(200).permeability[:, 0]
        array([200., 200.,  20.])
        """
        if (y is None) != (z is None):
            raise ValueError("give the permeability along x alone, or along all three axes")
        arrays = [self._flat(values) for values in (x, y, z) if values is not None]
        return self._derived(lambda java: java.withPermeability(*map(doubles, arrays)))

    def with_porosity(self, porosity: ArrayLike) -> ReservoirModel:
        """Returns this model with another porosity. As in a deck, a cell without pores is inactive.

        >>> model = ReservoirModel("FLOOD.DATA")
        >>> model.with_porosity(model.porosity / 2).porosity[:2]
        array([0.11, 0.11])
        """
        values = self._flat(porosity)
        return self._derived(lambda java: java.withPorosity(doubles(values)))

    def with_realization(self, file: File) -> ReservoirModel:
        """Returns this model with the permeability of an include file, as `resfas ensemble` takes it.

        >>> _ = Path("PERM.INC").write_text("PERMX\\n 1728*50 /")
        >>> ReservoirModel("FLOOD.DATA").with_realization("PERM.INC").permeability[:, 0]
        array([50., 50.,  5.])
        """
        return self._derived(lambda java: java.withRealization(_java_path(file)))

    @property
    def permeability(self) -> Floats:
        """PERMX, PERMY and PERMZ, as three rows."""
        return self._call(lambda java: np.array([floats(java.permeability(axis)) for axis in range(3)]))

    @property
    def porosity(self) -> Floats:
        return self._call(lambda java: floats(java.porosity()))

    @property
    def dimensions(self) -> tuple[int, ...]:
        """NX, NY and NZ."""
        return self._call(lambda java: tuple(map(int, java.dimensions())))

    @property
    def cells(self) -> NDArray[np.int64]:
        """A row for each active cell: its i, j and k, counted from 1 as in the deck."""
        return self._call(lambda java: np.array([np.array(java.positions(axis)) for axis in range(3)], np.int64).T)

    def to_grid(self, values: ArrayLike) -> Floats:
        """Spreads the values of active cells over an array indexed by [i - 1, j - 1, k - 1], with NaN elsewhere.

        >>> model = ReservoirModel("FLOOD.DATA")
        >>> model.to_grid(model.permeability[0])[:4, 0, 0]
        array([600., 600., 600.,  80.])
        """
        grid = np.full(self.dimensions, np.nan)
        grid[tuple(self.cells.T - 1)] = real(values)
        return grid

    @property
    def wells(self) -> list[str]:
        """Their names, in the order of WELSPECS."""
        return self._call(lambda java: strings(java.wells()))

    @property
    def report_times(self) -> Floats:
        return self._call(lambda java: floats(java.reportTimes()))

    @property
    def start(self) -> datetime.datetime:
        """The date at which the time is 0."""
        return datetime.datetime.fromisoformat(self._call(lambda java: str(java.start().toString())))

    @property
    def units(self) -> str:
        """METRIC, FIELD or LAB."""
        return self._call(lambda java: str(java.units()))

    @property
    def warnings(self) -> list[str]:
        """All that has been warned of."""
        return self._call(lambda java: strings(java.warnings()))

    def _derived(self, change: Callable[[Any], Any]) -> ReservoirModel:
        model = object.__new__(ReservoirModel)
        self._call(lambda java: model._keep(change(java)))
        warn(model.warnings[len(self.warnings):], 4)
        return model

    def _flat(self, given: ArrayLike) -> Floats:
        values = real(given)
        if values.ndim == 0:
            return np.full(len(self.cells), values)
        if values.ndim > 1 and values.shape != self.dimensions:
            raise ValueError(
                f"an array must be flat, or indexed by [i, j, k] with the shape {self.dimensions}, but has the shape "
                f"{values.shape}; transpose one that is indexed by [k, j, i]"
            )
        return values.ravel(order="F")


def simulator_class(name: str) -> Any:
    return java_class(name, "simulator")


def java_limit(name: str) -> Any:
    if str(name).lower() not in _LIMITS:
        raise ValueError(f"there is no limit {name}: use {', '.join(_LIMITS)}")
    return simulator_class("Limit").valueOf(_LIMITS[name.lower()])


def strings(java: Any) -> list[str]:
    return [str(each) for each in java.toArray()]


def warn(messages: Iterable[str], depth: int = 3) -> None:
    """Blames the line that called resfas, which is so many frames up."""
    for message in messages:
        warnings.warn(message, SimulationWarning, stacklevel=depth)


def _java_path(file: File) -> Any:
    # The JVM keeps the working folder that it started in.
    return jpype.JClass("java.io.File")(str(Path(file).absolute())).toPath()


def _pattern(keywords: bool | Iterable[str]) -> str:
    if isinstance(keywords, bool):
        return ".*" if keywords else "(?!)"
    names = keywords.split(",") if isinstance(keywords, str) else keywords
    return "|".join(re.escape(name.strip().upper()) for name in names)
