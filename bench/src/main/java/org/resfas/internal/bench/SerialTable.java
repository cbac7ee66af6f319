package org.resfas.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.runner.output.Table;
import picocli.CommandLine;

/**
 * The share of the work that only one thread can do, for more threads than this machine has. The
 * work is cut up for them all, but no helper ever comes, so the caller runs each task in turn. A
 * sample of its stack is serial unless it lies in a loop of several tasks.
 */
@CommandLine.Command(
    name = "serial",
    description = "The shares of set-up and solve that run on one thread, by a profile.")
final class SerialTable extends Report {
  private static final String SAMPLE = "jdk.ExecutionSample";

  @CommandLine.Option(
      names = "--seconds",
      description = "Of warming up, and again of sampling, for each phase. Default: 5.")
  double seconds = 5;

  @CommandLine.Option(names = "--top", description = "Serial methods to name. Default: 3.")
  int top = 3;

  @Override
  Table headings() {
    return new Table("cells", "phase", "samples", "serial", "most in");
  }

  @Override
  void addRows(Table table) {
    Problem problem = model.problem();
    SolverOptions options = model.threaded(SolverOptions.defaults()).withExecutor(helper -> {});
    SolverProvider fas = SolverProvider.named("fas");
    addRow(table, problem, "set-up", () -> fas.setUp(problem, options).close());
    try (PressureSolver solver = fas.setUp(problem, options)) {
      addRow(table, problem, "solve", () -> solver.solve(problem).requireConverged());
    }
  }

  private void addRow(Table table, Problem problem, String phase, Runnable work) {
    repeat(work);
    List<List<String>> stacks = profile(work);
    Map<String, Long> serial =
        stacks.stream()
            .filter(SerialTable::isSerial)
            .collect(Collectors.groupingBy(SerialTable::caller, Collectors.counting()));
    String most =
        serial.entrySet().stream()
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(top)
            .map(entry -> entry.getKey() + " " + share(entry.getValue(), stacks))
            .collect(Collectors.joining(", "));
    long count = serial.values().stream().mapToLong(Long::longValue).sum();
    table.add(problem.grid().cellCount(), phase, stacks.size(), share(count, stacks), most);
  }

  private void repeat(Runnable work) {
    long start = System.nanoTime();
    do {
      work.run();
    } while (System.nanoTime() - start < seconds * 1e9);
  }

  /** Returns this project's methods on each sampled stack, innermost first. */
  private List<List<String>> profile(Runnable work) {
    try (Recording recording = new Recording()) {
      recording.enable(SAMPLE).withPeriod(Duration.ofMillis(1));
      recording.start();
      repeat(work);
      recording.stop();
      Path file = Files.createTempFile("resfas", ".jfr");
      try {
        recording.dump(file);
        return RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getName().equals(SAMPLE))
            .map(SerialTable::methods)
            .filter(stack -> !stack.isEmpty())
            .toList();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> methods(RecordedEvent sample) {
    return sample.getStackTrace().getFrames().stream()
        .map(RecordedFrame::getMethod)
        .map(method -> method.getType().getName() + "." + method.getName())
        .filter(name -> name.startsWith("org.resfas") && !name.contains("$$Lambda"))
        .map(name -> name.replaceFirst("^[a-z.]*", ""))
        .toList();
  }

  /** Two unlike tasks side by side do not scale, so each counts as serial. */
  static boolean isSerial(List<String> stack) {
    return stack.stream()
        .filter(name -> name.equals("Team$Job.work") || name.startsWith("Team.lambda$both"))
        .findFirst()
        .map(name -> !name.equals("Team$Job.work"))
        .orElse(true);
  }

  private static String caller(List<String> stack) {
    return stack.get(0).replaceFirst("[.$].*", "");
  }

  private static String share(long count, List<List<String>> stacks) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * count / stacks.size());
  }
}
