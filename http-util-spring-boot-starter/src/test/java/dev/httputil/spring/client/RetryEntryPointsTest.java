package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.ConnectException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.http.client.support.HttpRequestWrapper;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.PostExchange;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** Retries through a template and through interfaces, and how they are counted. */
class RetryEntryPointsTest extends CallFixture {
    private final AtomicInteger requests = new AtomicInteger();
    private final URI busy = server.on(peer -> peer.respond(503, peer.readBody() + requests.incrementAndGet()));

    @CallRetry(attempts = "${searches.attempts}")
    interface Searches {
        @PostExchange
        @SafeToRepeat
        String search(URI uri);

        @PostExchange
        @SafeToRepeat
        @CallRetry(attempts = "2")
        String searchTwice(URI uri);

        @PostExchange
        String pay(URI uri);
    }

    interface Unreadable {
        @PostExchange
        @CallRetry(attempts = "0")
        String search(URI uri);
    }

    private int requestsOf(ThrowingCallable call) {
        requests.set(0);
        assertThatThrownBy(call).hasMessageStartingWith("503");
        return requests.get();
    }

    private static <T> T proxy(Class<T> type, Caller caller, ApplicationContext context) {
        HttpExchangeAdapter adapter = caller instanceof Caller.Reactive reactive
                ? WebClientAdapter.create(reactive.client())
                : RestClientAdapter.create(((Caller.Blocking) caller).client());
        return HttpInterfaces.configure(HttpServiceProxyFactory.builderFor(adapter))
                .embeddedValueResolver(context.getEnvironment()::resolveRequiredPlaceholders)
                .build()
                .createClient(type);
    }

    @ParameterizedTest
    @EnumSource(names = {"JDK", "WEB_CLIENT"})
    void anInterfaceStatesItsAttemptsAndWhatIsSafe(Client client) {
        client.with()
                .withPropertyValues("searches.attempts=3", "http-util.retry.delay=1ms")
                .run(context -> {
                    Searches searches = proxy(Searches.class, client.callerOf(context), context);

                    assertThat(requestsOf(() -> searches.search(busy))).isEqualTo(3);
                    assertThat(requestsOf(() -> searches.searchTwice(busy))).isEqualTo(2);
                    assertThat(requestsOf(() -> searches.pay(busy))).isOne();
                    assertThatThrownBy(() -> proxy(Unreadable.class, client.callerOf(context), context)
                                    .search(busy))
                            .hasMessageContainingAll("@CallRetry(attempts = \"0\")", "from 1 to 10");
                });
    }

    @Test
    @SuppressWarnings("removal") // RestTemplate is on its way out, and still in use
    void aTemplateRetriesAndEachDecisionIsCounted() {
        Client.HTTP_COMPONENTS
                .with()
                .withPropertyValues("http-util.retry.attempts=3", "http-util.retry.delay=1ms")
                .withBean(SimpleMeterRegistry.class)
                .run(context -> {
                    RestTemplate template = new RestTemplate(context.getBean(ClientHttpRequestFactoryBuilder.class)
                            .build());

                    assertThat(requestsOf(() -> template.put(busy, "a"))).isEqualTo(3);
                    assertThat(context.getBean(MeterRegistry.class)
                                    .get("http.client.retries")
                                    .counters())
                            .map(counter -> counter.getId().getTags() + " " + counter.count())
                            .containsExactlyInAnyOrder(
                                    "[tag(client.name=127.0.0.1), tag(reason=503), tag(result=retried)] 2.0",
                                    "[tag(client.name=127.0.0.1), tag(reason=503), tag(result=exhausted)] 1.0");
                });
    }

    @Test
    void aRequestThatAnInterceptorHasSentBeforeCountsAsSent() {
        Client.JDK.with("total=60s").run(context -> {
            RestClient client = context.getBean(RestClient.Builder.class)
                    .requestInterceptor((request, body, next) -> {
                        next.execute(request, body).close();
                        return next.execute(
                                new HttpRequestWrapper(request) {
                                    @Override
                                    public URI getURI() {
                                        return refusing();
                                    }
                                },
                                body);
                    })
                    .build();

            Throwable thrown = catchThrowable(
                    () -> client.post().uri(busy).body("pay").retrieve().toBodilessEntity());

            assertThat(thrown).hasCauseInstanceOf(ConnectException.class);
            assertThat(HttpCalls.neverSent(thrown)).isFalse();
        });
    }

    @Test
    void attemptsOutOfRangeAreRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HttpCalls.attempts(0))
                .withMessageContaining("from 1 to 10");
    }
}
