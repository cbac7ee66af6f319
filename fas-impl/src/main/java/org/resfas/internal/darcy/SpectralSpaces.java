package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.darcy.spectral.CorrectionBacktracking;
import org.resfas.internal.darcy.spectral.HybridForm;
import org.resfas.internal.darcy.spectral.MixedForm;
import org.resfas.internal.darcy.spectral.SpectralOperator;
import org.resfas.internal.darcy.spectral.SpectralTransfer;
import org.resfas.internal.darcy.spectral.TwoPointForm;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.twopoint.RowSums;
import org.resfas.internal.twopoint.TwoPointOperator;

/** A hierarchy of at least one level with dense element matrices. */
record SpectralSpaces(List<SpectralSpaces.Space> spaces) implements CoarseSpaces {
  /** One level, its hybrid form, and the interpolation for AMG on that. */
  record Space(Coarsening step, HybridLevel hybrid, List<SmoothedAggregation> interpolation) {}

  static SpectralSpaces of(Team team, List<Coarsening> steps) {
    List<Space> spaces = new ArrayList<>();
    for (Coarsening step : steps) {
      HybridLevel hybrid = new HybridLevel(team, (ElementLevel) step.coarse());
      spaces.add(new Space(step, hybrid, HybridSolver.interpolation(team, hybrid)));
    }
    return new SpectralSpaces(List.copyOf(spaces));
  }

  @Override
  public boolean isEmpty() {
    return spaces.isEmpty();
  }

  @Override
  public List<Hierarchy.Level> sizes() {
    return spaces.stream().map(space -> sizeOf(space.hybrid)).toList();
  }

  @Override
  public int[] aggregates(int level) {
    int[] aggregates = spaces.get(0).step.quotient().aggregateOf().clone();
    for (Space space : spaces.subList(1, level)) {
      Arrays.setAll(aggregates, v -> space.step.quotient().aggregateOf()[aggregates[v]]);
    }
    return aggregates;
  }

  @Override
  public Multigrid newMultigrid(TwoPointOperator finest, Equation equation, CycleParts parts) {
    Team team = equation.team();
    Multigrid.Builder multigrid = new Multigrid.Builder();
    SpectralOperator operator = newOperator(team, 0);
    addFinest(multigrid, finest, equation, operator, parts);
    for (int depth = 1; depth < spaces.size(); depth++) {
      SpectralOperator coarse = newOperator(team, depth);
      multigrid.addLevel(operator, new Equation(team, operator), parts.relaxation(operator));
      multigrid.addTransfer(newTransfer(team, depth, new HybridForm(operator), coarse, parts));
      operator = coarse;
    }
    multigrid.addLevel(
        operator, new Equation(team, operator), parts.coarsestSolver(operator, spaces.size()));
    // Dense levels are nearly exact, and too dear to visit twice.
    return multigrid.build(parts.visits(Option.Cycle.V));
  }

  private void addFinest(
      Multigrid.Builder multigrid,
      TwoPointOperator finest,
      Equation equation,
      SpectralOperator coarse,
      CycleParts parts) {
    Coarsening step = spaces.get(0).step;
    boolean mixed = parts.restriction() == SpectralTransfer.Restriction.MIXED;
    // The paper scales by k alone. True conductances also follow upstream values and shut wells.
    TwoPointForm.RowConductance conductance =
        mixed ? (sums, row, x) -> sums.uniformConductance(row) : RowSums::conductance;
    TwoPointForm form = new TwoPointForm(equation.team(), finest, step, conductance);
    Relaxation relaxation = parts.relaxation(equation, finest, 0);
    LevelTransfer transfer = newTransfer(equation.team(), 0, form, coarse, parts);
    multigrid.addLevel(finest, equation, mixed ? form.noting(relaxation) : relaxation);
    multigrid.addTransfer(
        mixed && parts.backtracks() ? new CorrectionBacktracking(transfer, form, step) : transfer);
  }

  private SpectralOperator newOperator(Team team, int index) {
    return new SpectralOperator(team, spaces.get(index).hybrid, spaces.get(index).interpolation);
  }

  private LevelTransfer newTransfer(
      Team team, int index, MixedForm fine, SpectralOperator coarse, CycleParts parts) {
    return new SpectralTransfer(
        team, spaces.get(index).step, fine, coarse, parts.restriction(), parts.drift());
  }

  private static Hierarchy.Level sizeOf(HybridLevel hybrid) {
    ElementLevel level = hybrid.elements();
    return new Hierarchy.Level(
        level.graph().vertexCount(),
        level.graph().edgeCount(),
        level.modeCount(),
        level.fluxCount(),
        hybrid.pattern().items().length);
  }
}
