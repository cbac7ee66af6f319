package org.resfas.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.PositiveDefinite;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Quotient;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Builds the next level from given aggregates: first each aggregate's modes, then each face's
 * traces, then each aggregate's element matrix.
 *
 * <p>All three steps use the aggregate's factored local problem. They advance through the graph
 * together, in waves, so that only the factors along the front are held.
 */
final class Coarsener {
  private static final int WAVE_PER_THREAD = 256;

  /** What is known of an aggregate until its element matrix is built. */
  private record Pending(Aggregate problem, List<double[]> modes, List<List<double[]>> fluxes) {}

  private final Team team;
  private final MixedLevel fine;
  private final double[] weights;
  private final Quotient quotient;
  private final Graph coarse;
  private final CoarseningOptions options;
  private final @Nullable Pending[] pending;
  private final double[][][] modes;
  private final double[][][] traces;
  private final double[][][] potentials;
  private final double[][] inverseElements;
  private final double[] resistances;

  Coarsener(
      Team team, MixedLevel fine, double[] weights, Quotient quotient, CoarseningOptions options) {
    this.team = team;
    this.fine = fine;
    this.weights = weights;
    this.quotient = quotient;
    this.options = options;
    coarse = quotient.coarse();
    pending = new Pending[coarse.vertexCount()];
    modes = new double[coarse.vertexCount()][][];
    traces = new double[coarse.edgeCount()][][];
    potentials = new double[coarse.vertexCount()][][];
    inverseElements = new double[coarse.vertexCount()][];
    resistances = new double[coarse.ends().length];
  }

  Coarsening run() {
    int count = coarse.vertexCount();
    int wave = WAVE_PER_THREAD * team.threads();
    int[] lastWave = new int[count];
    Arrays.setAll(lastWave, a -> lastNeighbour(a) / wave);
    IndexGroups complete = IndexGroups.byKey(lastWave, (count + wave - 1) / wave);
    for (int w = 0; w < complete.count(); w++) {
      int first = w * wave;
      int size = Math.min(wave, count - first);
      int[] ready = complete.get(w);
      team.forEachBalanced(size, k -> chooseModes(first + k));
      team.forEachBalanced(size, k -> forFacesCompletedBy(first + k, this::chooseTraces));
      team.forEachBalanced(ready.length, k -> buildElement(ready[k]));
    }

    int[] modeStart = IndexGroups.offsets(coarse.vertexCount(), a -> 1 + modes[a].length);
    int[] traceStart = IndexGroups.offsets(coarse.edgeCount(), face -> traces[face].length);
    MixedLevel level = ElementLevel.of(coarse, resistances, modeStart, traceStart, inverseElements);
    return new Coarsening(fine, level, quotient, weights, modes, traces, potentials);
  }

  private void chooseModes(int aggregate) {
    Aggregate problem = new Aggregate(fine, quotient, weights, aggregate);
    List<double[]> candidates;
    List<List<double[]>> fluxes = new ArrayList<>();
    if (options.usesNeighbourhoods()) {
      Neighbourhood around =
          new Neighbourhood(fine, weights, quotient.members().get(aggregate), options);
      candidates = around.modes(problem.region.roots.length);
      for (int half : coarse.incidence().get(aggregate)) {
        Aggregate.Side side = problem.side(half);
        fluxes.add(around.fluxes(side.halves(), side.ports().length));
      }
    } else {
      candidates =
          Arrays.asList(
              problem.region.smoothModes(options.modes() - 1, options.modeThreshold()).vectors());
    }
    pending[aggregate] =
        new Pending(problem, problem.independentModes(candidates, options.modes()), fluxes);
  }

  private void chooseTraces(int face) {
    Aggregate tail = pending(coarse.tail(face)).problem;
    Aggregate head = coarse.head(face) < 0 ? null : pending(coarse.head(face)).problem;
    List<double[]> own = pending(coarse.tail(face)).modes;
    if (head == null && !own.isEmpty()) {
      traces[face] = Traces.ofBoundary(fine, face, tail, own);
      return;
    }
    double[] pv = Traces.pv(fine, face, tail, head);
    List<double[]> candidates = new ArrayList<>();
    if (head != null && options.usesNeighbourhoods()) {
      candidates.addAll(modeFluxes(2 * face));
      candidates.addAll(modeFluxes(2 * face + 1));
    }
    options.flows().forEach(flow -> candidates.add(across(tail.side(2 * face), flow)));
    traces[face] = Traces.enrich(pv, tail.side(2 * face).net(), candidates, options.traces());
  }

  private void buildElement(int aggregate) {
    Pending local = pending(aggregate);
    pending[aggregate] = null;
    Aggregate.Element built = local.problem.element(traces, local.modes);
    double[][] element = built.matrix();
    potentials[aggregate] =
        Arrays.stream(built.potentials())
            .map(local.problem.region.patch::record)
            .toArray(double[][]::new);

    int place = 0;
    for (int half : coarse.incidence().get(aggregate)) {
      resistances[half] = element[place][place];
      place += traces[half / 2].length;
    }
    PositiveDefinite.invert(element);
    inverseElements[aggregate] = Dense.flatten(element);
    modes[aggregate] = local.modes.toArray(new double[0][]);
    for (double[] mode : modes[aggregate]) {
      Arrays.setAll(mode, i -> mode[i] / local.problem.region.roots[i]);
    }
  }

  /** Visits the faces whose later side is this aggregate. */
  private void forFacesCompletedBy(int aggregate, IntConsumer action) {
    for (int half : coarse.incidence().get(aggregate)) {
      if (coarse.ends()[half ^ 1] < aggregate) {
        action.accept(half / 2);
      }
    }
  }

  private int lastNeighbour(int aggregate) {
    int last = aggregate;
    for (int half : coarse.incidence().get(aggregate)) {
      last = Math.max(last, coarse.ends()[half ^ 1]);
    }
    return last;
  }

  private List<double[]> modeFluxes(int half) {
    int aggregate = coarse.ends()[half];
    return pending(aggregate)
        .fluxes
        .get(Arrays.binarySearch(coarse.incidence().get(aggregate), half));
  }

  private double[] across(Aggregate.Side side, double[] flow) {
    return Arrays.stream(side.halves())
        .boxed()
        .flatMapToDouble(
            half ->
                Arrays.stream(flow, fine.firstTrace(half / 2), fine.firstTrace(half / 2 + 1))
                    .map(flux -> Graph.outwardSign(half) * flux))
        .toArray();
  }

  private Pending pending(int aggregate) {
    return Objects.requireNonNull(pending[aggregate]);
  }
}
