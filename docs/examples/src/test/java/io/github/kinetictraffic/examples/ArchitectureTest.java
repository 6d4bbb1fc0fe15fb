package io.github.kinetictraffic.examples;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** The only circles allowed are small enough to read at once. */
    @Test
    void classesOfAnalyticFormNoCircleOfMoreThanThree() {
        Map<JavaClass, Set<JavaClass>> reach = new HashMap<>();
        for (JavaClass type : CLASSES.that(resideInAPackage("..analytic.."))) {
            Set<JavaClass> used = reach.computeIfAbsent(outermost(type), first -> new HashSet<>());
            type.getDirectDependenciesFromSelf().forEach(use -> used.add(outermost(use.getTargetClass())));
        }
        // Warshall's algorithm: whoever reaches a class reaches all that it does.
        reach.forEach((via, beyond) -> reach.values().stream()
                .filter(reached -> reached != beyond && reached.contains(via))
                .forEach(reached -> reached.addAll(beyond)));

        assertThat(reach).hasSizeGreaterThan(50);
        reach.forEach((type, reached) -> assertThat(reached.stream()
                        .filter(other -> reach.getOrDefault(other, Set.of()).contains(type)))
                .as("the circle through %s", type.getName())
                .hasSizeLessThanOrEqualTo(3)
                .allMatch(other -> other.getPackageName().equals(type.getPackageName())));
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getBaseComponentType()
                .getEnclosingClass()
                .map(ArchitectureTest::outermost)
                .orElse(type.getBaseComponentType());
    }

    @Test
    void theMachineryKnowsNothingOfThePublicPackagesAboveIt() {
        noClasses()
                .that()
                .resideInAPackage("..analytic.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..analytic.closure",
                        "..analytic.calibration",
                        "..analytic.equilibrium",
                        "..analytic.mixture",
                        "..analytic.riemann")
                .check(CLASSES);
    }

    @Test
    void noClassOfTheLibrariesReadsAFieldOfAnotherPackageButAConstant() {
        assertThat(CLASSES.that(resideOutsideOfPackage("..examples..")).stream()
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .filter(access ->
                                CLASSES.contain(access.getTargetOwner().getName())
                                        && !access.getTargetOwner()
                                                .getPackageName()
                                                .equals(access.getOriginOwner().getPackageName())))
                .isNotEmpty()
                .allMatch(access -> access.getTarget()
                        .resolveMember()
                        .orElseThrow()
                        .getModifiers()
                        .containsAll(Set.of(JavaModifier.STATIC, JavaModifier.FINAL)));
    }

    @Test
    void theLibrariesDoNoInputOutputOrLogging() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..examples..")
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.io..", "java.nio..", "java.net..", "java.util.logging..", "java.awt..")
                                // Being serializable takes these three, and reads or writes nothing.
                                .and(not(belongToAnyOf(
                                        Serializable.class, ObjectInputStream.class, InvalidObjectException.class))))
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
