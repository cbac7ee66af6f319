package org.resfas.internal.summary;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;

/** The vectors that every summary starts with, whatever its deck asks for. */
final class Curves {
  private static final List<String> OF_FLOODS = List.of("FOPT", "FWPT", "FWIT", "FPR");
  private static final List<String> OF_WELLS = List.of("WOPR", "WWPR", "WBHP", "WWIR");

  private Curves() {}

  /**
   * Returns the time, the rates of producers and injectors, and each pressure that may not be an
   * input. A flood has the field's totals too, and every well's pressure.
   */
  static List<Request> of(Simulator simulator) {
    boolean hasOil = simulator.hasOil();
    List<String> names = simulator.wellNames();
    Set<Request> ofWells =
        new TreeSet<>(
            Comparator.comparing((Request curve) -> OF_WELLS.indexOf(curve.keyword()))
                .thenComparing(curve -> names.indexOf(curve.subject().name())));
    simulator.steps().stream()
        .map(Schedule.Step::wells)
        .distinct()
        .flatMap(List::stream)
        .flatMap(
            well ->
                keywords(well, hasOil)
                    .map(
                        keyword ->
                            new Request(keyword, new Subject(Subject.Kind.WELL, well.name(), 0))))
        .distinct()
        .forEach(ofWells::add);
    Stream<String> ofField =
        Stream.concat(Stream.of("TIME"), hasOil ? OF_FLOODS.stream() : Stream.empty());
    return Stream.concat(
            ofField.map(keyword -> new Request(keyword, Subject.FIELD)), ofWells.stream())
        .toList();
  }

  private static Stream<String> keywords(Well well, boolean hasOil) {
    Target target = well.target();
    if (target == null) {
      return Stream.empty();
    } else if (target.injects()) {
      return Stream.of("WWIR", "WBHP");
    } else if (hasOil) {
      return Stream.of("WOPR", "WWPR", "WBHP");
    }
    return target.rates().isEmpty() && well.state() != Well.State.STOP
        ? Stream.of("WWPR")
        : Stream.of("WWPR", "WBHP");
  }
}
