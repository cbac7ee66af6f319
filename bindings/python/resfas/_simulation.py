"""One run of a deck, which can be stepped, steered, read and copied."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._gradient import SimulationGradient
from ._jvm import Floats, Handle, NotConverged, doubles, floats, settings, sparing_monitor
from ._lifetime import java_class
from ._reservoir import File, ReservoirModel, java_limit, simulator_class, strings, warn
from ._summary import Summary


class Simulation(Handle):
    """A run of a deck, or of a ReservoirModel, from the time 0. All numbers are in the deck's units.

    max_step, fixed_steps and method are the flags of `resfas simulate`. The summary lists the
    vectors besides the deck's. Other options are the pressure solver's, such as threads=1.

    Three are for gradients. time_steps freezes the steps, to end at those times and at the reports.
    store_states keeps the run's states, so that a gradient need not run it again. state_memory
    limits their bytes, by default to an eighth of the JVM's heap.

    After Ctrl-C, bad input or a step that fails, it stands after its last good time step, and can
    go on. What is set of a well holds until it is set again or released, whatever the deck's later
    keywords say of it. Limits are named orat, wrat (or rate), lrat, resv and bhp.

    >>> simulation = Simulation("FLOOD.DATA").run()
    >>> simulation.time, simulation.pressures.shape
    (1800.0, (1728,))
    """

    _noun = "simulation"

    def __init__(
        self,
        deck: File | ReservoirModel,
        *,
        max_step: float | None = None,
        fixed_steps: bool = False,
        method: str = "fas",
        vectors: Iterable[str] = (),
        time_steps: ArrayLike | None = None,
        store_states: bool = False,
        state_memory: float | None = None,
        **options: object,
    ) -> None:
        if options.keys() & {"alpha", "ignore_unsupported"}:
            raise ValueError("alpha and ignore_unsupported are for the deck: use Simulation(ReservoirModel(deck, ...))")
        if state_memory is not None and not state_memory >= 0:
            raise ValueError(f"state_memory is a number of bytes, and cannot be {state_memory}")
        self._model = deck if isinstance(deck, ReservoirModel) else ReservoirModel(deck)
        self._warned = 0
        keys = [vectors] if isinstance(vectors, str) else [str(key) for key in vectors]
        pairs = (entry.partition("=") for entry in settings(options).split())
        entries = {name.replace("_", "-"): value for name, _, value in pairs}

        def start(model: Any) -> None:
            chosen = simulator_class("SimulationOptions").defaults().withMethod(str(method))
            chosen = chosen.withSolver(java_class("SolverOptions", "api").fromMap(_java_map(entries)))
            chosen = chosen.withMaxStep(float("inf" if max_step is None else max_step))
            chosen = chosen.withFixedSteps(bool(fixed_steps)).withVectors(jpype.JClass("java.util.ArrayList")(keys))
            chosen = chosen.withStoredStates(bool(store_states))
            if time_steps is not None:
                chosen = chosen.withTimeSteps(_java_series("time_steps", time_steps))
            if state_memory is not None:
                chosen = chosen.withStateMemory(int(min(state_memory, 2**62)))
            self._keep(simulator_class("Simulation")(model, chosen))

        self._model._call(start)
        self._advance(lambda java: None)

    def copy(self) -> Simulation:
        """Returns a simulation with the same past, which goes its own way, on any thread.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.copy().run().time, simulation.time
        (1800.0, 0.0)
        """
        copy = object.__new__(Simulation)
        copy._model, copy._warned = self._model, self._warned
        self._call(lambda java: copy._keep(java.copy()))
        return copy

    def __copy__(self) -> Simulation:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Simulation:
        return self.copy()

    def step(self) -> bool:
        """Goes to the end of the present report step, or raises NotConverged. Returns False if none is left.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.step(), simulation.time
        (True, 1.0)
        """
        return self._advance(lambda java: java.step(sparing_monitor()))

    def step_to(self, time: float) -> None:
        """Goes to a time within the schedule. One between the deck's reports becomes a further report.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.step_to(5)
        >>> simulation.summary["TIME"]
        array([1., 3., 5.])
        """
        self._advance(lambda java: java.stepTo(float(time), sparing_monitor()))

    def run(self) -> Simulation:
        """Goes to the end of the schedule, and returns this simulation.

        >>> Simulation("FLOOD.DATA").run().finished
        True
        """
        self._advance(lambda java: java.stepTo(java.model().reportTimes()[-1], sparing_monitor()))
        return self

    def open(self, well: str) -> None:
        """Opens a well under the control that it has, as WELOPEN does. That undoes a closure by WECON.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.shut("I1")
        >>> simulation.open("I1")
        >>> simulation.step_to(1)
        >>> round(simulation.value("WWIR:I1"))
        420
        """
        self._steer(lambda java: java.open(str(well)))

    def stop(self, well: str) -> None:
        """Closes a well at the surface, so that fluid may still cross between its perforations.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.stop("P1")
        >>> simulation.step_to(1)
        >>> round(simulation.value("WOPR:P1"))
        0
        """
        self._steer(lambda java: java.stop(str(well)))

    def shut(self, well: str) -> None:
        """Shuts a well off from the reservoir.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.shut("P1")
        >>> simulation.step_to(1)
        >>> round(simulation.value("WBHP:P1"))
        0
        """
        self._steer(lambda java: java.shut(str(well)))

    def set_limits(self, well: str, **limits: float) -> None:
        """Changes these limits and no others, as WELTARG does. It does not open the well.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.set_limits("P1", orat=50)
        >>> simulation.step_to(1)
        >>> round(simulation.value("WOPR:P1"))
        50
        """

        def work(java: Any) -> None:
            # A copy goes first, so that a bad limit leaves all as they were.
            for simulation in (java.copy(), java):
                for limit, value in _java_limits(limits).items():
                    simulation.setLimit(str(well), limit, value)

        self._steer(work)

    def produce(self, well: str, **limits: float) -> None:
        """Opens a well as a producer with these limits alone, as WCONPROD does.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.produce("P3", lrat=80, bhp=150)
        >>> simulation.step_to(1)
        >>> round(simulation.value("WLPR:P3"))
        80
        """
        self._steer(lambda java: java.produce(str(well), _java_map(_java_limits(limits))))

    def inject(self, well: str, **limits: float) -> None:
        """Opens a well as an injector of water with these limits alone, as WCONINJE does.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.inject("P3", rate=60, bhp=300)
        >>> simulation.step_to(1)
        >>> round(simulation.value("WWIR:P3"))
        60
        """
        self._steer(lambda java: java.inject(str(well), _java_map(_java_limits(limits))))

    def release(self, well: str) -> None:
        """Forgets all that was set of a well, which then is as the deck has it at the present time.

        >>> simulation = Simulation("FLOOD.DATA")
        >>> simulation.set_limits("I1", rate=100)
        >>> simulation.release("I1")
        >>> simulation.step_to(1)
        >>> round(simulation.value("WWIR:I1"))
        420
        """
        self._steer(lambda java: java.release(str(well)))

    @property
    def model(self) -> ReservoirModel:
        return self._model

    @property
    def time(self) -> float:
        return self._call(lambda java: float(java.time()))

    @property
    def finished(self) -> bool:
        """Whether it stands at the end of the schedule."""
        return self._call(lambda java: bool(java.isFinished()))

    @property
    def pressures(self) -> Floats:
        """That of each active cell, in the order of `model.cells`."""
        return self._call(lambda java: floats(java.pressures()))

    @property
    def saturations(self) -> Floats:
        """That of water, likewise."""
        return self._call(lambda java: floats(java.saturations()))

    @property
    def summary(self) -> Summary:
        """The vectors at each report so far, by keys such as "FOPT" and "WWCT:P1". pandas.DataFrame takes it."""
        listed = self._call(lambda java: {key: floats(java.summary(key)) for key in strings(java.keys())})
        return Summary(listed, lambda key: self._call(lambda java: floats(java.summary(key))))

    def value(self, key: str) -> float:
        """Returns any vector's value at the present time. Rates are those of the last time step.

        >>> round(Simulation("FLOOD.DATA").value("BSWAT:1,1,1"), 1)
        0.2
        """
        return self._call(lambda java: float(java.value(str(key))))

    @property
    def time_steps(self) -> Floats:
        """The time at the end of each time step so far. A new simulation takes them as its time_steps."""
        return self._call(lambda java: floats(java.timeSteps()))

    def gradient(self, weights: Mapping[str, ArrayLike]) -> SimulationGradient:
        """Returns the gradient of the sum of `weights[key] @ summary[key]`, and leaves the simulation as it is.

        For any other objective, give its derivatives by those vectors. NotImplementedError names what cannot be
        differentiated, and ArithmeticError a step whose adjoint does not converge.

        >>> simulation = Simulation("FLOOD.DATA", store_states=True)
        >>> simulation.step_to(3)
        >>> simulation.gradient({"FOPT": [0, 126], "FWPT": [0, -19]}).log_porosity.shape
        (1728,)
        """
        if not hasattr(weights, "items"):
            raise TypeError("give a weight for each report by the vector's key, such as {'FOPT': [0, 0, 1]}")
        gradient = object.__new__(SimulationGradient)

        def work(java: Any) -> None:
            given = {str(key): _java_series(f"the weights of {key}", values) for key, values in weights.items()}
            gradient._keep(java.gradient(_java_map(given), sparing_monitor()))

        self._call(work)
        return gradient

    @property
    def warnings(self) -> list[str]:
        """The news of the run so far, such as wells at rest. Those of the deck are the model's."""
        return self._call(lambda java: strings(java.warnings()))

    def _steer(self, change: Callable[[Any], Any]) -> None:
        self._call(change)

    def _advance(self, move: Callable[[Any], object]) -> bool:
        """Moves the simulation, and passes on its warnings, those before a failure included."""

        def work(java: Any) -> tuple[bool, NotConverged | None, list[str]]:
            moved, failure = False, None
            try:
                moved = bool(move(java))
            except simulator_class("StepFailedException") as failed:
                failure = NotConverged(str(failed.status()), str(failed.getMessage()), floats(java.pressures()))
            known = java.warnings()
            return moved, failure, strings(known.subList(self._warned, known.size()))

        moved, failure, news = self._call(work)
        self._warned += len(news)
        warn(news, 4)
        if failure is not None:
            raise failure
        return moved


def _java_limits(limits: Mapping[str, float]) -> dict[Any, Any]:
    return {java_limit(name): jpype.JDouble(float(value)) for name, value in limits.items()}


def _java_series(what: str, values: ArrayLike) -> Any:
    if np.ndim(values) != 1:
        raise ValueError(f"{what} must be a flat array, but have the shape {np.shape(values)}")
    return doubles(values)


def _java_map(entries: Mapping[Any, Any]) -> Any:
    return jpype.JClass("java.util.HashMap")(entries)
