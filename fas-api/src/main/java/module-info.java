/** What a simulator compiles against. The solvers are found at run time, as services. */
module org.resfas.api {
  requires static org.jspecify;

  exports org.resfas.api;

  uses org.resfas.api.SolverProvider;
  uses org.resfas.api.MultigridProvider;
  uses org.resfas.api.LinearProvider;
}
