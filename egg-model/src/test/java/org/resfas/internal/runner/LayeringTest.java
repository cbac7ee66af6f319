package org.resfas.internal.runner;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses RUNNER =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.resfas.internal");

  @Test
  void dataFlowsOneWay() {
    List<String> steps =
        List.of(
            "deck",
            "grid",
            "eclipse",
            "fluid",
            "schedule",
            "aquifer",
            "economics",
            "transport",
            "simulation",
            "summary",
            "runner.problem",
            "runner.solve",
            "runner.forecast",
            "runner.minimize",
            "runner.optimize",
            "runner.output",
            "runner.cli");
    for (int step = 0; step < steps.size() - 1; step++) {
      String[] later =
          steps.stream()
              .skip(step + 1)
              .map(name -> "org.resfas.internal." + name)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.resfas.internal." + steps.get(step))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(RUNNER);
    }
    slices().matching("org.resfas.internal.(**)").should().beFreeOfCycles().check(RUNNER);
  }
}
