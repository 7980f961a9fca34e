package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.spring.testing.OwnThread;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.web.reactive.function.client.WebClient;

/** The timeouts that a client had before the starter keep their exceptions and their effects. */
class InheritedTimeoutsTest extends TransportContract {
    private static final String READ = "spring.http.clients.read-timeout=";

    /** Asserts that the chain of types is stock Boot's up to the transport's exception, and then has the timeout. */
    private void assertFailsAsOnStockBoot(String property, URI uri, Limit limit, long millis, int callers) {
        List<Throwable> stock = new ArrayList<>();
        client.with()
                .withPropertyValues(property, "http-util.client.enabled=false")
                .run(client.calls(caller -> stock.addAll(chainOf(catchThrowable(() -> caller.get(uri))))));

        client.with("total=60s").withPropertyValues(property).run(client.calls(caller -> {
            List<CompletableFuture<Throwable>> calls = Stream.generate(
                            () -> OwnThread.start(() -> catchThrowable(() -> caller.get(uri))))
                    .limit(callers)
                    .toList();
            assertThat(calls).map(CompletableFuture::join).allSatisfy(thrown -> {
                List<Throwable> chain = chainOf(thrown);
                assertThat(chain)
                        .hasSizeGreaterThan(Math.min(stock.size(), 2))
                        .last()
                        .isInstanceOf(CallTimeoutException.class);
                for (int i = 0; i < chain.size() - 1; i++) {
                    assertThat(chain.get(i)).isInstanceOf(stock.get(i).getClass());
                }
                assertThat(CallTimeoutException.find(thrown)
                                .map(timeout ->
                                        timeout.limit() + " " + timeout.value().toMillis()))
                        .hasValue(limit + " " + millis);
                assertThat(sourceOf(thrown)).startsWith("Boot's");
            });
        }));
    }

    @Test
    void bootsReadTimeoutThrowsTheTransportsException() {
        assertFailsAsOnStockBoot(READ + "300ms", silent, Limit.SOCK_READ, 300, 1);
    }

    @Test
    void bootsConnectTimeoutThrowsTheTransportsExceptionToEveryCallThatWaits() throws IOException {
        try (DeadAddress dead = new DeadAddress()) {
            assertFailsAsOnStockBoot(
                    "spring.http.clients.connect-timeout=300ms", dead.uri(), Limit.SOCK_CONNECT, 300, 5);
        }
    }

    @Test
    void bootsReadTimeoutThrowsTheTransportsExceptionInTheBody() {
        URI stalls = server.on(peer -> {
            peer.begin(200, "Content-Length: 8").write("half");
            if (client == Client.WEB_CLIENT_JDK) {
                Thread.sleep(1500);
                peer.write("full");
            } else {
                peer.fallSilent();
            }
        });

        if (client == Client.WEB_CLIENT_JDK) { // whose read timeout ends with the headers
            client.with("total=60s").withPropertyValues(READ + "1s").run(client.calls(caller -> {
                warmUp(caller);
                assertThat(caller.get(stalls)).isEqualTo("halffull");
            }));
        } else {
            assertFailsAsOnStockBoot(READ + "1s", stalls, Limit.SOCK_READ, 1000, 1);
        }
    }

    @Test
    void aLimitOfOursThrowsOurException() {
        client.with("sock-read=200ms").withPropertyValues(READ + "60s").run(client.calls(caller -> {
            Throwable thrown = assertEndsBy(Limit.SOCK_READ, 200, () -> caller.get(silent));
            assertThat(thrown.getCause()).isInstanceOf(CallTimeoutException.class);
            assertThat(sourceOf(thrown)).isEqualTo("http-util.timeout.sock-read");
        }));
    }

    @Test
    void aCustomizersReadTimeoutBeatsTheGlobalLimit() {
        Duration own = Duration.ofMillis(400);
        Object builder = switch (client) {
            case JDK -> ClientHttpRequestFactoryBuilder.jdk().withCustomizer(factory -> factory.setReadTimeout(own));
            case HTTP_COMPONENTS ->
                ClientHttpRequestFactoryBuilder.httpComponents().withCustomizer(factory -> factory.setReadTimeout(own));
            case JETTY ->
                ClientHttpRequestFactoryBuilder.jetty().withCustomizer(factory -> factory.setReadTimeout(own));
            case REACTOR ->
                ClientHttpRequestFactoryBuilder.reactor().withCustomizer(factory -> factory.setReadTimeout(own));
            case WEB_CLIENT ->
                ClientHttpConnectorBuilder.reactor().withHttpClientCustomizer(http -> http.responseTimeout(own));
            case WEB_CLIENT_JDK ->
                ClientHttpConnectorBuilder.jdk().withCustomizer(connector -> connector.setReadTimeout(own));
            case WEB_CLIENT_HTTP_COMPONENTS ->
                ClientHttpConnectorBuilder.httpComponents()
                        .withConnectionConfigCustomizer(config -> config.setSocketTimeout(400, TimeUnit.MILLISECONDS));
            // This connector has a read timeout only from its settings.
            case WEB_CLIENT_JETTY -> ClientHttpConnectorBuilder.jetty();
        };

        for (String global : List.of("sock-read=50ms", "total=60s")) {
            client.withBuilder(builder, "total=60s", global).run(context -> {
                Caller caller = client == Client.WEB_CLIENT_JETTY
                        ? new Caller.Reactive(WebClient.builder()
                                .clientConnector(RunningBoot.connectorWithReadTimeout(
                                        context.getBean(ClientHttpConnectorBuilder.class), own))
                                .build())
                        : client.callerOf(context);
                assertThat(sourceOf(assertEndsBy(Limit.SOCK_READ, 400, () -> caller.get(silent))))
                        .isEqualTo("client's read timeout");
            });
        }
    }

    @Test
    void aResponseThatIsDroppedUnreadFreesItsConnectionWhereStockBootDoes() {
        URI large = sending(20);
        boolean freedOnStockBoot = client != Client.HTTP_COMPONENTS && client != Client.WEB_CLIENT_JDK;

        client.withPool(1, "sock-read=1s").withPropertyValues(READ + "1s").run(context -> {
            Caller caller = client.callerOf(context);
            warmUp(caller);
            Callable<Long> readLate = caller.leaveUnread(large);
            if (freedOnStockBoot) {
                assertServerSeesClose();
                assertThat(caller.get(healthy, PATIENT)).isEqualTo("ok");
                assertThat(CallTimeoutException.find(catchThrowable(readLate::call)))
                        .isPresent();
            } else {
                await().during(Duration.ofMillis(1200)).until(() -> server.openConnectionsThatWereUsed() == 1);
                assertThat(catchThrowable(readLate::call)).isNull();
            }
        });
    }
}
