package org.calib.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("reliability", "dsl", "engine", "report", "ide", "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.calib");
  private static final String[] EMF = {"org.eclipse..", "org.calib.dsl.internal.ast.."};

  @Test
  void eachModuleKnowsOnlyThoseAboveIt() {
    for (int i = 0; i < MODULES.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage("org.calib." + MODULES.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              MODULES.stream()
                  .skip(i + 1L)
                  .map(later -> "org.calib." + later + "..")
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void emfStopsAtLowering() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.calib.reliability..",
            "org.calib.engine.internal.graph..",
            "org.calib.engine.internal.program..",
            "org.calib.engine.internal.solve..",
            "org.calib.engine.internal.result..",
            "org.calib.report.internal.*..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(EMF)
        .check(CLASSES);
  }

  @Test
  void reportsComputeNothing() {
    noClasses()
        .that()
        .resideInAPackage("org.calib.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.calib.engine.internal.graph..",
            "org.calib.engine.internal.program..",
            "org.calib.engine.internal.solve..",
            "org.calib.engine.internal.lowering..")
        .check(CLASSES);
  }

  @Test
  void thePublicApiIsOnlyWhatIsPromised() {
    classes()
        .that()
        .resideOutsideOfPackage("..internal..")
        .and()
        .areTopLevelClasses()
        .should()
        .haveNameMatching(
            "org\\.calib\\.(reliability\\.(Distribution|LimitState|Method|Problem|Result)|report\\.CalibReportSetup)")
        .check(CLASSES);
  }
}
