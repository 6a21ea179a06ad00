package rakeness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /** From the top down. A package may use its own layer and all below it. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli", "api", "view"),
          List.of("workflow"),
          List.of("experiment", "report"),
          List.of("decode", "calibration", "diagnosis", "bench"),
          List.of("device", "board"),
          List.of("design", "rom", "capture"),
          List.of("optimize", "chips", "frontend", "prior", "basis", "sensing"),
          List.of("signal", "toolchain", "numeric", "support"));

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    var rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    List<String> above = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      String name = layer.toString();
      rule =
          rule.layer(name)
              .definedBy(
                  layer.stream().map(each -> "rakeness." + each + "..").toArray(String[]::new));
      rule =
          above.isEmpty()
              ? rule.whereLayer(name).mayNotBeAccessedByAnyLayer()
              : rule.whereLayer(name).mayOnlyBeAccessedByLayers(above.toArray(String[]::new));
      above.add(name);
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(PRODUCT);
  }

  @Test
  void commandsOpenNoDeviceAndWriteNoFileThemselves() {
    noClasses()
        .that()
        .resideInAPackage("rakeness.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Devices|AtomicFile|CaptureWriter|Calibrator|Designer|SampleSink)")
        .check(PRODUCT);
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
