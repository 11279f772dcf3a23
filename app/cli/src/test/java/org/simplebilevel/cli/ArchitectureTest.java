package org.simplebilevel.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point one way, so a built-in component has no privilege that a third party's lacks. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.simplebilevel");

  @ParameterizedTest
  @CsvSource({
    "spi, testkit operators algorithms problems runtime experiments cli",
    "operators, algorithms problems runtime experiments cli",
    "algorithms, problems runtime experiments cli",
    "problems, algorithms runtime experiments cli",
    "runtime, operators algorithms problems experiments cli",
    "experiments, operators algorithms problems cli",
    "cli, operators algorithms problems"
  })
  void aLayerDoesNotKnowThoseBesideOrAboveIt(String layer, String forbidden) {
    noClasses()
        .that()
        .resideInAPackage(inProject(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Stream.of(forbidden.split(" ")).map(ArchitectureTest::inProject).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void theSpiHoldsNoGuiceOrEjmlType() {
    noClasses()
        .that()
        .resideInAPackage(inProject("spi"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.google..", "org.ejml..")
        .check(CLASSES);
  }

  @Test
  void algorithmsFormNoCycle() {
    slices()
        .matching("org.simplebilevel.algorithms.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void thePackagesBehindExperimentsFormNoCycle() {
    slices()
        .matching("org.simplebilevel.experiments.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  private static String inProject(String layer) {
    return "org.simplebilevel." + layer + "..";
  }
}
