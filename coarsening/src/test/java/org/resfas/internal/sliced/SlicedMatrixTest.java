package org.resfas.internal.sliced;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class SlicedMatrixTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void actsAsItsCompressedRowsDo(int threads) {
    Team team = Samples.team(threads);
    for (TwoPointLevel level : List.of(Samples.cube(1, 16, 4), Samples.graph(1, 4000, 1, 4))) {
      SlicedSample sample = SlicedSample.of(team, level);
      SlicedMatrix matrix = new SlicedMatrix(sample.pattern(), KernelChoice.SCALAR);
      matrix.assemble(team, sample.rows());
      double[] x = random(1, matrix.rowCount());
      double[] b = random(2, matrix.rowCount());
      double[] r = new double[x.length];
      matrix.residual(team, b, x, r);
      assertClose(minus(b, times(sample.plain(), x)), r, 1e-13);
      assertArrayEquals(sample.plain().columns(), matrix.compressed(team).columns());
      assertClose(sample.plain().values(), matrix.compressed(team).values(), 1e-13);
    }
  }
}
