package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.Deadlines;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout.Limit;
import feign.Capability;
import feign.Feign;
import feign.FeignException;
import feign.InvocationHandlerFactory;
import feign.Request;
import feign.RequestLine;
import feign.RetryableException;
import feign.Retryer;
import feign.Target;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** What is particular to Feign. The outside project {@code cloud} has it with Spring Cloud. */
class FeignClientsTest extends CallFixture {

    interface Orders {
        @RequestLine("GET")
        String get(URI uri);

        @RequestLine("GET")
        String get(URI uri, Request.Options options);

        @RequestLine("GET /1")
        String silent();

        @RequestLine("GET")
        @CallTimeout(total = "${quick}")
        String quickly(URI uri);

        @RequestLine("POST")
        @CallRetry(attempts = "2")
        @SafeToRepeat
        String search(URI uri, String query);
    }

    private final ApplicationContextRunner all =
            Client.BOOT.withPropertyValues("http-util.client.scope=all", "quick=70ms");

    private Orders orders(ApplicationContext context, Feign.Builder builder) {
        return builder.retryer(Retryer.NEVER_RETRY)
                .addCapability(context.getBean(Capability.class))
                .target(new Target.HardCodedTarget<>(Orders.class, "orders", "http://127.0.0.1:" + healthy.getPort()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"groups.orders", "hosts[orders]", "hosts[127.0.0.1]"})
    void itsNameIsAGroupAndAHost(String level) {
        all.withPropertyValues("http-util." + level + ".timeout.total=100ms").run(context -> {
            Orders orders = orders(context, Feign.builder());

            assertThat(assertEndsBy(Limit.TOTAL, 100, orders::silent)).isInstanceOf(RetryableException.class);
        });
    }

    @Test
    void takesOurAnnotations() {
        AtomicInteger requests = new AtomicInteger();
        URI flaky = server.on(peer -> peer.respond(requests.incrementAndGet() == 1 ? 503 : 200, peer.readBody()));

        all.run(context -> {
            Orders orders = orders(context, Feign.builder());

            assertEndsBy(Limit.TOTAL, 70, () -> orders.quickly(silent));
            assertThat(orders.search(flaky, "tea")).isEqualTo("tea");
            assertThat(orders).matches(List.of(orders)::contains);
        });
    }

    @Test
    void anAnnotationThatCannotBeReadFailsWhenTheClientIsMade() {
        all.withPropertyValues("quick=soon")
                .run(context -> assertThatThrownBy(() -> orders(context, Feign.builder()))
                        .hasMessageContaining("@CallTimeout(total = \"${quick}\")"));
    }

    @Test
    void keepsItsOptionsItsExceptionsAndItsErrorDecoder() {
        URI missing = server.on(peer -> peer.respond(404, "no such order"));
        var hasty = new Request.Options(Duration.ofSeconds(60), Duration.ofMillis(50), true);

        all.withPropertyValues("http-util.timeout.total=60s").run(context -> {
            Orders orders = orders(context, Feign.builder());
            Orders decoding = orders(
                    context,
                    Feign.builder()
                            .errorDecoder((method, response) -> new IllegalStateException("" + response.status())));

            assertThatThrownBy(() -> orders.get(silent, hasty))
                    .cause()
                    .isExactlyInstanceOf(SocketTimeoutException.class);
            assertThatThrownBy(() -> orders.get(missing))
                    .isInstanceOf(FeignException.NotFound.class)
                    .hasMessageContaining("no such order");
            assertThatThrownBy(() -> decoding.get(missing)).hasMessage("404");
            assertThat(catchThrowable(() -> orders.get(refusing())))
                    .isNotNull()
                    .matches(Predicate.not(HttpCalls::neverSent));
        });
    }

    @Test
    @SuppressWarnings("UnnecessaryMethodReference") // it hides the class
    void aClientThatWeDoNotKnowEndsOnTimeToo() {
        feign.Client wrapped = new OwnTransports(HandBuilt.Own.PLAIN).feignsDefault()::execute;

        all.run(context -> {
            Orders orders = orders(context, Feign.builder().client(wrapped));

            assertEndsBy(Limit.TOTAL, 70, () -> orders.quickly(silent));
            assertThat(Deadlines.within(Deadline.after(MARGIN), () -> orders.get(healthy)))
                    .isEqualTo("ok");
        });
    }

    @Test
    void theDeadlineFollowsACallToAnotherThread() {
        InvocationHandlerFactory elsewhere = (target, methods) -> (proxy, method, arguments) -> OwnThread.start(
                        () -> catchThrowable(() -> methods.get(method).invoke(arguments)))
                .thenApply(CallFixture::sourceOf)
                .join();

        all.run(context -> {
            Orders orders = orders(context, Feign.builder().invocationHandlerFactory(elsewhere));

            assertThat(Deadlines.within(Deadline.after(Duration.ofMillis(100)), orders::silent))
                    .isEqualTo("deadline");
        });
    }
}
