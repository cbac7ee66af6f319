classdef ResfasSolverAD < LinearSolverAD
  %RESFASSOLVERAD Multigrid for MRST's ad-core, which keeps its set-up between Newton steps.
  %   cpr = CPRSolverAD('ellipticSolver', ResfasSolverAD('tolerance', 1e-3));
  %
  %   It also serves as the linear solver of a pressure model. There a solve that stops short of
  %   its tolerance warns. An unsuitable matrix always raises an error.
  %
  %   See also ResfasSolver.

  properties
    singleApply = false;  % within CPR, apply one cycle instead of solving to the tolerance
    options = {};         % the plugin's options for the first set-up, as in {'threads', 4}
  end

  properties (Access = private)
    multigrid = [];
    matrix = [];          % what multigrid is set up for
    inner = false;        % between setupSolver and cleanupSolver, an outer iteration checks the answer
  end

  methods
    function solver = ResfasSolverAD(varargin)
      solver = solver@LinearSolverAD();
      solver.reduceToCell = true;  % the equations of wells are not elliptic
      solver.maxIterations = 100;
      solver = merge_options(solver, varargin{:});
    end

    function solver = setupSolver(solver, A, varargin)
      solver.use(A);
      solver.inner = true;
    end

    function solver = cleanupSolver(solver, varargin)
      % The levels stay, for the next Newton step.
      solver.inner = false;
    end

    function [x, report] = solveLinearSystem(solver, A, b, x0)
      solver.use(A);
      if nargin < 4 || isempty(x0), x0 = zeros(size(b)); end
      x = zeros(size(b));
      [flags, residuals, iterations] = deal(zeros(1, size(b, 2)));
      history = [];
      for k = 1:size(b, 2)
        if solver.inner && solver.singleApply
          x(:, k) = solver.multigrid.precondition(b(:, k));
          [flags(k), residuals(k), iterations(k)] = deal(1, NaN, 1);
          continue
        end
        [x(:, k), flags(k), residuals(k), iterations(k), history] = ...
            solver.multigrid.solve(b(:, k), solver.tolerance, solver.maxIterations, x0(:, k));
        % MRST does not read a report's Converged.
        if flags(k) == 4
          error('resfas:notConverged', 'resfas: %s', solver.multigrid.message);
        elseif flags(k) ~= 0 && ~solver.inner
          warning('resfas:notConverged', 'resfas: %s', solver.multigrid.message);
        end
      end
      if nargout > 1
        report = solver.getSolveReport('Converged', ~any(flags), 'Residual', max(residuals), ...
                                       'Iterations', sum(iterations));
        if solver.extraReport, report.ResidualHistory = history; end
      end
    end

    function [description, name] = getDescription(solver)
      description = 'Aggregation multigrid for pressure systems (resfas)';
      name = ['resfas', solver.id];
    end

    function delete(solver)
      if ~isempty(solver.multigrid)
        delete(solver.multigrid);
      end
    end
  end

  methods (Access = private)
    function use(solver, A)
      if isempty(solver.multigrid)
        solver.multigrid = ResfasSolver(A, solver.options{:});
      elseif any(size(A) ~= size(solver.matrix)) || nnz(A ~= solver.matrix) > 0
        solver.matrix = [];  % in case the update is interrupted
        solver.multigrid.update(A);
      end
      solver.matrix = A;
    end
  end
end
