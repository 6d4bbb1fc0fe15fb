package io.github.kinetictraffic.examples;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.github.kinetictraffic");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.github.kinetictraffic.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theLibrariesDoNoInputOutputOrLogging() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..examples..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.util.logging..", "java.awt..")
                .check(CLASSES);
    }

    @Test
    void theExamplesUseThePublicApiOnly() {
        noClasses()
                .that()
                .resideInAPackage("..examples..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..kinetictraffic..internal..")
                .check(CLASSES);
    }

    @Test
    void noInternalTypeShowsInTheApi() {
        List<JavaClass> exposed = CLASSES.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getPackageName().contains(".internal"))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .toList();
        assertThat(exposed).isNotEmpty().noneMatch(type -> type.getPackageName().contains(".internal"));
    }

    @Test
    void eachStepOfTheReaderKnowsOnlyTheOneBefore() {
        Map.of(
                        "table", List.of("..columns..", "..observations.."),
                        "columns", List.of("..observations.."),
                        "observations", List.of("..table.."))
                .forEach((step, others) -> noClasses()
                        .that()
                        .resideInAPackage("..examples." + step)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(Stream.concat(others.stream(), Stream.of("picocli.."))
                                .toArray(String[]::new))
                        .check(CLASSES));
    }
}
