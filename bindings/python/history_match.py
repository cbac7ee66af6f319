"""Changes the permeability of one realization until its wells behave as those of another, and draws the fields.

    python history_match.py EGG27_RATES.DATA realizations/PERM21.INC realizations/PERM27.INC match.png
"""

import argparse
import contextlib

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter
from scipy.optimize import minimize

import resfas

Floats = NDArray[np.float64]
ERRORS = {"WOPR": 5.0, "WWPR": 5.0, "WWIR": 5.0, "WBHP": 1.0}  # of a measurement, in the deck's units
SMOOTHING = (2, 2, 1)  # cells along i, j and k

parser = argparse.ArgumentParser(description=__doc__)
for name in ("deck", "start", "truth", "picture"):
    parser.add_argument(name)
parser.add_argument("--gradients", type=int, default=40, help="the most to take")
parser.add_argument("--cut", type=float, default=0.99, help="stop once this share of the misfit is gone")
arguments = parser.parse_args()

deck = resfas.ReservoirModel(arguments.deck)
start, truth = deck.with_realization(arguments.start), deck.with_realization(arguments.truth)
observed, before = (resfas.Simulation(model, threads=1).run() for model in (truth, start))
errors = {key: ERRORS[key[:4]] for key in observed.summary if key[:4] in ERRORS}


def misfit(run: resfas.Simulation) -> tuple[float, dict[str, Floats]]:
    """Returns half the sum of squares, and its derivatives by the vectors."""
    simulated, measured = run.summary, observed.summary
    residuals = {key: (simulated[key] - measured[key]) / error for key, error in errors.items()}
    return sum(float(r @ r) for r in residuals.values()) / 2, {key: r / errors[key] for key, r in residuals.items()}


def smooth(values: Floats) -> Floats:
    """Keeps changes from piling up in the wells' cells. It is its own transpose."""
    blurred = gaussian_filter(np.nan_to_num(start.to_grid(values)), SMOOTHING, mode="constant")
    return np.asarray(10 * blurred[tuple(start.cells.T - 1)])


def objective(x: Floats) -> tuple[float, Floats]:
    model = start.with_permeability(*(start.permeability * np.exp(smooth(x))))
    # Steps that adapt would make the misfit jump, and stop the line search.
    with resfas.Simulation(model, time_steps=before.time_steps, store_states=True, threads=1) as run:
        value, weights = misfit(run.run())
        print(f"after {len(trials)} gradients the misfit is {value:.1f}", flush=True)
        trials.append((value, model))
        if len(trials) > arguments.gradients or value <= (1 - arguments.cut) * trials[0][0]:
            raise StopIteration  # SciPy checks its own limits only between line searches
        return value, smooth(run.gradient(weights).log_permeability)


trials: list[tuple[float, resfas.ReservoirModel]] = []
with contextlib.suppress(StopIteration):
    minimize(objective, np.zeros(len(start.cells)), jac=True, method="L-BFGS-B", options={"maxcor": 40})
after = resfas.Simulation(min(trials, key=lambda trial: trial[0])[1], threads=1).run()
first, last = misfit(before)[0], misfit(after)[0]
print(f"with steps of its own, the misfit falls from {first:.1f} to {last:.1f}, by {1 - last / first:.1%}")

figure, axes = plt.subplots(2, 3, figsize=(11, 6.5), constrained_layout=True)
low, high = np.log10(np.percentile(truth.permeability[0], [1, 99]))
layer = deck.dimensions[2] // 2
for (field, rates), title, run in zip(axes.T, ("start", "matched", "truth"), (before, after, observed)):
    values = np.log10(run.model.to_grid(run.model.permeability[0])[:, :, layer].T)
    image = field.imshow(values, origin="lower", vmin=low, vmax=high)
    field.set(title=title, xticks=[], yticks=[])
    for n, key in enumerate(key for key in errors if key.startswith("WWPR")):
        rates.plot(run.summary["TIME"], run.summary[key], f"C{n}", label=key)
        rates.plot(observed.summary["TIME"], observed.summary[key], f"C{n}.")
    rates.set(xlabel="time")
    rates.sharey(axes[1, 0])
figure.colorbar(image, ax=axes[0], label=f"log10 PERMX in layer {layer + 1}")
axes[1, 0].set(ylabel="water rate; dots are observed")
axes[1, 2].legend()
figure.savefig(arguments.picture, dpi=80)
