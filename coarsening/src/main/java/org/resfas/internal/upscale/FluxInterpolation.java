package org.resfas.internal.upscale;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.RowBuffer;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.spectral.Coarsening;

/** Writes out P_sigma: the traces on faces, and inside aggregates what their potentials drive. */
public final class FluxInterpolation {
  private final Coarsening step;
  private final MixedLevel fine;
  private final ElementLevel coarse;

  private FluxInterpolation(Coarsening step) {
    this.step = step;
    fine = step.fine();
    coarse = (ElementLevel) step.coarse();
  }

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
            (flux, row) -> basis.write(flux, owners[flux], row))
        .transposed();
  }

  /** Writes one coarse flux, which is a trace of a face or a bubble of an aggregate. */
  private void write(int flux, int owner, RowBuffer row) {
    if (flux >= coarse.traceCount()) {
      writeInside(owner, coarse.localTraces(owner) + flux - coarse.bubble(owner, 1), 1, row);
      return;
    }
    int trace = flux - coarse.firstTrace(owner);
    int port = 0;
    for (int half : step.quotient().faceHalves().get(owner)) {
      for (int j = fine.firstTrace(half / 2); j < fine.firstTrace(half / 2 + 1); j++) {
        row.add(j, Graph.outwardSign(half) * step.traces()[owner][trace][port++]);
      }
    }
    for (int half = 2 * owner; half < 2 * owner + 2; half++) {
      int local = coarse.localPlace()[half] + trace;
      writeInside(coarse.graph().ends()[half], local, Graph.outwardSign(half), row);
    }
  }

  private void writeInside(int aggregate, int local, double sign, RowBuffer row) {
    double[] potentials = step.potentials()[aggregate][local];
    int[] placeOf = step.quotient().placeOf();
    int offset = 0;
    for (int v : step.quotient().members().get(aggregate)) {
      for (int half : fine.graph().incidence().get(v)) {
        int other = fine.graph().ends()[half ^ 1];
        if (half % 2 == 1 || step.quotient().aggregateOf()[other] != aggregate) {
          continue;
        }
        for (int t = 0; t < fine.traces(half / 2); t++) {
          double flux =
              fine instanceof ElementLevel elements
                  ? driven(elements, v, elements.localPlace()[half] + t, potentials, offset)
                  : fine.conductance(half / 2)
                      * (potentials[placeOf[v]] - potentials[placeOf[other]]);
          row.add(fine.firstTrace(half / 2) + t, sign * flux);
        }
      }
      if (fine instanceof ElementLevel elements) {
        for (int mode = 1; mode < fine.modes(v); mode++) {
          int place = elements.localTraces(v) + mode - 1;
          row.add(fine.bubble(v, mode), sign * driven(elements, v, place, potentials, offset));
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
