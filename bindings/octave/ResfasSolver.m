classdef ResfasSolver < handle
  %RESFASSOLVER A multigrid solver for sparse pressure systems, which keeps its set-up.
  %   S = ResfasSolver(A, 'threads', 2, ...) sets up, with any of the plugin's options.
  %   S.solve(B, TOL, MAXIT, X0) has the inputs and outputs of RESFAS_SOLVE.
  %   S.update(A) takes a new matrix, and keeps the coarse levels if it can.
  %   S.precondition(R) applies one cycle, as in pcg(A, b, 1e-8, 50, @(r) S.precondition(r)).
  %   With 'transp' as a further input, solve and precondition apply to A', on the same set-up.
  %   delete(S) ends its threads.

  properties (SetAccess = private)
    message = '';  % how the last solve ended, in words
  end

  properties (Access = private)
    jvm = [];
  end

  methods
    function self = ResfasSolver(A, varargin)
      resfas_load();
      self.jvm = javaObject('org.resfas.internal.bindings.MatrixHandle', resfas_settings(varargin{:}));
      self.update(A);
    end

    function update(self, A)
      if ~isnumeric(A) || ~isreal(A) || ~ismatrix(A) || size(A, 1) ~= size(A, 2) || isempty(A)
        error('resfas:input', 'resfas: A must be a real square matrix');
      end
      [i, j, v] = find(A);
      % Two more entries, of zero, keep the arrays from being empty or scalar on their way to Java.
      javaMethod('setMatrix', self.jvm, 'triplets', int32(size(A, 1)), int32(1), ...
                int32([i; 1; 1]), int32([j; 1; 1]), double([v; 0; 0]));
    end

    function [x, flag, relres, iter, resvec] = solve(self, b, tol, maxit, x0, mode)
      transposed = nargin > 5 && resfas_transposed(mode);
      limits = {};
      if nargin > 2 && ~isempty(tol), limits = [limits, {'tolerance', tol}]; end
      if nargin > 3 && ~isempty(maxit), limits = [limits, {'max-iterations', maxit}]; end
      b = resfas_real('b', b);
      if nargin < 5 || isempty(x0), x0 = zeros(size(b)); end
      x = resfas_real('x0', x0);
      if size(b, 2) ~= size(x, 2) || (nargout > 1 && size(b, 2) ~= 1)
        error('resfas:input', 'resfas: b and x0 need the same columns, and just one for more outputs than x');
      end
      for column = 1:size(b, 2)
        answer = resfas_await(self.jvm, b(:, column), x(:, column), resfas_settings(limits{:}), transposed);
        status = char(answer.status());
        self.message = [status, ': ', char(answer.message())];
        if nargout < 2 && strcmp(status, 'ROUNDING_LIMIT')
          warning('resfas:rounding', 'resfas: %s', self.message);
        elseif nargout < 2 && ~strcmp(status, 'CONVERGED')
          error('resfas:notConverged', 'resfas: %s', self.message);
        end
        x(:, column) = answer.get('x');
      end
      if nargout > 1
        flag = resfas_flag(status);
        summary = answer.get('summary');
        iter = summary(1);
        relres = summary(2);
        resvec = norm(b) * reshape(answer.get('residuals'), [], 1);
      end
    end

    function z = precondition(self, r, mode)
      transposed = nargin > 2 && resfas_transposed(mode);
      z = reshape(self.jvm.precondition(resfas_real('r', r(:)), transposed), size(r));
    end

    function disp(self)
      disp(char(self.jvm.describe()));
    end

    function delete(self)
      if ~isempty(self.jvm)
        javaMethod('close', self.jvm);
      end
    end
  end
end
