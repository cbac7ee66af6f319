package org.resfas.internal.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.Matrix;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.Text;
import org.resfas.internal.runner.output.UpscaleReport;
import org.resfas.internal.upscale.MatrixMarketReader;
import org.resfas.internal.upscale.NumberLines;
import org.resfas.upscaling.MatrixMarket;
import org.resfas.upscaling.Upscaling;
import org.resfas.upscaling.UpscalingOptions;
import org.resfas.upscaling.WeightedGraph;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "upscale",
    description = "Solve a graph Laplacian on every level, and compare with the finest.",
    footer = {
      "  resfas upscale graph.mtx --modes 3 --export levels/",
      "  resfas upscale graph.mtx --preset paper --levels 2 --partition parts.txt --rhs f.txt"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class UpscaleCommand implements Callable<Integer> {
  /** An imbalance below this share of the right-hand side is the rounding of its digits. */
  private static final double IMBALANCE = 1e-4;

  enum Preset {
    DEFAULT,
    PAPER,
    FAST
  }

  @Parameters(
      paramLabel = "GRAPH",
      description = "An adjacency matrix or Laplacian in Matrix Market form, or a deck.")
  Path input;

  @Option(
      names = "--partition",
      paramLabel = "FILE",
      description = "The first level's aggregates: a whole number for each vertex.")
  @Nullable Path partition;

  @Option(
      names = "--rhs",
      paramLabel = "FILE",
      description = "A source for each vertex. Default: the Fiedler vector times its eigenvalue.")
  @Nullable Path rhs;

  @Option(
      names = "--export",
      paramLabel = "FOLDER",
      description = "Write each level's matrices and interpolations in Matrix Market form.")
  @Nullable Path export;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "default or paper, which are the same here; or fast, for levels that are cheap to solve.")
  Preset preset = Preset.DEFAULT;

  @Option(
      names = "--modes",
      paramLabel = "M",
      description = "Exactly M pressure modes per aggregate. Default: 4, or 8 if fast.")
  @Nullable Integer modes;

  @Option(
      names = "--traces",
      paramLabel = "T",
      description = "The most flux traces per face. Default: M, or 3 if fast.")
  @Nullable Integer traces;

  @Option(
      names = "--coarsening-factor",
      paramLabel = "C",
      description = "The vertices per aggregate to aim for. Default: 16, or 512 if fast.")
  @Nullable Integer factor;

  @Option(
      names = "--levels",
      paramLabel = "L",
      description = "The most levels, the finest included. Default: ${DEFAULT-VALUE}.")
  int levels = 4;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    UpscalingOptions options = options();
    WeightedGraph graph = graph();
    if (partition != null) {
      options = options.withPartition(labels(partition, graph));
    }
    double[] given = rhs == null ? null : vector(rhs, graph);
    if (export != null) {
      prepare(export);
    }
    UpscaleReport report;
    try (Progress progress = new Progress("upscale")) {
      progress.update(0, "coarsening");
      long start = System.nanoTime();
      Upscaling upscaling = Upscaling.of(graph, options);
      double seconds = (System.nanoTime() - start) / 1e9;
      progress.update(0.6, "solving");
      double[] sources = given == null ? upscaling.fiedlerSources() : balanced(given, upscaling);
      report = new UpscaleReport(upscaling, sources, seconds);
      if (export != null) {
        progress.update(0.9, "exporting");
        write(upscaling, export);
      }
    } catch (ArithmeticException e) {
      common.error("upscale did not converge: " + e.getMessage());
      return Main.NOT_CONVERGED;
    }
    common.print(report::json, report::text);
    return Main.DONE;
  }

  private UpscalingOptions options() {
    UpscalingOptions options =
        preset == Preset.FAST ? UpscalingOptions.fast() : UpscalingOptions.defaults();
    options = factor == null ? options : options.withCoarseningFactor(factor);
    options = modes == null ? options : options.withModes(modes);
    options = traces == null ? options : options.withTraces(traces);
    return options.withLevels(levels).withThreads(threads);
  }

  private WeightedGraph graph() {
    try {
      if (input.toString().toLowerCase(Locale.ROOT).matches(".*\\.mtx(\\.gz)?") || hasBanner()) {
        return MatrixMarket.readGraph(input);
      }
    } catch (IOException e) {
      throw InputException.of("cannot read " + input, e);
    }
    Reservoir reservoir =
        new ProblemOptions()
            .reservoir(input, common.diagnostics(), Memory.PLAIN)
            .requirePermeability();
    WeightedGraph.Builder graph = WeightedGraph.builder(reservoir.cells().count());
    reservoir.connections((a, b, halfA, halfB) -> graph.addEdge(a, b, 1 / (1 / halfA + 1 / halfB)));
    return graph.build();
  }

  private boolean hasBanner() throws IOException {
    if (!Files.isRegularFile(input)) {
      return false;
    }
    try (NumberLines lines = new NumberLines(input)) {
      return MatrixMarketReader.hasBanner(lines);
    }
  }

  private static double[] vector(Path file, WeightedGraph graph) {
    return VectorFile.read(file, "the graph", graph.vertexCount(), "vertices");
  }

  private static int[] labels(Path file, WeightedGraph graph) {
    double[] values = vector(file, graph);
    for (int v = 0; v < values.length; v++) {
      if (values[v] < 0 || values[v] != (int) values[v]) {
        throw new InputException(
            file
                + ": value "
                + (v + 1)
                + " is "
                + values[v]
                + ", but parts are whole numbers from 0 up");
      }
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  private double[] balanced(double[] given, Upscaling upscaling) {
    double[] sources = upscaling.balanced(given);
    double size = Arrays.stream(given).reduce(0, Math::hypot);
    double lost =
        IntStream.range(0, given.length)
            .mapToDouble(v -> given[v] - sources[v])
            .reduce(0, Math::hypot);
    if (lost >= (1 - 1e-12) * size) {
      throw new InputException(rhs + " is constant on each component, so nothing flows");
    } else if (lost > IMBALANCE * size) {
      common.warn(
          rhs
              + " does not add up to zero on each component; its means, "
              + Text.rounded(100 * lost / size, 2)
              + "% of its norm, were taken away");
    }
    return sources;
  }

  private static void prepare(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException("cannot export to " + folder + ": it is a file, not a folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.of("cannot make the folder " + folder, e);
    }
    AtomicFiles.checkWritable(folder.resolve("M0.mtx"));
  }

  private void write(Upscaling upscaling, Path folder) {
    try (AtomicFiles files = new AtomicFiles()) {
      for (int level = 0; level < upscaling.levelCount(); level++) {
        write(files, folder.resolve("M" + level + ".mtx"), upscaling.mass(level));
        write(files, folder.resolve("D" + level + ".mtx"), upscaling.divergence(level));
        if (level > 0) {
          write(
              files, folder.resolve("Pu" + level + ".mtx"), upscaling.pressureInterpolation(level));
          write(
              files, folder.resolve("Psigma" + level + ".mtx"), upscaling.fluxInterpolation(level));
        }
      }
      files.commit();
    }
  }

  private void write(AtomicFiles files, Path file, Matrix matrix) {
    Stream.of(input, partition, rhs).forEach(read -> CommonOptions.checkOutputs(read, file));
    files.writeText(file, out -> MatrixMarket.write(matrix, out));
  }
}
