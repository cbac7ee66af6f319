classdef LinearSolverAD < handle
  % A stand-in for MRST's class, with only what ResfasSolverAD uses.
  properties
    tolerance = 1e-8;
    maxIterations = 25;
    reduceToCell = false;
    extraReport = false;
    id = '';
  end

  methods
    function report = getSolveReport(~, varargin)
      report = struct(varargin{:});
    end
  end
end
