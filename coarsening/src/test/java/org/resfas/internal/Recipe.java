package org.resfas.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

/** A seeded graph, and one of the ways to coarsen it. */
public record Recipe(
    long seed,
    int boundaryGroups,
    int decades,
    boolean byConductance,
    double modeThreshold,
    int modes,
    int traces) {

  public static Arbitrary<Recipe> any() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.integers().between(0, 3),
            Arbitraries.of(0, 3, 6),
            Arbitraries.of(false, true),
            Arbitraries.of(1.0, Double.POSITIVE_INFINITY),
            Arbitraries.integers().between(1, 4),
            Arbitraries.integers().between(1, 3))
        .as(Recipe::new);
  }

  public TwoPointLevel graph(int vertices) {
    return Samples.graph(seed, vertices, boundaryGroups, decades);
  }

  public CoarseningOptions options() {
    return new CoarseningOptions(4, modes, modeThreshold, traces, byConductance);
  }

  /** Returns the steps of a hierarchy of three or four levels. */
  public List<Coarsening> steps(int vertices) {
    List<Coarsening> steps =
        Coarsening.hierarchy(
            Team.serial(),
            graph(vertices),
            options(),
            4,
            level -> level.graph().vertexCount() < 12);
    assertTrue(steps.size() >= 2, "there are fewer than three levels");
    return steps;
  }
}
