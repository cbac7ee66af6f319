% A quarter five-spot on rough rock. Run it in this folder: octave example.m
n = 300;
difference = spdiags([-ones(n, 1), ones(n, 1)], [0, 1], n - 1, n);
gradient = [kron(speye(n), difference); kron(difference, speye(n))];
faces = size(gradient, 1);
A = gradient' * spdiags(exp(2 * sin((1:faces)' .^ 2)), 0, faces, faces) * gradient;
A(end, end) = A(end, end) + 1;  % a producer at zero pressure
b = [1; zeros(n^2 - 1, 1)];     % an injector

[p, flag, relres, iter] = resfas_solve(A, b);
fprintf('flag %d after %d iterations, residual %.1e; the producer gives %.6f\n', flag, iter, relres, p(end));
