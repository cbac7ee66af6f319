function target = merge_options(target, varargin)
% A stand-in for MRST's function.
for k = 1:2:numel(varargin)
  target.(varargin{k}) = varargin{k + 1};
end
end
