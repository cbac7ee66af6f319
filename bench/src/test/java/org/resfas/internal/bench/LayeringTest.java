package org.resfas.internal.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The architecture, checked on the compiled classes of every module. */
class LayeringTest {
  private static final Map<String, Set<String>> MAY_USE =
      Map.of(
          "fas-api",
          Set.of(),
          "coarsening",
          Set.of(),
          "fas-impl",
          Set.of("fas-api", "coarsening"),
          "ensemble",
          Set.of("fas-api", "coarsening"),
          "deck",
          Set.of("fas-api"),
          "simulator",
          Set.of("fas-api", "deck"),
          "egg-model",
          Set.of("fas-api", "coarsening", "ensemble", "deck", "simulator"),
          "bindings",
          Set.of("fas-api"),
          "bench",
          Set.of(
              "fas-api", "coarsening", "fas-impl", "ensemble", "deck", "simulator", "egg-model"));
  private static final Set<String> LIBRARIES =
      Set.of("fas-api", "coarsening", "fas-impl", "ensemble", "deck", "simulator", "bindings");
  private static final Set<String> PUBLIC_PACKAGES =
      Set.of(
          "org.resfas.api",
          "org.resfas.upscaling",
          "org.resfas.ensemble",
          "org.resfas.adapters",
          "org.resfas.simulator");

  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("jmh_generated") && !location.contains("module-info"))
          .importPaths(
              modules().stream()
                  .map(
                      name -> Path.of("..", name, "target", "classes").toAbsolutePath().normalize())
                  .toList());
  private static final Map<String, String> MODULE_OF =
      ALL.stream().collect(Collectors.toMap(JavaClass::getName, LayeringTest::moduleOf));
  private static final JavaClasses LIBRARY_CLASSES =
      ALL.that(
          DescribedPredicate.describe(
              "are in a library", type -> LIBRARIES.contains(moduleOf(type))));

  @Test
  void everyModuleOfTheBuildIsChecked() {
    assertEquals(modules(), Set.copyOf(MODULE_OF.values()));
    assertTrue(MAY_USE.keySet().containsAll(modules()), "a new module needs its place here");
  }

  /** In particular, the runner reaches the solvers through the API alone. */
  @Test
  void modulesUseOnlyThoseBeneathThem() {
    assertNone(
        ALL.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use -> {
                  String from = moduleOf(use.getOriginClass());
                  String to =
                      MODULE_OF.getOrDefault(
                          use.getTargetClass().getBaseComponentType().getName(), from);
                  return !to.equals(from) && !MAY_USE.get(from).contains(to);
                })
            .map(Dependency::getDescription));
  }

  @Test
  void theSimulatorIsUsedThroughItsPublicPackageAlone() {
    assertNone(
        ALL.stream()
            .filter(type -> !moduleOf(type).equals("simulator"))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use -> {
                  JavaClass target = use.getTargetClass().getBaseComponentType();
                  return "simulator".equals(MODULE_OF.get(target.getName()))
                      && !target.getPackageName().equals("org.resfas.simulator");
                })
            .map(Dependency::getDescription));
  }

  @Test
  void theApiNeedsNothingButJava() {
    noClasses()
        .that()
        .resideInAPackage("org.resfas.api")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("org.resfas.api", "java..", "org.jspecify..")
        .check(ALL);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.resfas.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void eachPackageIsPublicOrInternalAndLiesInOneModule() {
    Map<String, String> homes = new HashMap<>();
    for (JavaClass type : ALL) {
      String name = type.getPackageName();
      assertTrue(PUBLIC_PACKAGES.contains(name) || name.startsWith("org.resfas.internal."), name);
      assertTrue(type.getPackage().isAnnotatedWith(NullMarked.class), name + " is not null-marked");
      assertEquals(homes.computeIfAbsent(name, key -> moduleOf(type)), moduleOf(type), name);
    }
  }

  @Test
  void librariesNeverPrintOrExit() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY_CLASSES);
    assertNone(
        LIBRARY_CLASSES.stream()
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches(
                            "java\\.lang\\.(System|Runtime)\\.(exit|halt|console|setOut|setErr)\\(.*"))
            .map(JavaAccess::getDescription));
  }

  @Test
  void librariesLogThroughOnePlaceAndConfigureNothing() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.logging.log4j.core..", "java.util.logging..", "org.slf4j..")
        .check(LIBRARY_CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("org.resfas.internal.log")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.logging..")
        .check(LIBRARY_CLASSES);
    for (String library : LIBRARIES) {
      String[] resources = Path.of("..", library, "src", "main", "resources").toFile().list();
      assertNone(
          Stream.ofNullable(resources)
              .flatMap(Arrays::stream)
              .filter(name -> name.startsWith("log4j")));
    }
  }

  @Test
  void publicPackagesExposeNoInternalType() {
    assertNone(
        ALL.stream()
            .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()) && isVisible(type))
            .flatMap(
                type ->
                    exposedBy(type)
                        .filter(
                            exposed -> exposed.getPackageName().startsWith("org.resfas.internal"))
                        .map(exposed -> type.getName() + " exposes " + exposed.getName())));
  }

  private static Stream<JavaClass> exposedBy(JavaClass type) {
    Stream<JavaType> supertypes =
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream());
    return Stream.concat(
            supertypes.map(JavaType::getAllInvolvedRawTypes),
            type.getMembers().stream()
                .filter(LayeringTest::isVisible)
                .map(JavaMember::getAllInvolvedRawTypes))
        .flatMap(Set::stream);
  }

  private static boolean isVisible(HasModifiers element) {
    return !Collections.disjoint(
        element.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED));
  }

  private static void assertNone(Stream<String> violations) {
    assertEquals("", violations.collect(Collectors.joining("\n")));
  }

  /** Returns the modules in the root pom, but for the examples and the archive. */
  private static Set<String> modules() {
    try {
      return Pattern.compile("<module>(.*)</module>")
          .matcher(Files.readString(Path.of("..", "pom.xml")))
          .results()
          .map(match -> match.group(1))
          .filter(name -> !Set.of("docs", "distribution").contains(name))
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String moduleOf(JavaClass type) {
    return type.getSource()
        .orElseThrow()
        .getUri()
        .getPath()
        .replaceAll(".*/([^/]+)/target/classes/.*", "$1");
  }
}
