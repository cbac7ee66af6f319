package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import org.resfas.internal.amg.Amg;
import org.resfas.internal.amg.DirectSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/** A preconditioner that is built from the true matrix, scaled, in place of the cycle. */
final class Fallback {
  final String name;
  private final Scaling scaling;
  private final Preconditioner preconditioner;
  private final double[] scaled;

  private Fallback(String name, Scaling scaling, Preconditioner preconditioner) {
    this.name = name;
    this.scaling = scaling;
    this.preconditioner = preconditioner;
    scaled = new double[scaling.rows().length];
  }

  static Fallback amg(LinearSystem system) {
    Team team = system.team;
    Scaling scaling =
        system.laplacian.isExact() ? system.scaling : system.scaling.relaxed(system.matrix);
    SparseMatrix matrix = scaling.applyTo(team, system.matrix.entries());
    Preconditioner amg =
        Amg.of(team, matrix, SmoothedAggregation.levels(team, matrix, row -> true));
    amg.update();
    return new Fallback("algebraic multigrid", scaling, amg);
  }

  /** Returns sparse factors, unless they are too large. */
  static Optional<Fallback> direct(LinearSystem system) {
    Scaling scaling = system.scaling;
    return DirectSolver.factor(system.team, scaling.applyTo(system.team, system.matrix.entries()))
        .map(factors -> new Fallback("sparse factors", scaling, factors));
  }

  /** Overwrites z. The arrays may be the same. */
  void apply(double[] r, double[] z) {
    Arrays.setAll(scaled, i -> scaling.rows()[i] * r[i]);
    preconditioner.apply(scaled, z);
    Arrays.setAll(z, i -> scaling.columns()[i] * z[i]);
  }
}
