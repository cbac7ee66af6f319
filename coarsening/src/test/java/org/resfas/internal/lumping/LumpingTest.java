package org.resfas.internal.lumping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Plain;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class LumpingTest {
  @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
  void eachSideHasTheEnergyOfAUnitFluxThroughIt(
      @ForAll long seed,
      @ForAll boolean byConductance,
      @ForAll @IntRange(min = 1, max = 4) int threads) {
    List<Lumping> steps =
        Lumping.hierarchy(
            Samples.team(threads),
            Samples.graph(seed, 2500, 2, 4),
            6,
            LumpingOptions.DEFAULT,
            byConductance,
            3,
            1);
    assertEquals(2, steps.size());
    for (Lumping step : steps) {
      Graph coarse = step.coarse().graph();
      for (int side = 0; side < coarse.ends().length; side++) {
        if (coarse.ends()[side] >= 0) {
          assertEquals(1, step.coarse().resistances()[side] / plainResistance(step, side), 1e-8);
        }
      }
    }
  }

  @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
  void facesHoldTheEdgesBetweenConnectedAggregates(
      @ForAll long seed,
      @ForAll @IntRange(max = 12) int decades,
      @ForAll @IntRange(min = 1, max = 4) int threads) {
    Team team = Samples.team(threads);
    for (Lumping step :
        Lumping.hierarchy(
            team, Samples.graph(seed, 9000, 2, decades), 8, LumpingOptions.DEFAULT, true, 5, 1)) {
      Graph fine = step.fine().graph();
      Graph coarse = step.coarse().graph();
      assertEquals(coarse.vertexCount(), Components.of(fine, step.aggregateOf()).count());
      double[] sums = new double[coarse.edgeCount()];
      for (int e = 0; e < fine.edgeCount(); e++) {
        int tail = step.aggregateOf()[fine.tail(e)];
        int head = fine.head(e) < 0 ? fine.head(e) : step.aggregateOf()[fine.head(e)];
        int side = step.sideOf()[e];
        assertEquals(tail == head, side < 0);
        if (side >= 0) {
          assertEquals(List.of(tail, head), List.of(coarse.ends()[side], coarse.ends()[side ^ 1]));
          sums[side / 2] += step.fine().conductance(e);
        }
      }
      for (int face = 0; face < sums.length; face++) {
        assertEquals(1, step.faceConductances()[face] / sums[face], 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void nearlyEvenRockGetsBoxes(int threads) {
    Graph graph = Samples.cube(1, 24, 0).graph();
    double[] resistances = new Random(1).doubles(graph.ends().length, 1, 1.05).toArray();
    Arrays.setAll(resistances, half -> graph.ends()[half] < 0 ? 100 : resistances[half]);
    Graph coarse =
        Lumping.hierarchy(
                Samples.team(threads),
                new TwoPointLevel(graph, resistances),
                8,
                LumpingOptions.DEFAULT,
                true,
                2,
                1)
            .get(0)
            .coarse()
            .graph();
    assertEquals(12 * 12 * 12, coarse.vertexCount());
    assertEquals(3 * 12 * 12 * 11 + 12 * 12, coarse.edgeCount());
  }

  /** Solves an aggregate's local problem by a dense solver, grounded at its first member. */
  private static double plainResistance(Lumping step, int side) {
    Graph fine = step.fine().graph();
    int[] members = step.members().get(step.coarse().graph().ends()[side]);
    double weight = Arrays.stream(members).mapToDouble(v -> step.weights()[v]).sum();
    double[][] laplacian = new double[members.length][members.length];
    double[] outflows = new double[members.length];
    double series = 0;
    laplacian[0][0] = 1;
    for (int i = 0; i < members.length; i++) {
      outflows[i] = -step.weights()[members[i]] / weight;
      for (int half : fine.incidence().get(members[i])) {
        double conductance = step.fine().conductance(half / 2);
        if (step.sideOf()[half / 2] < 0) {
          laplacian[i][i] += conductance;
          laplacian[i][Arrays.binarySearch(members, fine.ends()[half ^ 1])] -= conductance;
        } else if ((step.sideOf()[half / 2] ^ (half & 1)) == side) {
          double share = conductance / step.faceConductances()[side / 2];
          outflows[i] += share;
          series += share * share * step.fine().resistances()[half];
        }
      }
    }
    double inside = Plain.dot(outflows, Plain.solve(laplacian, outflows));
    return series + Math.min(1.45 * inside, 8 * series);
  }
}
