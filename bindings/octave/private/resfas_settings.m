function text = resfas_settings(varargin)
% Turns names and values into the plugin's "key=value key=value".
if mod(nargin, 2) ~= 0 || ~iscellstr(varargin(1:2:end))
  error('resfas:input', 'resfas: options come as pairs of a name and a value');
end
text = ' ';
for k = 1:2:nargin
  value = varargin{k + 1};
  if islogical(value)
    value = mat2str(value);
  elseif isnumeric(value)
    value = strrep(sprintf('%.17g', value), 'Inf', 'Infinity');
  end
  text = [text, varargin{k}, '=', value, ' '];
end
end
