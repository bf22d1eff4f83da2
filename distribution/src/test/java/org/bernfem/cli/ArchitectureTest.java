package org.bernfem.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.bernfem");

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }

  /** Every module is a plugin but these, so that a new one is held to the rules at once. */
  static Stream<String> plugins() {
    Set<String> others = Set.of("api", "bench", "core", "cli", "reproduce", "toolkit", "testing");
    return PROJECT.stream()
        .map(ArchitectureTest::moduleOf)
        .distinct()
        .filter(module -> !others.contains(module));
  }

  private static void seesOnly(String module, String... visible) {
    DescribedPredicate<JavaClass> forbidden =
        DescribedPredicate.describe(
            "are in modules other than " + List.of(visible),
            type ->
                type.getPackageName().startsWith("org.bernfem.")
                    && !moduleOf(type).equals(module)
                    && !List.of(visible).contains(moduleOf(type)));
    noClasses()
        .that()
        .resideInAPackage("org.bernfem." + module + "..")
        .should()
        .dependOnClassesThat(forbidden)
        .check(PROJECT);
  }

  @ParameterizedTest
  @MethodSource("plugins")
  void aPluginSeesOnlyTheKits(String plugin) {
    switch (plugin) {
      case "continuous" -> seesOnly(plugin, "api", "toolkit", "space", "dg");
      case "testkit" -> seesOnly(plugin, "api", "core");
      case "schemes" -> seesOnly(plugin, "api", "dg", "continuous", "weak");
      case "dg", "weak", "solvers" -> seesOnly(plugin, "api", "toolkit", "space");
      default -> seesOnly(plugin, "api", "toolkit");
    }
  }

  @Test
  void coreNamesNoPlugin() {
    seesOnly("core", "api");
    seesOnly("api");
  }

  @Test
  void schemesNameWaterOnlyInItsOwnTerms() {
    noClasses()
        .that()
        .resideInAnyPackage("..space..", "..dg..", "..continuous..", "..weak..")
        .and()
        .resideOutsideOfPackages("..dg.internal.water", "..space.internal.balance")
        .and()
        .doNotHaveSimpleName("LawTerms")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(HasFreeSurface|Hydrostatics|\\.water\\..*)")
        .check(PROJECT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.bernfem.(**)").should().beFreeOfCycles().check(PROJECT);
  }

  @Test
  void guiceAndTheInternalsStayInCore() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.bernfem.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "com.google.inject..", "jakarta.inject..", "org.bernfem.core.internal..")
        .check(PROJECT);
  }
}
