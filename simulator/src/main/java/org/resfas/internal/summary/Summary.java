package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.adjoint.Objective;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.simulation.State;

/**
 * The vectors of one run. It keeps each {@link TimeStep}, and computes a vector when that is first
 * read. Only those that need the cells are recorded as the run goes, and only if they are listed.
 */
public final class Summary {
  /**
   * A time step.
   *
   * @param reported whether it ends at a report, the deck's or a caller's
   * @param ofCells the values of the recorded vectors; none, if no one can ask for them
   */
  private record Row(TimeStep step, boolean reported, double[] ofCells) {}

  private final Catalogue catalogue;
  private final Simulator simulator;

  /** The listed vectors that need the cells, with their places in a row. */
  private final Map<Request, Integer> recorded;

  private final List<Row> rows;

  /** By row: the values of the other vectors, as far as they have been read. */
  private final Map<Request, double[]> computed = new HashMap<>();

  private State state;

  /** Has the start. */
  public Summary(Catalogue catalogue) {
    this.catalogue = catalogue;
    simulator = catalogue.subjects.simulator;
    recorded = new HashMap<>();
    catalogue.requests().stream()
        .filter(request -> request.quantity().form() == Quantity.Form.OF_CELLS)
        .forEach(request -> recorded.put(request, recorded.size()));
    rows = new ArrayList<>();
    state = simulator.initial();
    add(state, List.of(), 0, false);
  }

  private Summary(Summary original) {
    catalogue = original.catalogue;
    simulator = original.simulator;
    recorded = original.recorded;
    rows = new ArrayList<>(original.rows);
    computed.putAll(original.computed);
    state = original.state;
  }

  /** Returns one that goes on by itself. */
  public Summary copy() {
    return new Summary(this);
  }

  /** Takes the state after a time step, the wells during it, and the place of its report step. */
  public void add(State to, List<Well> wells, int report, boolean reported) {
    double pressure = simulator.medium().meanPressure(to.pressures(), to.saturations());
    TimeStep step =
        new TimeStep(
            to.time(),
            to.time() - state.time(),
            report,
            wells,
            to.wells(),
            to.totals(),
            to.aquifers().statuses(),
            rows.isEmpty() ? pressure : last().pressure(),
            pressure);
    double[] ofCells =
        new double[reported || rows.isEmpty() || !catalogue.reportsOnly ? recorded.size() : 0];
    if (ofCells.length > 0) {
      recorded.forEach((request, place) -> ofCells[place] = evaluate(request, step, to));
    }
    rows.add(new Row(step, reported, ofCells));
    state = to;
  }

  /** Returns the vectors that are listed. */
  public Catalogue catalogue() {
    return catalogue;
  }

  /** Returns the number of time steps. */
  public int timeSteps() {
    return rows.size() - 1;
  }

  /** Returns the wells as they were during the last time step. */
  public List<Well> wells() {
    return last().wells();
  }

  /** Returns any vector's value after the last time step. */
  public double value(String key) {
    Request request = catalogue.find(key);
    return request.quantity().form() == Quantity.Form.OF_CELLS
        ? evaluate(request, last(), state)
        : column(request)[rows.size() - 1];
  }

  /** Returns a vector's value at each report. */
  public double[] series(String key) {
    Request request = catalogue.find(key);
    if (request.quantity().form() == Quantity.Form.OF_CELLS && !recorded.containsKey(request)) {
      throw new IllegalArgumentException(
          "the past of "
              + key
              + " was not recorded, since it needs all cells; ask for it in the SUMMARY section, or"
              + " among the vectors of a new simulation");
    }
    double[] column = column(request);
    return IntStream.range(0, rows.size())
        .filter(row -> rows.get(row).reported)
        .mapToDouble(row -> column[row])
        .toArray();
  }

  /** Returns the time at the end of each time step. */
  public double[] stepTimes() {
    return rows.stream().skip(1).mapToDouble(row -> row.step.time()).toArray();
  }

  /** Returns the sum of some vectors' values at the reports so far, each times a weight. */
  public Objective objective(Map<String, double[]> weights) {
    List<SummaryObjective.Term> terms = new ArrayList<>();
    new TreeMap<>(weights).forEach((key, byReport) -> terms.add(term(key, byReport)));
    List<TimeStep> steps = rows.stream().skip(1).map(Row::step).toList();
    return new SummaryObjective(catalogue.subjects, steps, terms);
  }

  private SummaryObjective.Term term(String key, double[] byReport) {
    Request request = catalogue.find(key);
    int report = (int) rows.stream().filter(Row::reported).count();
    if (byReport.length != report || !Arrays.stream(byReport).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          key
              + " needs a finite weight for each of the "
              + report
              + " reports so far, but has "
              + (byReport.length == report ? "one that is not finite" : byReport.length));
    }
    boolean sums = request.quantity().form() == Quantity.Form.CUMULATIVE;
    double[] weights = new double[timeSteps()];
    double later = 0;
    for (int n = weights.length - 1; n >= 0; n--) {
      Row row = rows.get(n + 1);
      double own = row.reported ? byReport[--report] : 0;
      later += own;
      weights[n] = sums ? later * row.step.length() : own;
    }
    return new SummaryObjective.Term(request, weights);
  }

  /** Returns the number that summary files give the last report. */
  public int reportNumber() {
    int reports = (int) rows.stream().filter(Row::reported).count();
    int begun = reports == 0 ? 0 : last().report() + 1;
    return reports
        + simulator.steps().stream().limit(begun).mapToInt(Schedule.Step::emptyBefore).sum();
  }

  /** Returns the records of summary files by report, each with a value for every listed vector. */
  public List<List<double[]>> records() {
    List<double[]> columns = catalogue.requests().stream().map(this::column).toList();
    List<List<double[]>> reports = new ArrayList<>();
    // The start has no report step of its own, so that all keep the numbers that Flow gives them.
    List<double[]> pending = new ArrayList<>();
    int next = 0;
    for (int n = 0; n < rows.size(); n++) {
      int at = n;
      Row row = rows.get(n);
      double[] values = columns.stream().mapToDouble(column -> column[at]).toArray();
      if (n == 0 || row.reported || !catalogue.reportsOnly) {
        pending.add(values);
      }
      int ends = row.reported ? 1 : 0;
      if (next < simulator.steps().size()
          && (n == 0 || row.step.time() == simulator.steps().get(next - 1).end())) {
        ends += simulator.steps().get(next++).emptyBefore();
      }
      for (int end = 0; end < ends; end++) {
        reports.add(pending.isEmpty() ? List.of(values) : List.copyOf(pending));
        pending.clear();
      }
    }
    return reports;
  }

  private TimeStep last() {
    return rows.get(rows.size() - 1).step;
  }

  private double[] column(Request request) {
    Integer place = recorded.get(request);
    if (place != null) {
      return rows.stream()
          .mapToDouble(row -> row.ofCells.length > 0 ? row.ofCells[place] : Double.NaN)
          .toArray();
    }
    double[] known = computed.getOrDefault(request, new double[0]);
    double[] values = Arrays.copyOf(known, rows.size());
    boolean sums = request.quantity().form() == Quantity.Form.CUMULATIVE;
    for (int n = known.length; n < values.length; n++) {
      TimeStep step = rows.get(n).step;
      double value = evaluate(request, step, null);
      values[n] = sums ? (n == 0 ? 0 : values[n - 1]) + step.length() * value : value;
    }
    computed.put(request, values);
    return values;
  }

  private double evaluate(Request request, TimeStep step, @Nullable State cells) {
    Sample sample = catalogue.subjects.sample(request.subject(), step, cells);
    return request.quantity().of(sample);
  }
}
