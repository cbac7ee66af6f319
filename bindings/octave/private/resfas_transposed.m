function transposed = resfas_transposed(mode)
% Reads the word that bicg and qmr pass to a function handle.
transposed = strcmp(mode, 'transp');
if ~transposed && ~strcmp(mode, 'notransp')
  error('resfas:input', 'resfas: the mode must be ''transp'' or ''notransp''');
end
end
