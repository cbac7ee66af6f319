package org.resfas.internal.spectral;

import org.resfas.internal.dense.Dense;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * P_sigma, which takes coarse fluxes to fine ones: the traces on faces, and inside each aggregate
 * what its potentials drive. No cycle needs it, so it is not stored.
 */
public final class FluxInterpolation {
  /** Takes a part of one fine flux. */
  @FunctionalInterface
  private interface Sink {
    void add(int flux, double value);
  }

  private final Coarsening step;
  private final MixedLevel fine;
  private final ElementLevel coarse;

  private FluxInterpolation(Coarsening step) {
    this.step = step;
    fine = step.fine();
    coarse = (ElementLevel) step.coarse();
  }

  /** Returns the fine fluxes of coarse ones. */
  public static double[] prolong(Team team, Coarsening step, double[] fluxes) {
    FluxInterpolation basis = new FluxInterpolation(step);
    ElementLevel coarse = basis.coarse;
    double[] result = new double[step.fine().fluxCount()];
    Sink sink = (flux, value) -> result[flux] += value;
    for (int face = 0; face < coarse.graph().edgeCount(); face++) {
      for (int t = 0; t < coarse.traces(face); t++) {
        basis.writeTrace(face, t, fluxes[coarse.firstTrace(face) + t], sink);
      }
    }
    double[] local = new double[coarse.localCount()];
    Assembly.scatter(coarse).multiply(team, fluxes, local);
    team.forEachBalanced(
        coarse.graph().vertexCount(),
        a -> {
          double[][] potentials = step.potentials()[a];
          if (potentials.length > 0) {
            double[] sum = new double[potentials[0].length];
            for (int j = 0; j < potentials.length; j++) {
              Dense.add(local[coarse.localStart()[a] + j], potentials[j], sum);
            }
            basis.writeInside(a, sum, 1, sink);
          }
        });
    return result;
  }

  /** Returns P_sigma as a matrix. */
  public static SparseMatrix matrix(Team team, Coarsening step) {
    FluxInterpolation basis = new FluxInterpolation(step);
    MixedLevel coarse = step.coarse();
    int[] owners = new int[coarse.fluxCount()];
    for (int face = 0; face < coarse.graph().edgeCount(); face++) {
      for (int t = 0; t < coarse.traces(face); t++) {
        owners[coarse.firstTrace(face) + t] = face;
      }
    }
    for (int a = 0; a < coarse.graph().vertexCount(); a++) {
      for (int mode = 1; mode < coarse.modes(a); mode++) {
        owners[coarse.bubble(a, mode)] = a;
      }
    }
    return SparseMatrix.ofRows(
            team,
            owners.length,
            step.fine().fluxCount(),
            (flux, row) -> basis.write(flux, owners[flux], row::add))
        .transposed();
  }

  /** Writes one coarse flux, which is a trace of a face or a bubble of an aggregate. */
  private void write(int flux, int owner, Sink sink) {
    if (flux >= coarse.traceCount()) {
      int local = coarse.localTraces(owner) + flux - coarse.bubble(owner, 1);
      writeInside(owner, step.potentials()[owner][local], 1, sink);
      return;
    }
    int trace = flux - coarse.firstTrace(owner);
    writeTrace(owner, trace, 1, sink);
    for (int half = 2 * owner; half < 2 * owner + 2; half++) {
      int aggregate = coarse.graph().ends()[half];
      if (aggregate >= 0) {
        double[] potentials = step.potentials()[aggregate][coarse.localPlace()[half] + trace];
        writeInside(aggregate, potentials, Graph.outwardSign(half), sink);
      }
    }
  }

  private void writeTrace(int face, int trace, double factor, Sink sink) {
    int port = 0;
    for (int half : step.quotient().faceHalves().get(face)) {
      for (int j = fine.firstTrace(half / 2); j < fine.firstTrace(half / 2 + 1); j++) {
        sink.add(j, factor * Graph.outwardSign(half) * step.traces()[face][trace][port++]);
      }
    }
  }

  private void writeInside(int aggregate, double[] potentials, double sign, Sink sink) {
    int[] placeOf = step.quotient().placeOf();
    int offset = 0;
    for (int v : step.quotient().members().get(aggregate)) {
      for (int half : fine.graph().incidence().get(v)) {
        int other = fine.graph().ends()[half ^ 1];
        if (half % 2 == 1 || other < 0 || step.quotient().aggregateOf()[other] != aggregate) {
          continue;
        }
        for (int t = 0; t < fine.traces(half / 2); t++) {
          double flux =
              fine instanceof ElementLevel elements
                  ? driven(elements, v, elements.localPlace()[half] + t, potentials, offset)
                  : fine.conductance(half / 2)
                      * (potentials[placeOf[v]] - potentials[placeOf[other]]);
          sink.add(fine.firstTrace(half / 2) + t, sign * flux);
        }
      }
      if (fine instanceof ElementLevel elements) {
        for (int mode = 1; mode < fine.modes(v); mode++) {
          int place = elements.localTraces(v) + mode - 1;
          sink.add(fine.bubble(v, mode), sign * driven(elements, v, place, potentials, offset));
        }
        offset += elements.localSize(v);
      }
    }
  }

  private static double driven(ElementLevel level, int v, int place, double[] drives, int offset) {
    int size = level.localSize(v);
    double flux = 0;
    for (int j = 0; j < size; j++) {
      flux += level.inverseElements()[v][place * size + j] * drives[offset + j];
    }
    return flux;
  }
}
