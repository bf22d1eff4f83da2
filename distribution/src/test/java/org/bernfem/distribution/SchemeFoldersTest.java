package org.bernfem.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What two schemes both need lies in a folder named {@code shared}. */
class SchemeFoldersTest {
  private static final JavaClasses SCHEMES =
      new ClassFileImporter().importPackages("org.bernfem.schemes");

  @ParameterizedTest
  @ValueSource(
      strings = {"org.bernfem.schemes.internal", "org.bernfem.schemes.internal.conservation"})
  void aFolderUsesNoSiblingButTheSharedOne(String parent) {
    slices()
        .matching(parent + ".(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(alwaysTrue(), resideInAPackage(parent + ".shared.."))
        .check(SCHEMES);
  }
}
