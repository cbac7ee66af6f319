function values = resfas_real(name, values)
% Returns full doubles, which are what Java takes.
if ~(isnumeric(values) || islogical(values)) || ~isreal(values) || ~ismatrix(values) || isempty(values)
  error('resfas:input', 'resfas: %s must be a real column', name);
end
values = full(double(values));
end
