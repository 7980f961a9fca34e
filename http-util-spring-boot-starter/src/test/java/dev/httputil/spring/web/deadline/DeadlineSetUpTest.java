package dev.httputil.spring.web.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.autoconfigure.HttpUtilDeadlineAutoConfiguration;
import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.timeout.Deadline;
import jakarta.servlet.Filter;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

class DeadlineSetUpTest {
    private static final AutoConfigurations OURS = AutoConfigurations.of(HttpUtilDeadlineAutoConfiguration.class);

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withConfiguration(OURS).withUserConfiguration(Mvc.class);

    @EnableWebMvc
    static class Mvc {}

    @EnableWebFlux
    static class Flux {}

    @RestController
    static class Plain {
        @GetMapping("/")
        String minutes(Deadline deadline) {
            return deadline.remaining().map(left -> "" + left.toMinutes()).orElse("none");
        }
    }

    @RestController
    static class Annotated extends Plain {
        @Override
        @RequestDeadline("${limit:330s}")
        String minutes(Deadline deadline) {
            return super.minutes(deadline);
        }
    }

    static class AnnotatedMethod {
        @RequestDeadline("1s")
        void work() {}
    }

    @RequestDeadline("1s")
    static class AnnotatedService {}

    private static MockMvcTester filtered(WebApplicationContext context) {
        return MockMvcTester.from(
                context, mvc -> mvc.addFilters(context.getBean(Filter.class)).build());
    }

    private static void failsWith(WebApplicationContextRunner runner, String... parts) {
        runner.run(context -> assertThat(context).getFailure().hasMessageContainingAll(parts));
    }

    @Test
    void withNothingStatedARequestIsUntouched() {
        runner.withBean(Plain.class).run(context -> {
            var result = filtered(context)
                    .get()
                    .uri("/")
                    .header("Expect-Within", "0")
                    .exchange();

            assertThat(result).hasBodyTextEqualTo("none");
            assertThat(Collections.list(result.getRequest().getAttributeNames()))
                    .noneMatch(name -> name.startsWith("dev.httputil"));
        });
    }

    @Test
    void theAnnotationNeedsNoProperty() {
        runner.withBean(Annotated.class)
                .run(context -> assertThat(filtered(context).get().uri("/")).hasBodyTextEqualTo("5"));
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(OURS)
                .withUserConfiguration(Flux.class, Annotated.class)
                .run(context -> WebTestClient.bindToApplicationContext(context)
                        .build()
                        .get()
                        .uri("/")
                        .exchange()
                        .expectBody(String.class)
                        .isEqualTo("5"));
    }

    @Test
    void mockMvcWithoutFiltersHasTheDeadlineAndKeepsNone() {
        runner.withBean(Annotated.class).run(context -> {
            assertThat(MockMvcTester.from(context).get().uri("/")).hasBodyTextEqualTo("5");
            assertThat(CurrentDeadline.ofThread()).isEqualTo(Deadline.none());
        });
    }

    @Test
    void withoutOurProblemsALateRequestStillGetsA504() {
        runner.withBean(Plain.class)
                .withPropertyValues("http-util.deadline.accept[0]=EXPECT_WITHIN")
                .run(context -> assertThat(filtered(context).get().uri("/").header("Expect-Within", "0"))
                        .hasStatus(504));
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(OURS)
                .withUserConfiguration(Flux.class, Plain.class)
                .withPropertyValues("http-util.deadline.accept=grpc-timeout")
                .run(context -> WebTestClient.bindToApplicationContext(context)
                        .build()
                        .get()
                        .uri("/")
                        .header("grpc-timeout", "0m")
                        .exchange()
                        .expectStatus()
                        .isEqualTo(504));
    }

    @Test
    void whatCannotBeObeyedEndsStartUp() {
        failsWith(runner.withPropertyValues("http-util.deadline.request=5000"), "deadline.request", "5000ms or 5000s");
        failsWith(runner.withPropertyValues("http-util.deadline.accept=istio"), "deadline.accept", "envoy");
        failsWith(runner.withBean(Annotated.class).withPropertyValues("limit=soon"), "Annotated.minutes", "like 30s");
        failsWith(runner.withBean(AnnotatedMethod.class), "AnnotatedMethod.work()", "handles no request");
        failsWith(runner.withBean(AnnotatedService.class), "AnnotatedService", "handles no request");
    }
}
