package org.resfas.internal.sampling;

import java.util.List;
import java.util.function.UnaryOperator;
import org.resfas.internal.amg.Amg;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/** The Gaussian field on the cells. Immutable. */
public final class FineField {
  private final SparseMatrix matrix;
  private final List<SmoothedAggregation> interpolation;
  private final double[] amplitudes;

  public FineField(Spde spde) {
    this(spde, spde.level());
  }

  FineField(Spde spde, TwoPointLevel level) {
    double[] volumes = spde.volumes();
    amplitudes = spde.amplitudes(volumes);
    matrix = Assembly.laplacian(Team.serial(), level);
    for (int v = 0; v < volumes.length; v++) {
      matrix.values()[matrix.find(v, v)] += volumes[v];
    }
    interpolation = SmoothedAggregation.levels(Team.serial(), matrix, v -> true);
  }

  /** Returns the field of one of the finest level's samples. */
  public double[] sample(long seed, long index) {
    return solver().apply(WhiteNoise.draw(amplitudes, seed, 0, index));
  }

  /** Returns what takes noise to its field, for one thread. */
  UnaryOperator<double[]> solver() {
    Preconditioner amg = Amg.of(Team.serial(), matrix, interpolation);
    amg.update();
    Krylov krylov = new Krylov(Team.serial(), matrix, amg);
    return noise -> {
      double[] field = new double[noise.length];
      Accuracy.require(
          krylov.conjugateGradients(noise, field, Accuracy.FIELD, Accuracy.MOST_ITERATIONS),
          Accuracy.FIELD);
      return field;
    };
  }
}
