package org.resfas.internal.darcy.spectral;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.relaxation.DifferentiableOperator;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/** The finest level in mixed form. Its modes are its vertices, and its fluxes its edges. */
public final class TwoPointForm implements MixedForm {
  /** Gives the conductance of a row that is compared with that of the set-up. */
  @FunctionalInterface
  public interface RowConductance {
    double of(Edges edges, int row, double[] x);
  }

  private final Team team;
  private final TwoPointOperator operator;
  private final RowConductance rowConductance;
  private final Edges edges;
  private final Graph graph;
  private final int[] rowOf;
  private final double[] referenceConductances;
  private final Snapshot snapshot;
  private final double[] byVertex;

  /** By edge: the conductance in the last linear solve, and the flux which that conserved. */
  private final double[] solvedConductances;

  private final double[] conserved;
  private final double[] edgeDrops;

  public TwoPointForm(
      Team team, TwoPointOperator operator, MixedLevel level, RowConductance rowConductance) {
    this.team = team;
    this.operator = operator;
    this.rowConductance = rowConductance;
    edges = operator.edges();
    graph = level.graph();
    rowOf = operator.pattern().rows().rowOf();
    referenceConductances = level.vertexConductances(team);
    double[][] v = Vectors.allocate(team, 5, graph.vertexCount());
    double[][] e = Vectors.allocate(team, 4, graph.edgeCount());
    snapshot = new Snapshot(v[0], v[1], v[2], e[0], v[3], new BitSet());
    byVertex = v[4];
    solvedConductances = e[1];
    conserved = e[2];
    edgeDrops = e[3];
  }

  /** Returns a relaxation that also notes its coefficients, as {@link #restrictMixed} needs. */
  public Relaxation noting(Relaxation relaxation) {
    return new Relaxation() {
      @Override
      public void relax(Equation equation) {
        double[] x = equation.evaluatedX();
        forEach(conserved.length, e -> solvedConductances[e] = conductance(e, x));
        relaxation.relax(equation);
      }

      @Override
      public void relaxAfterCorrection(Equation equation) {
        relaxation.relaxAfterCorrection(equation);
      }
    };
  }

  @Override
  public DifferentiableOperator operator() {
    return operator;
  }

  @Override
  public Snapshot snapshot(double[] x) {
    forEach(conserved.length, e -> snapshot.fluxes()[e] = edges.flux(e, x));
    forEach(
        rowOf.length,
        v -> {
          snapshot.scales()[v] = rowConductance.of(edges, rowOf[v], x) / referenceConductances[v];
          snapshot.slopes()[v] = operator.slopes()[rowOf[v]];
          snapshot.capacities()[v] = operator.laws().capacities()[rowOf[v]];
          snapshot.outflows()[v] = outflow(snapshot.fluxes(), v);
        });
    snapshot.held().clear();
    for (int row : operator.heldNodes()) {
      snapshot.held().set(operator.pattern().rows().vertexOf()[row]);
    }
    return snapshot;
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
    double[] excess = snapshot.fluxes();
    forEach(
        excess.length,
        e -> {
          double conductance = conductance(e, x);
          double drive = conductance > 0 ? edges.edgeDrive(e, x) : 0;
          conserved[e] = solvedConductances[e] * drive;
          excess[e] = conductance * drive - conserved[e];
          edgeDrops[e] = conductance > 0 ? excess[e] / conductance : 0;
        });
    forEach(
        rowOf.length,
        v -> byVertex[v] = operator.held()[rowOf[v]] ? 0 : r[rowOf[v]] + outflow(excess, v));
    VertexTransfer.restrict(team, step, byVertex, sources);
    EdgeTransfer.restrict(team, step, edgeDrops, drops);
  }

  /** Returns the 2-norm of the flux equation, with the flux of the last {@link #restrictMixed}. */
  double fluxResidual(double[] x) {
    return Math.sqrt(
        team.sum(
            conserved.length,
            (from, to) -> {
              double sum = 0;
              for (int e = from; e < to; e++) {
                double conductance = conductance(e, x);
                double drop =
                    conductance == 0 ? 0 : edges.edgeDrive(e, x) - conserved[e] / conductance;
                sum += drop * drop;
              }
              return sum;
            }));
  }

  private double conductance(int edge, double[] x) {
    return edges.edgeConductance(edge, edges.edgeDrive(edge, x));
  }

  private double outflow(double[] fluxes, int vertex) {
    Groups incidence = graph.incidence();
    double sum = 0;
    for (int k = incidence.start()[vertex]; k < incidence.start()[vertex + 1]; k++) {
      sum += Graph.outwardSign(incidence.items()[k]) * fluxes[incidence.items()[k] >> 1];
    }
    return sum;
  }

  private void forEach(int count, IntConsumer body) {
    team.forRanges(count, (from, to) -> IntStream.range(from, to).forEach(body));
  }
}
