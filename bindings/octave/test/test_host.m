% Octave is as it was after its first solve. Run by the build, in a fresh Octave.
1;
function depth = descend(levels)
  depth = 0;
  if levels > 0, depth = 1 + descend(levels - 1); end
end

function state = host()
  [~, open_files] = system('ulimit -n');
  state = {open_files, getenv('JAVA_TOOL_OPTIONS'), sprintf('%g', str2double('0.25')), strftime('%A', gmtime(0))};
end

before = host();
assert(resfas_solve(sparse(4), 1), 0.25, 1e-12);
assert(host(), before);
max_recursion_depth(1024);
assert(descend(1000), 1000);

% Ctrl-C ends a solve that would take minutes. It ends this script too, so the rest is in the cleanup.
n = 3e5;
A = spdiags(repmat([-1, 2, -1], n, 1), -1:1, n, n);
A = A + spdiags(repmat([-1, 2, -1] * 1e4, n, 1), [-2, 0, 2], n, n);
solver = ResfasSolver(A, 'levels', 1, 'fallbacks', false, 'threads', 1, 'max-seconds', 20);
finished = false;
tic();
unwind_protect
  system(sprintf('(sleep 0.5; kill -INT %d) &', getpid()));
  [~, ~] = solver.solve(ones(n, 1), 1e-12, 1e6);
  finished = true;
unwind_protect_cleanup
  stopped = toc();
  solver.update(sparse(2));
  assert(solver.solve(1), 0.5, 1e-12);
  assert(~finished && stopped > 0.5 && toc() < 5);
  disp('passed');
  exit(0);
end_unwind_protect
