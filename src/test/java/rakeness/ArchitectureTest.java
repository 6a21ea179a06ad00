package rakeness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("rakeness");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("rakeness.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyNumericKnowsTheLinearAlgebraLibrary() {
    noClasses()
        .that()
        .resideOutsideOfPackage("rakeness.numeric")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.ejml..", "org.apache.commons.math3.linear..")
        .check(PRODUCT);
  }

  @Test
  void onlyToolchainStartsPrograms() {
    noClasses()
        .that()
        .resideOutsideOfPackage("rakeness.toolchain")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ProcessBuilder.class)
        .check(PRODUCT);
  }
}
