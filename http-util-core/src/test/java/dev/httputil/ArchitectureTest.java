package dev.httputil;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.httputil");

    private static final List<List<String>> ROWS = List.of(
            List.of("dev.httputil"),
            List.of("dev.httputil.internal"),
            List.of("dev.httputil.time", "dev.httputil.timeout", "dev.httputil.protocol", "dev.httputil.status"),
            List.of(
                    "dev.httputil.auth",
                    "dev.httputil.cookie",
                    "dev.httputil.content",
                    "dev.httputil.cache",
                    "dev.httputil.link",
                    "dev.httputil.structured"),
            List.of("dev.httputil.header"),
            List.of("dev.httputil.error"));

    @Test
    void aPackageUsesOnlyTheJdkAndTheRowsAboveIt() {
        List<String> above =
                new ArrayList<>(List.of("java..", "org.jspecify.annotations", "com.fasterxml.jackson.annotation"));
        for (List<String> row : ROWS) {
            for (String name : row) {
                classes()
                        .that()
                        .resideInAPackage(name)
                        .should()
                        .onlyDependOnClassesThat()
                        .resideInAnyPackage(
                                Stream.concat(above.stream(), Stream.of(name)).toArray(String[]::new))
                        .check(CORE);
            }
            above.addAll(row);
        }
    }

    @Test
    void everyPackageHasARow() {
        classes()
                .should()
                .resideInAnyPackage(ROWS.stream().flatMap(List::stream).toArray(String[]::new))
                .check(CORE);
    }

    @Test
    void packagesHaveNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CORE);
    }

    @Test
    void nothingUsesRegularExpressions() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.util.regex")
                .check(CORE);
    }
}
