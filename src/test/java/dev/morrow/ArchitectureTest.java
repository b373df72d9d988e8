package dev.morrow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> FLOORS = List.of(
            List.of("plant"),
            List.of("solar", "neural", "stats"),
            List.of("method", "study", "input", "store", "expected"),
            List.of("history"),
            List.of("evaluate", "health", "opinions", "band", "sameday"),
            List.of("registry", "diagnose"),
            List.of("chain"),
            List.of("train"),
            List.of("forecast"),
            List.of("monitor", "portfolio"),
            List.of("pipeline", "market", "losses", "setup"),
            List.of("backtest", "battery"),
            List.of("service"),
            List.of("api", "report"),
            List.of("cli", "lambda", "server"));
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.morrow");

    private static String[] packages(int from, int to) {
        return FLOORS.subList(from, to).stream()
                .flatMap(List::stream)
                .map(name -> "dev.morrow." + name + "..")
                .toArray(String[]::new);
    }

    @Test
    void importsNeverPointUp() {
        for (int floor = 1; floor < FLOORS.size(); floor++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, floor))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(floor, FLOORS.size()))
                    .check(MAIN);
        }
        noClasses().should().resideOutsideOfPackages(packages(0, FLOORS.size())).check(MAIN);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.morrow.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void onlyLambdaKnowsQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.morrow.lambda..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(MAIN);
    }

    @Test
    void onlyTheServerKnowsVertx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.morrow.server..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.vertx..", "io.netty..")
                .check(MAIN);
    }

    @Test
    void physicsAndNumericsDoNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, 2))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .check(MAIN);
    }

    @Test
    void runnersKnowNoMethodByName() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.morrow.chain..",
                        "dev.morrow.train..",
                        "dev.morrow.pipeline..",
                        "dev.morrow.service..",
                        "dev.morrow.lambda..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.morrow.method.*")
                        .and(JavaClass.Predicates.resideOutsideOfPackage("..catalog")))
                .check(MAIN);
    }

    @Test
    void everyPackageIsCheckedForNulls() {
        assertThat(MAIN.stream().map(JavaClass::getPackage).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
