package org.thirring.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.thirring.core.model.ExactSolution;

/** The arrows of docs/development.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("jmh_generated"))
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("org.thirring");

  @Test
  void coreKnowsOnlyItsNumericalLibraries() {
    classes()
        .that()
        .resideInAPackage("org.thirring.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.thirring.core..",
            "java..",
            "jdk..",
            "com.sun.management..",
            "org.ejml..",
            "org.ojalgo..",
            "org.apache.commons.rng..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void librariesDoNotPrint() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.thirring.bench..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void reportsKnowNoPhysics() {
    forbid("org.thirring.reports..", "org.thirring.core..", "org.thirring.bench..");
  }

  @Test
  void dataFlowsFromModelToKernelToSampler() {
    forbid("..core.model..", "..core.ratio..", "..core.transfer..", "..core.sampling..");
    forbid("..core.linalg..", "..core.model..", "..core.ratio..", "..core.sampling..");
    forbid("..core.ratio..", "..core.sampling..", "..core.statistics..");
  }

  @Test
  void strategiesSeeOnlyTheBackendInterface() {
    forbid("..core.ratio..", "org.ejml..", "org.ojalgo..");
  }

  @Test
  void samplersNeverConsultTheExactSolution() {
    noClasses()
        .that()
        .resideInAPackage("..core.sampling..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ExactSolution.class)
        .check(PRODUCT);
  }

  @Test
  void onlyCommandsKnowTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..bench.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..bench.cli..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void aRoomUsesOnlyRoomsBelowIt() {
    List<String> rooms =
        Stream.of("cli", "question", "study", "store", "measure", "harness", "input")
            .map(name -> "..bench." + name + "..")
            .toList();
    for (int room = 1; room < rooms.size(); room++) {
      forbid(rooms.get(room), rooms.subList(0, room).toArray(String[]::new));
    }
    forbid("..bench.measure..", "..bench.harness..", "org.thirring.core..");
    forbid("..bench.study..", "..bench.measure..", "org.openjdk.jmh..");
  }

  @Test
  void onlyTheEngineStartsJmh() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..bench.measure..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(org.openjdk.jmh.runner.Runner.class, org.openjdk.jmh.Main.class)
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.thirring.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  private static void forbid(String from, String... targets) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(targets)
        .check(PRODUCT);
  }
}
