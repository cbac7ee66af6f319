function [x, flag, relres, iter, resvec] = resfas_solve(A, b, varargin)
%RESFAS_SOLVE Solve a sparse pressure system A*x = b by multigrid.
%   X = RESFAS_SOLVE(A, B) solves to a relative residual of 1e-8, and raises
%   an error if it cannot. X = RESFAS_SOLVE(A, B, TOL, MAXIT, X0) sets the
%   tolerance, the most iterations and the first guess; [] keeps a default.
%
%   [X, FLAG, RELRES, ITER, RESVEC] = RESFAS_SOLVE(...) has the outputs of PCG,
%   and then a failure raises no error. FLAG is
%     0  converged
%     1  a limit on iterations or time was reached
%     3  the iteration stagnated, or rounding allows no smaller residual
%     4  the matrix is unsuitable, or singular with no solution
%
%   In MRST: state = incompTPFA(state, G, T, fluid, 'LinSolve', @resfas_solve);
%
%   See also ResfasSolver, which keeps its set-up.

solver = ResfasSolver(A);
closer = onCleanup(@() delete(solver));
if nargout < 2
  x = solver.solve(b, varargin{:});
else
  [x, flag, relres, iter, resvec] = solver.solve(b, varargin{:});
end
end
