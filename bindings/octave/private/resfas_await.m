function answer = resfas_await(varargin)
% Returns the answer of a BackgroundSolve, which Ctrl-C cancels.
job = javaObject('org.resfas.internal.bindings.BackgroundSolve', varargin{:});
canceller = onCleanup(@() javaMethod('cancel', job));
answer = [];
while isnumeric(answer)
  answer = javaMethod('poll', job);
end
end
