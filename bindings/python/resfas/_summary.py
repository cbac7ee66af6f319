"""The vectors of a simulation, as pandas takes them."""

from __future__ import annotations

from collections.abc import Callable

from ._jvm import Floats


class Summary(dict[str, Floats]):
    """The vectors that a simulation lists, with a value for each report up to the moment that this was read.

    Indexing also finds those that it does not list, such as "WWCT:P1".

    >>> import resfas
    >>> summary = resfas.Simulation("FLOOD.DATA").run().summary
    >>> "WWIT:I1" in summary, summary["WWIT:I1"][:2].round()
    (False, array([ 420., 1260.]))
    """

    def __init__(self, listed: dict[str, Floats], find: Callable[[str], Floats]) -> None:
        super().__init__(listed)
        self._find = find
        self._reports = len(listed["TIME"])

    def __missing__(self, key: object) -> Floats:
        try:
            return self._find(str(key))[: self._reports]
        except ValueError as unknown:
            raise KeyError(str(unknown)) from None

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (dict(self),)
