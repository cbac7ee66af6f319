package org.resfas.internal.runner.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.SolveReport;
import org.resfas.internal.runner.output.Text;
import org.resfas.internal.runner.solve.Run;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.upscale.MatrixMarketReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "linsolve",
    description = "Solve a sparse pressure system from Matrix Market files.",
    footer = "  resfas linsolve A.mtx b.mtx --solution x.mtx")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class LinsolveCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "A.mtx", description = "A square matrix.")
  Path matrixFile;

  @Parameters(
      index = "1",
      paramLabel = "B.mtx",
      description = "The right-hand side: one column, or a number on each line.")
  Path rightSideFile;

  @Option(
      names = "--solution",
      paramLabel = "X.mtx",
      description = "Write x in Matrix Market form.")
  @Nullable Path solution;

  @Mixin SolverFlags solverFlags = new SolverFlags();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    Stream.of(matrixFile, rightSideFile)
        .forEach(input -> CommonOptions.checkOutputs(input, solution));
    SolverOptions options = solverFlags.relativeOptions();
    SquareMatrix matrix = matrix();
    double[] b = VectorFile.read(rightSideFile, "the matrix", matrix.size(), "rows");
    Run run = Run.of(matrix, b, options);
    if (solution != null && run.converged()) {
      try (AtomicFiles files = new AtomicFiles()) {
        files.writeText(solution, out -> write(run.pressures(), out));
        files.commit();
      }
    }
    common.print(
        () -> SolveReport.json(run),
        () ->
            SolveReport.text(
                matrixFile + ": " + Text.count(matrix.size()) + " rows", List.of(run)));
    if (!run.converged() && solution != null) {
      common.warn("there is no answer, so no solution is written");
    }
    return run.converged()
        ? Main.DONE
        : common.notConverged(run.method(), run.outcome().status(), run.outcome().message());
  }

  private SquareMatrix matrix() {
    try {
      SparseMatrix read = MatrixMarketReader.readSquare(matrixFile);
      return SquareMatrix.ofRows(read.start(), read.columns(), read.values());
    } catch (IOException e) {
      throw InputException.of("cannot read " + matrixFile, e);
    }
  }

  private static void write(double[] x, Writer out) throws IOException {
    out.write("%%MatrixMarket matrix array real general\n" + x.length + " 1\n");
    for (double value : x) {
      out.write(value + "\n");
    }
  }
}
