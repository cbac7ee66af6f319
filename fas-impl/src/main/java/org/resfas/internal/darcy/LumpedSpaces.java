package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.darcy.lumped.LumpedOperator;
import org.resfas.internal.darcy.lumped.LumpedSpace;
import org.resfas.internal.darcy.lumped.LumpedTransfer;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.lumping.Lumping;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * A hierarchy of lumped levels; there may be none.
 *
 * @param interpolations for AMG on each level; empty where no Krylov step is taken
 */
record LumpedSpaces(
    SlicedPattern finest, List<LumpedSpace> spaces, List<List<SmoothedAggregation>> interpolations)
    implements CoarseSpaces {
  static LumpedSpaces of(
      Team team, SlicedPattern finest, List<Lumping> steps, boolean amgOnAllLevels) {
    List<LumpedSpace> spaces = new ArrayList<>();
    List<List<SmoothedAggregation>> interpolations = new ArrayList<>();
    SlicedPattern pattern = finest;
    for (Lumping step : steps) {
      spaces.add(LumpedSpace.of(team, pattern, step));
      pattern = spaces.get(spaces.size() - 1).pattern();
      interpolations.add(
          amgOnAllLevels || spaces.size() == steps.size()
              ? CoarseSpaces.interpolation(team, pattern, step.coarse())
              : List.of());
    }
    return new LumpedSpaces(finest, List.copyOf(spaces), List.copyOf(interpolations));
  }

  @Override
  public boolean isEmpty() {
    return spaces.isEmpty();
  }

  @Override
  public List<Hierarchy.Level> sizes() {
    return spaces.stream().map(space -> CoarseSpaces.sizeOf(space.pattern())).toList();
  }

  @Override
  public int[] aggregates(int level) {
    int[] rows = finest.rows().rowOf().clone();
    for (LumpedSpace space : spaces.subList(0, level)) {
      Arrays.setAll(rows, v -> space.aggregateOf()[rows[v]]);
    }
    return Arrays.stream(rows)
        .map(row -> spaces.get(level - 1).pattern().rows().vertexOf()[row])
        .toArray();
  }

  @Override
  public Multigrid newMultigrid(TwoPointOperator top, Equation topEquation, CycleParts parts) {
    Team team = topEquation.team();
    Multigrid.Builder multigrid = new Multigrid.Builder();
    TwoPointOperator operator = top;
    Equation equation = topEquation;
    for (int depth = 0; depth < spaces.size(); depth++) {
      LumpedSpace space = spaces.get(depth);
      LumpedOperator coarse =
          new LumpedOperator(team, space, parts.kernels(), interpolations.get(depth));
      multigrid.addLevel(operator, equation, parts.relaxation(equation, operator, depth));
      multigrid.addTransfer(new LumpedTransfer(team, space, operator, coarse, parts.drift()));
      operator = coarse.balance();
      equation = new Equation(team, coarse);
    }
    multigrid.addLevel(operator, equation, parts.coarsestSolver(operator, spaces.size()));
    return multigrid.build(parts.visits(Option.Cycle.W));
  }
}
