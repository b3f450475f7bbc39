package dev.ngshift.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("test-classes")
                      && !location.matches(Pattern.compile(".*(Test|Properties)(\\$.*)?\\.class")))
          .importPackages("dev.ngshift.engine");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.ngshift.engine.(**)").should().beFreeOfCycles().check(ENGINE);
  }

  @Test
  void graalStaysInTheTypeScriptPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.typescript")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.graalvm..")
        .check(ENGINE);
  }

  @Test
  void theEnginePrintsNothing() {
    noClasses()
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(ENGINE);
  }
}
