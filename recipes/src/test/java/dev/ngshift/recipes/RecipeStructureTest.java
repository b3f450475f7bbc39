package dev.ngshift.recipes;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.recipes.shared.ByName;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RecipeStructureTest {
  private static final JavaClasses RECIPES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages("dev.ngshift.recipes");

  @Test
  void noRecipeImportsAnother() {
    slices()
        .matching("dev.ngshift.recipes.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(), resideInAPackage("dev.ngshift.recipes.shared.."))
        .check(RECIPES);
  }

  @Test
  void aRecipeThatMatchesACallByItsBareNameSaysWhy() {
    assertThat(
            RECIPES.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .filter(
                    access ->
                        access.getTargetOwner().isEquivalentTo(Call.class)
                            && Set.of("methodName", "calleeName").contains(access.getName()))
                .filter(access -> !access.getOrigin().isAnnotatedWith(ByName.class))
                .map(
                    access ->
                        access.getOrigin().getFullName() + " " + access.getSourceCodeLocation()))
        .as("ask Callees, or give the reason in @ByName")
        .isEmpty();
  }
}
