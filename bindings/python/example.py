"""A sparse system, and then a nonlinear problem, on a line of cells."""

import numpy as np
import scipy.sparse

import resfas

n = 1000
A = scipy.sparse.diags([-1, 2, -1], [-1, 0, 1], (n, n))
x = resfas.solver(A).solve(np.ones(n))
print("largest x:", x.max())

cells = np.arange(n)
model = resfas.Model(
    n,
    connections=(cells[:-1], cells[1:], np.full(n - 1, n)),
    pressure_faces=([0, n - 1], [2 * n, 2 * n]),
)
result = model.solve(exponential=1.0, boundary_pressures=[1, 0])
print("flow rate:", result.boundary_fluxes[1])  # close to e - 1
