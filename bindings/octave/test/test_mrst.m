% ResfasSolverAD, called as MRST calls it. Run by the build.
addpath(fullfile(fileparts(mfilename('fullpath')), 'mrst'));
n = 30;
line = spdiags(repmat([-1, 2, -1], n, 1), -1:1, n, n);
A = -(kron(speye(n), line) + kron(line, speye(n)));  % CPRSolverAD turns the sign
right = cos((1:n^2)');
b = A * right;

% Three Newton steps of CPR: one set-up, two updates, and neither at an application.
solver = ResfasSolverAD('tolerance', 1e-10, 'options', {'threads', 1});
profile on;
for step = 1:3
  solver = solver.setupSolver(step * A, b);
  for application = 1:4
    assert(solver.solveLinearSystem(step * A, application * b), application * right / step, 1e-7);
  end
  solver = solver.cleanupSolver(step * A, b);
end
profile off;
table = profile('info').FunctionTable;
calls = @(name) sum([table(~cellfun(@isempty, regexp({table.FunctionName}, name))).NumCalls]);
assert([calls('resfas_load$'), calls('update$')], [1, 3]);

% Within CPR, one cycle or few iterations are no failure.
rough = ResfasSolverAD('singleApply', true, 'maxIterations', 1).setupSolver(A, b);
assert(rough.solveLinearSystem(A, b), ResfasSolver(A).precondition(b), 1e-12);
rough.singleApply = false;
lastwarn('');
[~, report] = rough.solveLinearSystem(A, b);
assert(isempty(lastwarn()) && ~report.Converged && report.Iterations == 1);

% As the main solver, it follows the matrix and speaks up.
rough.cleanupSolver(A, b);
fail('rough.solveLinearSystem(A, b, [])', 'warning', 'ITERATION_LIMIT');
fail('solver.solveLinearSystem(A - diag(sum(A)), ones(n^2, 1), [])', 'UNBALANCED_SOURCES');
assert(solver.solveLinearSystem(line, line * [1:n; n:-1:1]', []), [1:n; n:-1:1]', 1e-7);
solver.extraReport = true;
[x, report] = solver.solveLinearSystem(A, b, []);
assert(report.Converged && numel(report.ResidualHistory) == report.Iterations + 1);
assert(report.Residual, norm(b - A * x) / norm(b), -1e-3);
[~, again] = solver.solveLinearSystem(A, b, x);
assert(again.Iterations < report.Iterations);
delete(solver);
fail('solver.solveLinearSystem(A, b)', 'closed');
disp('passed');
