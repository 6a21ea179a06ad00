package rakeness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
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

  @Test
  void theLibraryShowsNoInternalType() {
    List<String> leaks =
        PRODUCT.getPackage("rakeness.api").getClasses().stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getName)
            .filter(name -> name.startsWith("rakeness.") && !name.startsWith("rakeness.api."))
            .toList();
    assertThat(leaks).isEmpty();
  }

  @Test
  void everyOtherPackageSaysThatItIsInternal() {
    PRODUCT.stream()
        .map(JavaClass::getPackageName)
        .distinct()
        .filter(name -> !name.equals("rakeness.api"))
        .map(name -> Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
        .forEach(file -> assertThat(file).content(UTF_8).contains("Internal: "));
  }
}
