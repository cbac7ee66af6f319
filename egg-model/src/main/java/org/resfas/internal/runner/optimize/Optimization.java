package org.resfas.internal.runner.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.minimize.Point;
import org.resfas.simulator.ReservoirModel;

/**
 * Maximises the mean net present value of some realizations, by a {@link Search}. Its cheap
 * function is the mean over a sample of them, on long, frozen time steps. Its dear one is the
 * two-level estimate
 *
 * <pre>
 * mean over all (long steps) + mean over the sample (accurate steps - long steps).
 * </pre>
 *
 * All realizations take accurate steps only twice: under the deck's own controls, and the best.
 */
public final class Optimization {
  /** A frozen step spans at most so many of the steps that the deck's own controls need. */
  private static final int COARSENING = 16;

  /** A rate limit that did not bind starts at this share of the rate, since it needs a slope. */
  private static final double BINDING = 0.98;

  private static final double[] NONE = {};

  /** Follows an optimisation. */
  public interface Listener extends Search.Listener {
    /** Takes the share that is done of a batch of simulations. */
    void simulating(double share, String purpose);

    /** Takes news that the user should hear. */
    void warn(String message);
  }

  private record Member(Realization rock, Valuation own) {}

  private final ReservoirModel model;
  private final ControlSpace controls;
  private final Evaluator evaluator;
  private final Listener listener;
  private final List<Member> given;

  /** Those that run under the deck's own controls, from the least valuable up. */
  private final List<Member> members;

  /** Values the deck's own controls. */
  public Optimization(
      ReservoirModel model,
      ControlSpace controls,
      List<Realization> rocks,
      Evaluator evaluator,
      Listener listener) {
    this.model = model;
    this.controls = controls;
    this.evaluator = evaluator;
    this.listener = listener;
    List<Valuation> own =
        evaluator.run(
            rocks.stream().map(rock -> new Trial(rock, NONE, NONE, false)).toList(),
            share -> listener.simulating(share, "the deck's controls"));
    given =
        IntStream.range(0, own.size()).mapToObj(n -> new Member(rocks.get(n), own.get(n))).toList();
    members =
        given.stream()
            .filter(member -> member.own.converged())
            .sorted(Comparator.comparingDouble(member -> member.own.value()))
            .toList();
    for (Member member : given) {
      if (!member.own.converged()) {
        listener.warn(
            member.rock.file() + " fails under the deck's own controls; going on without it");
      }
    }
  }

  /** Searches, on a sample of at most some size. */
  public Optimum run(int sampleSize, int mostIterations) {
    if (members.isEmpty()) {
      return optimum(NONE, NONE, new Search.Course(List.of(), 0, Search.Stop.FAILED), List.of());
    }
    List<Member> sample = sample(Math.min(sampleSize, members.size()));
    double[] steps = longSteps(sample.get(sample.size() / 2).own.steps());
    double[] start = start();
    Search search =
        new Search(
            x -> loss(sample, x, steps, "searching"),
            x ->
                loss(members, x, steps, "checking all")
                    .plus(-1, loss(sample, x, steps, "searching"))
                    .plus(1, loss(sample, x, NONE, "checking steps")),
            start,
            mostIterations,
            listener);
    warnOfIdleControls(loss(sample, start, steps, "searching"));
    Search.Course course = search.run();
    double[] x = search.best();
    // The sample's values are known from a check, with their gradients.
    List<Trial> last =
        members.stream()
            .map(member -> new Trial(member.rock, x, NONE, sample.contains(member)))
            .toList();
    return optimum(
        start, x, course, evaluator.run(last, share -> listener.simulating(share, "the best")));
  }

  /** Returns the middle member of each of so many equal strata. */
  private List<Member> sample(int size) {
    return IntStream.range(0, size)
        .mapToObj(n -> members.get((int) ((n + 0.5) * members.size() / size)))
        .toList();
  }

  /** Thins out some steps evenly within each report step. */
  private double[] longSteps(double[] accurate) {
    List<Double> ends = new ArrayList<>();
    int first = 0;
    for (double report : model.reportTimes()) {
      int count = Arrays.binarySearch(accurate, report) + 1 - first;
      int parts = (count + COARSENING - 1) / COARSENING;
      for (int part = 1; part <= parts; part++) {
        ends.add(accurate[first + part * count / parts - 1]);
      }
      first += count;
    }
    return ends.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double[] start() {
    return IntStream.range(0, controls.unknowns().size()).mapToDouble(this::start).toArray();
  }

  private double start(int number) {
    ControlSpace.Unknown unknown = controls.unknowns().get(number);
    Control control = unknown.control();
    double own =
        unknown.reports().stream()
            .map(report -> model.limits(control.well(), report))
            .mapToDouble(limits -> limits.getOrDefault(control.limit(), Double.POSITIVE_INFINITY))
            .average()
            .orElseThrow();
    double peak =
        members.stream().mapToDouble(member -> member.own.byUnknown()[number]).max().orElseThrow();
    boolean slack = control.kind() != Control.Kind.BHP && peak > 0 && peak < BINDING * own;
    return unknown.scaled(slack ? BINDING * peak : own);
  }

  /** Returns the negative of the mean value, which is NaN if any member fails. */
  private Point loss(List<Member> some, double[] x, double[] steps, String purpose) {
    List<Valuation> found =
        evaluator.run(
            some.stream().map(member -> new Trial(member.rock, x, steps, true)).toList(),
            share -> listener.simulating(share, purpose));
    Point loss = new Point(x, 0, new double[x.length]);
    for (int n = 0; n < found.size(); n++) {
      Valuation one = found.get(n);
      String name = some.get(n).rock.file();
      if (one.status().equals(ValueJob.UNSUPPORTED)) {
        throw new InputException("cannot optimise " + name + ": " + String.join(" ", one.news()));
      } else if (!one.converged()) {
        listener.warn(name + " fails under trial controls, which are given up: " + one.failure());
      }
      double[] gradient = Arrays.copyOf(one.byUnknown(), x.length);
      loss = loss.plus(-1.0 / found.size(), new Point(x, one.value(), gradient));
    }
    return loss;
  }

  private void warnOfIdleControls(Point start) {
    for (Control control : controls.controls()) {
      if (!Double.isNaN(start.value())
          && IntStream.range(0, start.x().length)
              .filter(i -> controls.unknowns().get(i).control().equals(control))
              .allMatch(i -> start.gradient()[i] == 0)) {
        listener.warn(
            control.name()
                + " has no effect at the start, so it may stay there: the well cannot flow, or another limit holds it");
      }
    }
  }

  private Optimum optimum(double[] start, double[] x, Search.Course course, List<Valuation> best) {
    List<Optimum.Row> rows = new ArrayList<>();
    for (Member member : given) {
      int place = members.indexOf(member);
      rows.add(
          new Optimum.Row(
              member.rock.file(), member.own, place < 0 ? member.own : best.get(place)));
    }
    return new Optimum(rows, start, x, course, evaluator.simulations(), evaluator.resumed());
  }
}
