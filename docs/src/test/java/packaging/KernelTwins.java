package packaging;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.kernels.ScalarKernels;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;

/**
 * Checks that each vector kernel gives the bits of its scalar twin, before and after the JIT has
 * compiled it, and that whole solves do. It prints what it checked, and throws if they differ.
 */
public final class KernelTwins {
  private static final int SIDE = 14;
  private static final int CELLS = SIDE * SIDE * SIDE;

  private final Random random = new Random(1);
  private final int[] ends = ends();
  private final SlicedPattern pattern =
      SlicedPattern.of(
          Team.serial(),
          new DomainDecomposition(
              Team.serial(), Graph.of(Team.serial(), CELLS, ends, new BitSet()), edge -> 1),
          true);
  private final int n = pattern.rowCount();

  private KernelTwins() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    Constructor<?> constructor =
        Class.forName("org.resfas.internal.kernels.VectorKernels").getDeclaredConstructor();
    constructor.setAccessible(true);
    Kernels vector;
    try {
      vector = (Kernels) constructor.newInstance();
    } catch (InvocationTargetException e) {
      System.out.println(e.getCause().getMessage());
      return;
    }
    KernelTwins twins = new KernelTwins();
    Map<String, Function<Kernels, Object>> checks = twins.checks();
    checks.forEach((name, check) -> compare(name, check, vector));
    for (String method : List.of("fas", "newton")) {
      if (!Arrays.equals(
          twins.solve(method, Option.KernelUse.SCALAR),
          twins.solve(method, Option.KernelUse.VECTOR))) {
        throw new AssertionError(method + " depends on the kernels");
      }
    }
    checks.forEach((name, check) -> compare(name + ", compiled,", check, vector));
    checks.keySet().forEach(System.out::println);
  }

  private static void compare(String name, Function<Kernels, Object> check, Kernels vector) {
    if (!Objects.deepEquals(check.apply(ScalarKernels.INSTANCE), check.apply(vector))) {
      throw new AssertionError(name + " differs from its scalar twin");
    }
  }

  /** Returns, for each kernel, a run of it on fixed inputs. */
  private Map<String, Function<Kernels, Object>> checks() {
    boolean[] consecutive = pattern.consecutive();
    long scattered =
        IntStream.range(0, consecutive.length)
            .filter(s -> !consecutive[s] && pattern.lower()[s + 1] > pattern.lower()[s])
            .count();
    if (scattered < 3 || scattered > consecutive.length / 2) {
      throw new AssertionError("the sample must have some scattered slices, but has " + scattered);
    }
    double[] x = random.doubles(n, -1, 1).toArray();
    double[] f = random.doubles(n, -20, 20).map(Math::exp).toArray();
    double[] t = byEntry(0, 9);
    EdgeWeights level = new EdgeWeights(pattern, t, byEntry(-0.5, 0.5), new double[0]);
    EdgeWeights tilted = new EdgeWeights(pattern, t, level.biases(), byEntry(-1, 1));
    float[] a = floats(byEntry(-0.2, 0));
    float[] y = floats(x);
    Map<String, Function<Kernels, Object>> checks = new LinkedHashMap<>();
    checks.put(
        "exponentials",
        k -> {
          double[] out = new double[n];
          k.exponentials(f, 0.3, x, out, 0, n);
          return out;
        });
    checks.put(
        "addProduct",
        k -> {
          double[] out = x.clone();
          k.addProduct(pattern, pattern.lower(), t, f, out, 0, n);
          k.addProduct(pattern, pattern.upper(), t, f, out, 0, n);
          return out;
        });
    checks.put(
        "moveLinearFluxes",
        k -> {
          double[] r = x.clone();
          k.moveLinearFluxes(level, x, r, 0, n);
          k.moveLinearFluxes(tilted, x, r, 0, n);
          return r;
        });
    checks.put(
        "moveScaledFluxes",
        k -> {
          double[] r = x.clone();
          k.moveScaledFluxes(level, f, x, r, 0, n);
          k.moveScaledFluxes(tilted, f, x, r, 0, n);
          return r;
        });
    checks.put(
        "solveLower",
        k -> {
          float[] out = y.clone();
          k.solveLower(pattern, a, out, 0, n);
          return out;
        });
    checks.put(
        "solveUpper",
        k -> {
          float[] out = y.clone();
          k.solveUpper(pattern, a, out, 0, n);
          return out;
        });
    return checks;
  }

  private double[] solve(String method, Option.KernelUse kernels) {
    Random rock = new Random(2);
    Grid.Builder grid = Grid.builder(CELLS);
    for (int half = 0; half < ends.length; half += 2) {
      grid.addConnection(
          ends[half], ends[half + 1], rock.nextDouble(1, 30), rock.nextDouble(1, 30));
    }
    grid.addPressureFace(0, 100);
    Problem problem =
        Problem.on(grid.build())
            .withLaw(PermeabilityLaw.exponential(1))
            .withSources(rock.doubles(CELLS, 0, 0.01).toArray());
    SolverOptions options = SolverOptions.defaults().with(Option.KERNELS, kernels);
    try (PressureSolver solver = SolverProvider.named(method).setUp(problem, options)) {
      if (!solver.hierarchy().kernels().equalsIgnoreCase(kernels.name())) {
        throw new AssertionError("asked for " + kernels + ", but got the others");
      }
      return solver.solve(problem).requireConverged().pressures();
    }
  }

  /**
   * Returns a cube with missing links and a few far ones, so that there are slices of both kinds.
   */
  private int[] ends() {
    IntStream.Builder all = IntStream.builder();
    for (int cell = 0; cell < CELLS; cell++) {
      for (int stride = 1; stride < CELLS; stride *= SIDE) {
        if (cell / stride % SIDE < SIDE - 1 && cell % 1000 != 500 + stride) {
          all.add(cell).add(cell + stride);
        }
      }
    }
    for (int link = 0; link < 240; link++) {
      int cell = CELLS / 2 + random.nextInt(CELLS / 24);
      all.add(cell).add(cell - 3 * SIDE * SIDE - random.nextInt(2 * SIDE * SIDE));
    }
    return all.build().toArray();
  }

  private double[] byEntry(double low, double high) {
    return Arrays.stream(pattern.columns())
        .mapToDouble(column -> column == 0 ? 0 : random.nextDouble(low, high))
        .toArray();
  }

  private static float[] floats(double[] values) {
    float[] rounded = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> rounded[i] = (float) values[i]);
    return rounded;
  }
}
