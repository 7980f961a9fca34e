package dev.httputil.spring;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.CallFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses STARTER = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.httputil.spring");

    @Test
    void packagesHaveNoCycle() {
        slices().matching("dev.httputil.(**)").should().beFreeOfCycles().check(STARTER);
    }

    @ParameterizedTest
    @CsvSource({
        "dev.httputil.spring.autoconfigure, dev.httputil.spring.autoconfigure",
        "dev.httputil.internal, dev.httputil.internal",
        "dev.httputil.spring.web.., dev.httputil.spring.web..|dev.httputil.spring.autoconfigure",
        "dev.httputil.spring.client.., dev.httputil.spring.client..|dev.httputil.spring.autoconfigure",
        "jakarta.servlet..|org.springframework.web.servlet.., ..spring.web..servlet|dev.httputil.spring.autoconfigure",
        "org.springframework.web.reactive.result..|org.springframework.web.server.., ..spring.web..reactive|dev.httputil.spring.autoconfigure",
        "io.micrometer.core.., dev.httputil.spring.autoconfigure",
        "org.apache.hc.., ..spring.client.transport.httpcomponents",
        "org.eclipse.jetty.., ..spring.client.transport.jetty",
        "io.netty..|reactor.netty.., ..spring.client.transport.reactor",
        "feign.., ..spring.client.feign|..spring.web.problems|..spring.client.transport.httpcomponents",
        "java.net.http.., ..spring.client.transport.jdk",
        "tools.jackson..|com.fasterxml.., ..spring.json|dev.httputil.spring.autoconfigure"
    })
    void isUsedOnlyFrom(String used, String users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users.split("\\|", -1))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used.split("\\|", -1))
                .check(STARTER);
    }

    @Test
    void aTransportSeesOnlyAnAttempt() {
        noClasses()
                .that()
                .resideInAPackage("..client.transport..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Call.class, CallFactory.class)
                .check(STARTER);
    }
}
