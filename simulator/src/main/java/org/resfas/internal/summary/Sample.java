package org.resfas.internal.summary;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.aquifer.Aquifers;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.Pvt;
import org.resfas.internal.fluid.SaturationTable;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.simulation.State;

/** A subject at the end of a time step, with the sums over its wells and its cells. */
final class Sample {
  /** Sums a term over the cells. An extensive one is in proportion to a cell's pore volume. */
  interface Sums {
    double of(IntToDoubleFunction term, boolean extensive);
  }

  final Subject subject;
  final TimeStep step;
  final Simulator simulator;
  final Medium medium;
  private final @Nullable State state;
  final List<Outflow> outflows;
  final int[] cells;
  private final @Nullable Sums sums;

  /** The state is null for a step that the run has left behind. Sums are plain unless given. */
  Sample(
      Simulator simulator,
      Subject subject,
      TimeStep step,
      @Nullable State state,
      List<Outflow> outflows,
      int[] cells,
      @Nullable Sums sums) {
    this.sums = sums;
    this.simulator = simulator;
    this.subject = subject;
    this.step = step;
    this.state = state;
    this.outflows = outflows;
    this.cells = cells;
    medium = simulator.medium();
  }

  Sample with(TimeStep other) {
    return new Sample(simulator, subject, other, state, outflows, cells, sums);
  }

  Sample with(State other) {
    return new Sample(simulator, subject, step, other, outflows, cells, sums);
  }

  Sample with(List<Outflow> others) {
    return new Sample(simulator, subject, step, state, others, cells, sums);
  }

  Sample with(Sums others) {
    return new Sample(simulator, subject, step, state, outflows, cells, others);
  }

  State state() {
    return Objects.requireNonNull(state);
  }

  double seconds() {
    return simulator.reservoir().units().toSeconds(step.time());
  }

  LocalDateTime date() {
    return simulator.start().plusSeconds(Math.round(seconds()));
  }

  /** Returns a reservoir volume. It is converted as a well's limit on RESV is. */
  double voidage(Well well, double water, double oil) {
    if (water == 0 && oil == 0) {
      return 0;
    }
    int heel = well.wellIndices().keySet().iterator().next();
    return water / medium.at(heel).water().shrinkage(step.pressureBefore())
        + oil / medium.at(heel).oil().shrinkage(step.pressureBefore());
  }

  /** Returns a rate as it is reported: a well's while it flows, and any other's mean over time. */
  double rate(ToDoubleFunction<Outflow> value) {
    return subject.kind() == Subject.Kind.WELL ? overWells(value) : meanRate(value);
  }

  double meanRate(ToDoubleFunction<Outflow> value) {
    return overWells(flow -> flow.well().efficiency() * value.applyAsDouble(flow));
  }

  double count(Predicate<Outflow> test) {
    return overWells(flow -> test.test(flow) ? 1 : 0);
  }

  double overWells(ToDoubleFunction<Outflow> value) {
    double sum = 0;
    for (Outflow flow : outflows) {
      sum += value.applyAsDouble(flow);
    }
    return sum;
  }

  double overAquifers(ToDoubleFunction<Aquifers.Status> value) {
    return step.aquifers().stream()
        .filter(
            aquifer -> subject.kind() == Subject.Kind.FIELD || aquifer.number() == subject.number())
        .mapToDouble(value)
        .sum();
  }

  /** Returns the sum of a volume or an amount. */
  double overCells(IntToDoubleFunction value) {
    return sum(value, true);
  }

  /** Returns any other value of a block's one cell. */
  double inBlock(IntToDoubleFunction value) {
    return sum(value, false);
  }

  /** Returns a mean over the cells, weighted by a volume, or 0 if nothing has weight. */
  double mean(IntToDoubleFunction value, IntToDoubleFunction weight) {
    double weighted = overCells(cell -> weight.applyAsDouble(cell) * value.applyAsDouble(cell));
    double total = overCells(weight);
    return total > 0 ? weighted / total : 0;
  }

  private double sum(IntToDoubleFunction term, boolean extensive) {
    if (sums != null) {
      return sums.of(term, extensive);
    }
    double sum = 0;
    for (int cell : cells) {
      sum += term.applyAsDouble(cell);
    }
    return sum;
  }

  double pressure(int cell) {
    return state().pressures()[cell];
  }

  double saturation(int cell) {
    return state().saturations()[cell];
  }

  double capillaryPressure(int cell) {
    return medium.table(cell).capillary(saturation(cell));
  }

  /** Takes a phase's column of the {@link SaturationTable}. */
  double relativePermeability(int cell, int phase) {
    SaturationTable table = medium.table(cell);
    return table.value(table.row(saturation(cell)), phase, saturation(cell));
  }

  double viscosity(int cell, Pvt liquid) {
    return liquid.shrinkage(pressure(cell)) / liquid.fluidity(pressure(cell));
  }

  double poreVolume(int cell) {
    return medium.poreVolume(cell, pressure(cell));
  }

  double oilVolume(int cell) {
    return poreVolume(cell) * (1 - saturation(cell));
  }
}
