package org.resfas.internal.darcy.spectral;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.DropTransfer;
import org.resfas.internal.spectral.VertexTransfer;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.RowSums;
import org.resfas.internal.twopoint.TwoPointOperator;

/** The finest level in mixed form. Its modes are its vertices, and its fluxes its edges. */
public final class TwoPointForm implements MixedForm {
  /** Gives the conductance of a row that is compared with that of the set-up. */
  @FunctionalInterface
  public interface RowConductance {
    double of(RowSums sums, int row, double[] x);
  }

  private final Team team;
  private final TwoPointOperator operator;
  private final RowConductance rowConductance;
  private final Edges edges;
  private final Graph graph;
  private final double[] resistances;
  private final DropTransfer dropTransfer;
  private final int[] rowOf;
  private final double[] referenceConductances;
  private final Snapshot snapshot;
  private final double[] byVertex;

  /**
   * By edge: the conductance in the last linear solve, the flux which that conserved, and the rest.
   */
  private final double[] solvedConductances;

  private final double[] conserved;
  private final double[] excess;

  /** By edge, work arrays. */
  private final double[] drives;

  private final double[] conductances;

  /** By half-edge, counted out of its vertex. */
  private final double[] halfDrops;

  private double restrictedResidual;

  public TwoPointForm(
      Team team, TwoPointOperator operator, Coarsening step, RowConductance rowConductance) {
    this.team = team;
    this.operator = operator;
    this.rowConductance = rowConductance;
    edges = operator.edges();
    graph = step.fine().graph();
    resistances = step.fine().resistances();
    dropTransfer = new DropTransfer(team, step);
    rowOf = operator.pattern().rows().rowOf();
    referenceConductances = step.fine().vertexConductances(team);
    double[][] v = VectorOps.allocate(team, 4, graph.vertexCount());
    double[][] e = VectorOps.allocate(team, 5, graph.edgeCount());
    snapshot = new Snapshot(v[0], v[1], v[2], new BitSet());
    byVertex = v[3];
    solvedConductances = e[0];
    conserved = e[1];
    excess = e[2];
    drives = e[3];
    conductances = e[4];
    halfDrops = new double[graph.ends().length];
  }

  /** Returns a relaxation that also notes its coefficients, as {@link #restrictMixed} needs. */
  public Relaxation noting(Relaxation relaxation) {
    return new Relaxation() {
      @Override
      public void relax(Equation equation) {
        double[] x = equation.evaluatedX();
        team.forRanges(
            drives.length, (from, to) -> edges.evaluate(x, drives, solvedConductances, from, to));
        relaxation.relax(equation);
      }

      @Override
      public void relaxAfterCorrection(Equation equation) {
        relaxation.relaxAfterCorrection(equation);
      }
    };
  }

  @Override
  public TwoPointOperator operator() {
    return operator;
  }

  @Override
  public Snapshot snapshot(double[] x) {
    forEach(
        rowOf.length,
        v -> {
          snapshot.scales()[v] =
              rowConductance.of(operator.sums(), rowOf[v], x) / referenceConductances[v];
          snapshot.slopes()[v] = operator.slopes()[rowOf[v]];
          snapshot.capacities()[v] = operator.laws().capacities()[rowOf[v]];
        });
    snapshot.held().clear();
    for (int row : operator.heldNodes()) {
      snapshot.held().set(operator.pattern().rows().vertexOf()[row]);
    }
    return snapshot;
  }

  /**
   * Each element takes the flux that is nearest in energy, and with it how each of its modes would
   * change the drops. Q_sigma would keep only net fluxes, and lose where in the aggregate the
   * resistance lies.
   */
  @Override
  public void projectFluxes(Coarsening step, double[] x, SpectralOperator coarse) {
    team.forRanges(
        drives.length,
        (from, to) -> {
          edges.evaluate(x, drives, conductances, from, to);
          for (int e = from; e < to; e++) {
            splitDrop(e, conductances[e] > 0 ? drives[e] : 0);
          }
        });
    BaseState base = coarse.base;
    ElementLevel level = coarse.level;
    double[] localDrives = new double[base.fluxes.length];
    forEachAggregate(
        step,
        a -> {
          int first = level.localStart()[a];
          int size = level.localSize(a);
          // The mean comes last, so that it is its fluxes that stay.
          for (int mode = level.modes(a) - 1; mode >= 0; mode--) {
            dropTransfer.restrict(a, mode, halfDrops, localDrives, first);
            Arrays.fill(base.fluxes, first, first + size, 0);
            coarse.hybrid.addFluxes(a, mode == 0 ? base.scales[a] : 1, localDrives, base.fluxes);
            if (mode > 0) {
              System.arraycopy(base.fluxes, first, base.modeFluxes[a], (mode - 1) * size, size);
            }
          }
        });
  }

  @Override
  public double[] byMode(double[] r) {
    forEach(rowOf.length, v -> byVertex[v] = r[rowOf[v]]);
    return byVertex;
  }

  @Override
  public void addProlonged(Coarsening step, double factor, double[] coarse, double[] x) {
    VertexTransfer.prolong(team, step, coarse, byVertex);
    forEach(rowOf.length, v -> x[rowOf[v]] += operator.held()[rowOf[v]] ? 0 : factor * byVertex[v]);
  }

  @Override
  public void restrictMixed(
      Coarsening step, double[] x, double[] r, double[] sources, double[] drops) {
    restrictedResidual = Math.sqrt(team.sum(drives.length, (from, to) -> splitFluxes(x, from, to)));
    forEach(
        rowOf.length,
        v -> byVertex[v] = operator.held()[rowOf[v]] ? 0 : r[rowOf[v]] + outflow(excess, v));
    VertexTransfer.restrict(team, step, byVertex, sources);
    int[] localStart = ((ElementLevel) step.coarse()).localStart();
    forEachAggregate(step, a -> dropTransfer.restrict(a, 0, halfDrops, drops, localStart[a]));
  }

  /** Returns the {@link #fluxResidual} at the last {@link #restrictMixed}. */
  double restrictedResidual() {
    return restrictedResidual;
  }

  /** Returns the 2-norm of the flux equation, with the flux of the last {@link #restrictMixed}. */
  double fluxResidual(double[] x) {
    return Math.sqrt(
        team.sum(
            conserved.length,
            (from, to) -> {
              edges.evaluate(x, drives, conductances, from, to);
              double sum = 0;
              for (int e = from; e < to; e++) {
                double drop = conductances[e] == 0 ? 0 : drives[e] - conserved[e] / conductances[e];
                sum += drop * drop;
              }
              return sum;
            }));
  }

  /**
   * Parts each flux into what was conserved and the rest, and returns the squares of the rest's
   * drops.
   */
  private double splitFluxes(double[] x, int from, int to) {
    edges.evaluate(x, drives, conductances, from, to);
    double squares = 0;
    for (int e = from; e < to; e++) {
      boolean open = conductances[e] > 0;
      conserved[e] = open ? solvedConductances[e] * drives[e] : 0;
      excess[e] = open ? conductances[e] * drives[e] - conserved[e] : 0;
      double drop = open ? excess[e] / conductances[e] : 0;
      splitDrop(e, drop);
      squares += drop * drop;
    }
    return squares;
  }

  /** Shares an edge's drop between its halves, as their resistances were at the last snapshot. */
  private void splitDrop(int edge, double drop) {
    if (graph.tail(edge) < 0) {
      return;
    }
    int head = graph.head(edge);
    double atTail = head < 0 ? 1 : resistances[2 * edge] * snapshot.scales()[head];
    double atHead = head < 0 ? 0 : resistances[2 * edge + 1] * snapshot.scales()[graph.tail(edge)];
    double share = atTail + atHead > 0 ? atTail / (atTail + atHead) : 0.5;
    halfDrops[2 * edge] = share * drop;
    halfDrops[2 * edge + 1] = (share - 1) * drop;
  }

  private double outflow(double[] fluxes, int vertex) {
    IndexGroups incidence = graph.incidence();
    double sum = 0;
    for (int k = incidence.start()[vertex]; k < incidence.start()[vertex + 1]; k++) {
      sum += Graph.outwardSign(incidence.items()[k]) * fluxes[incidence.items()[k] >> 1];
    }
    return sum;
  }

  private void forEach(int count, IntConsumer body) {
    forEach(count, Team.GRAIN, body);
  }

  private void forEachAggregate(Coarsening step, IntConsumer body) {
    forEach(step.coarse().graph().vertexCount(), HybridLevel.GRAIN, body);
  }

  private void forEach(int count, int grain, IntConsumer body) {
    team.forRanges(
        count,
        grain,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            body.accept(i);
          }
        });
  }
}
