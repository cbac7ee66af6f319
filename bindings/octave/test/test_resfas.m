% Run by the build; any failed assertion ends it with an error.
n = 30;
line = spdiags(repmat([-1, 2, -1], n, 1), -1:1, n, n);
A = kron(speye(n), line) + kron(line, speye(n));
right = sin((1:n^2)');
b = A * right;

[x, flag, relres, iter, resvec] = resfas_solve(A, b);
assert(x, right, 1e-6);
assert(flag == 0 && iter <= 10 && relres <= 1e-8);
assert(relres, norm(b - A * x) / norm(b), -1e-4);
assert(size(resvec), [iter + 1, 1]);
assert(resvec([1, end]), [1; relres] * norm(b), -1e-10);

assert(resfas_solve(-A, sparse([b, 2 * b])), -[right, 2 * right], 1e-6);
assert(resfas_solve(full(line), line * (1:n)'), (1:n)', 1e-6);
assert(resfas_solve(sparse(4), 2), 0.5, 1e-12);
assert(resfas_solve(A, 0 * b), 0 * b);

[~, flag, ~, iter] = resfas_solve(A, b, [], 2);
assert([flag, iter], [1, 2]);
[~, flag, ~, iter] = resfas_solve(A, b, 1e-6, [], x);
assert([flag, iter], [0, 1]);
[~, flag] = resfas_solve(A - diag(sum(A)), ones(n^2, 1));
assert(flag, 4);

fail('resfas_solve(A, b, 1e-18)', 'warning', 'ROUNDING_LIMIT');
fail('resfas_solve(A, b, [], 2)', 'ITERATION_LIMIT');
fail('resfas_solve(A(:, 2:end), b)', 'real square');
fail('resfas_solve(1i * A, b)', 'real square');
fail('resfas_solve(A, b(2:end))', '899 entries');
fail('resfas_solve(A, NaN * b)', 'NaN');
fail('ResfasSolver(A, ''thread'', 1)', 'unknown option');

solver = ResfasSolver(A, 'threads', 2, 'tolerance', 1e-12, 'fallbacks', false);
assert(solver.solve(b), right, 1e-10);
solver.update(2 * A);
assert(solver.solve(b), right / 2, 1e-10);
[x, flag, ~, iter] = pcg(2 * A, b, 1e-8, 50, @(r) solver.precondition(r));
assert(flag == 0 && iter <= 10);
assert(x, right / 2, 1e-6);
assert(~isempty(strfind(evalc('disp(solver)'), 'operator complexity')));

upwind = A + kron(speye(n), spdiags(repmat([-1, 1], n, 1), -1:0, n, n));
solver.update(upwind);
assert(solver.solve(upwind' * right, [], [], [], 'transp'), right, 1e-9);
[x, flag] = bicg(upwind, upwind * right, 1e-8, 15, @(r, mode) solver.precondition(r, mode));
assert(flag, 0);
assert(x, right, 1e-6);
fail('solver.precondition(b, ''T'')', 'notransp');
solver.update(sparse(4));
assert(solver.precondition(2), 0.5, 1e-6);
delete(solver);
fail('solver.solve(b)', 'closed');
disp('passed');
