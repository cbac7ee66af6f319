function flag = resfas_flag(status)
% Returns the flag of pcg that is nearest to a status.
switch status
  case 'CONVERGED'
    flag = 0;
  case {'ITERATION_LIMIT', 'TIME_LIMIT', 'CANCELLED'}
    flag = 1;
  case {'STALLED', 'ROUNDING_LIMIT'}
    flag = 3;
  otherwise
    flag = 4;
end
end
