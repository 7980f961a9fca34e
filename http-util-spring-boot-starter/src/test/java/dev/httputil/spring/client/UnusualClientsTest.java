package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.DeadAddress;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.BufferingClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpRequestInterceptor;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.http.client.InterceptingClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.HttpComponentsClientHttpConnector;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.http.client.support.HttpRequestWrapper;
import org.springframework.mock.http.client.MockClientHttpRequest;
import org.springframework.mock.http.client.MockClientHttpResponse;
import org.springframework.web.client.ResourceAccessException;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.ExchangeFunctions;
import org.springframework.web.reactive.function.client.WebClient;

/** Clients that were built by hand with subclasses, wrappers, retries or redirects of their own. */
class UnusualClientsTest extends CallFixture {

    private final AtomicInteger requests = new AtomicInteger();

    private final URI lost = server.on(peer -> {
        peer.readBody();
        requests.incrementAndGet();
        peer.hangUp();
    });

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSubclassThatMakesItsOwnRequestsIsLimitedAndSendsAPostOnce(boolean ofApache) {
        ClientHttpRequestFactory other = new JdkClientHttpRequestFactory();
        ClientHttpRequestFactory subclass = ofApache
                ? new HttpComponentsClientHttpRequestFactory() {
                    @Override
                    public ClientHttpRequest createRequest(URI uri, HttpMethod method) throws IOException {
                        return other.createRequest(uri, method);
                    }
                }
                : new SimpleClientHttpRequestFactory() {
                    @Override
                    public ClientHttpRequest createRequest(URI uri, HttpMethod method) throws IOException {
                        return other.createRequest(uri, method);
                    }
                };

        on(
                subclass,
                caller -> {
                    Throwable thrown = catchThrowable(
                            () -> caller.send(HttpMethod.POST, lost, Map.of(), "pay", Caller.NO_ATTRIBUTES));

                    assertThat(HttpCalls.neverSent(thrown)).isFalse();
                    assertThat(requests).hasValue(1);
                    assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
                },
                "retry.attempts=3");
    }

    @Test
    void aWrappersInterceptorStaysOnTheCallersThreadAndSeesTheAttributes() {
        List<Object> seen = new CopyOnWriteArrayList<>();
        ClientHttpRequestInterceptor interceptor = (request, body, next) -> {
            seen.add(Thread.currentThread());
            seen.add(request.getAttributes().get("user"));
            return next.execute(request, body);
        };

        on(
                new InterceptingClientHttpRequestFactory(new SimpleClientHttpRequestFactory(), List.of(interceptor)),
                caller -> {
                    assertEndsBy(
                            Limit.TOTAL,
                            100,
                            () -> caller.get(silent, limit(Limit.TOTAL, 100).andThen(all -> all.put("user", "kit"))));

                    assertThat(seen).containsExactly(Thread.currentThread(), "kit");
                });
    }

    @Test
    void anUnknownFactoryMakesItsRequestsOnTheCallersThread() {
        List<Thread> seen = new CopyOnWriteArrayList<>();
        ClientHttpRequestFactory unknown = (uri, method) -> {
            seen.add(Thread.currentThread());
            return new SimpleClientHttpRequestFactory().createRequest(uri, method);
        };

        on(unknown, caller -> {
            assertThat(caller.get(healthy, PATIENT)).isEqualTo("ok");
            assertThat(seen).containsExactly(Thread.currentThread());
        });
    }

    @Test
    void anUpstreamThatHoldsTooManyThreadsIsRefusedUntilItLetsThemGo() throws IOException {
        CompletableFuture<Void> recovery = new CompletableFuture<>();
        StreamingHttpOutputMessage.Body stuck = out -> recovery.join();
        ClientHttpRequestFactory unknown =
                (uri, method) -> new SimpleClientHttpRequestFactory().createRequest(uri, method);
        try (Upstream other = Upstream.plain()) {
            runner(RestClient.builder().requestFactory(unknown).build()).run(context -> {
                RestClient client = context.getBean("own", RestClient.class);
                Caller caller = new Caller.Blocking(client);
                Throwable thrown;
                do {
                    thrown = catchThrowable(() -> client.put()
                            .uri(silent)
                            .attributes(limit(Limit.TOTAL, 1))
                            .body(stuck)
                            .retrieve()
                            .toBodilessEntity());
                } while (CallTimeoutException.find(thrown).isPresent() && requests.incrementAndGet() < 2000);

                assertThat(thrown)
                        .isInstanceOf(ResourceAccessException.class)
                        .hasMessageContaining("256 calls to 127.0.0.1 have ended")
                        .matches(HttpCalls::neverSent);
                assertThat(caller.get(other.on(peer -> peer.respond(200, "ok")), PATIENT))
                        .isEqualTo("ok");
                recovery.completeExceptionally(new IOException("Let go"));
                await().atMost(MARGIN)
                        .ignoreExceptions()
                        .until(() -> caller.get(healthy, PATIENT).equals("ok"));
            });
        } finally {
            recovery.complete(null);
        }
    }

    /** The JDK's chunked stream would answer by copying the socket's whole buffer, again and again. */
    @Test
    void aLongBodyWithoutALengthIsNotAskedWhatIsAvailable() {
        AtomicInteger lastAskedAt = new AtomicInteger();
        InputStream body = new ByteArrayInputStream(new byte[200_000]) {
            @Override
            public synchronized int available() {
                lastAskedAt.set(pos);
                return super.available();
            }
        };
        ClientHttpRequestFactory unknown = (uri, method) -> {
            MockClientHttpRequest request = new MockClientHttpRequest(method, uri);
            request.setResponse(new MockClientHttpResponse(body, HttpStatus.OK));
            return request;
        };

        on(unknown, caller -> assertThat(caller.get(healthy, PATIENT)).hasSize(200_000));

        assertThat(lastAskedAt).hasValueBetween(1, 64 * 1024);
    }

    @Test
    void aBodyWhoseOwnSourceIsRefusedCountsAsSent() {
        StreamingHttpOutputMessage.Body relayed = out -> {
            out.write(new byte[20_000]);
            throw new ConnectException("The source is down");
        };

        runner(
                        RestClient.builder()
                                .requestFactory(new SimpleClientHttpRequestFactory())
                                .build(),
                        "retry.attempts=3")
                .run(context -> {
                    Throwable thrown = catchThrowable(() -> context.getBean("own", RestClient.class)
                            .post()
                            .uri(silent)
                            .body(relayed)
                            .retrieve()
                            .toBodilessEntity());

                    assertThat(thrown).hasRootCauseMessage("The source is down");
                    assertThat(HttpCalls.neverSent(thrown)).isFalse();
                });
    }

    @Test
    void aRequestThatAnInterceptorHasSentElsewhereCountsAsSent() {
        URI spare = refusing();
        ClientHttpRequestInterceptor failover = (request, body, next) -> {
            assertThatThrownBy(() -> next.execute(request, body)).isInstanceOf(IOException.class);
            return next.execute(
                    new HttpRequestWrapper(request) {
                        @Override
                        public URI getURI() {
                            return spare;
                        }
                    },
                    body);
        };

        Client.JDK.with().run(context -> {
            Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                    .requestInterceptor(failover)
                    .build());
            Throwable thrown = catchThrowable(() -> caller.send(HttpMethod.POST, lost, Map.of(), "pay", PATIENT));

            assertThat(thrown).hasCauseInstanceOf(ConnectException.class);
            assertThat(HttpCalls.neverSent(thrown)).isFalse();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"retry.attempt-timeout", "timeout.sock-read"})
    void everyLimitEndsAConnectOfHttpUrlConnection(String setting) throws IOException {
        try (DeadAddress dead = new DeadAddress()) {
            on(
                    new SimpleClientHttpRequestFactory(),
                    caller -> assertThat(sourceOf(catchThrowable(() -> caller.get(dead.uri()))))
                            .isEqualTo("http-util." + setting),
                    "retry.attempts=1",
                    setting + "=100ms");
        }
    }

    /** The JDK counts a connect in whole milliseconds, and fails without a message if they pass before it begins. */
    @Test
    void aConnectOfHttpUrlConnectionNeverTimesOutEarlyOrUnnamed() {
        AtomicInteger timeout = new AtomicInteger();
        ClientHttpRequestFactory late = new SimpleClientHttpRequestFactory() {
            @Override
            protected HttpURLConnection openConnection(URL url, Proxy proxy) {
                return new HttpURLConnection(url) {
                    @Override
                    public void connect() throws IOException {
                        timeout.set(getConnectTimeout());
                        throw new SocketTimeoutException();
                    }

                    @Override
                    public void disconnect() {}

                    @Override
                    public boolean usingProxy() {
                        return false;
                    }
                };
            }
        };

        on(
                late,
                caller -> {
                    assertThat(CallTimeoutException.find(catchThrowable(() -> caller.get(healthy)))
                                    .map(CallTimeoutException::limit))
                            .hasValue(Limit.SOCK_CONNECT);
                    assertThatThrownBy(
                                    () -> caller.send(HttpMethod.POST, healthy, Map.of(), "pay", Caller.NO_ATTRIBUTES))
                            .matches(thrown -> !HttpCalls.neverSent(thrown), "may have been sent");
                },
                "timeout.sock-connect=20s");

        assertThat(timeout).hasValue(20_001);
    }

    @Test
    void apacheDoesNotSleepBeyondTheTotal() throws IOException {
        URI busy = server.on(peer -> peer.respond(503, "busy"));
        try (var patient = HttpClients.custom()
                .setRetryStrategy(new DefaultHttpRequestRetryStrategy(3, TimeValue.ofMinutes(5)))
                .build()) {
            on(
                    new HttpComponentsClientHttpRequestFactory(patient),
                    caller -> assertThatThrownBy(() -> caller.get(busy)).hasMessageContaining("503"),
                    "timeout.total=60s");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP_COMPONENTS", "FEIGN_HTTP_COMPONENTS", "WEB_CLIENT_HTTP_COMPONENTS"})
    void apacheDoesNotSleepThroughARetryAfterBeyondTheTotal(HandBuilt client) {
        URI busy = server.on(peer -> peer.respond(503, "busy", "Retry-After: 30"));

        client.with("timeout.total=20s")
                .run(client.calls(
                        caller -> assertThatThrownBy(() -> caller.get(busy)).hasMessageContaining("503 ")));
    }

    /** The client looks for silent sockets once a second. */
    @Test
    void whatKeepsApacheFromSleepingDoesNotCutItsRetryShort() {
        AtomicInteger requests = new AtomicInteger();
        URI busyAtFirst = server.on(peer -> {
            if (requests.incrementAndGet() == 1) {
                peer.respond(503, "busy", "Retry-After: 30");
            } else {
                Thread.sleep(1500);
                peer.respond(200, "ok");
            }
        });
        var impatient = new DefaultHttpRequestRetryStrategy() {
            @Override
            public boolean retryRequest(HttpResponse response, int count, HttpContext context) {
                return response.getCode() == 503;
            }

            @Override
            public TimeValue getRetryInterval(HttpResponse response, int count, HttpContext context) {
                return TimeValue.ZERO_MILLISECONDS;
            }
        };

        HandBuilt.covering("timeout.total=20s")
                .withBean(
                        CloseableHttpAsyncClient.class,
                        HttpAsyncClients.custom().setRetryStrategy(impatient)::build)
                .run(context -> {
                    WebClient client = context.getBean(WebClient.Builder.class)
                            .clientConnector(new HttpComponentsClientHttpConnector(
                                    context.getBean(CloseableHttpAsyncClient.class)))
                            .build();
                    assertThat(new Caller.Reactive(client).get(busyAtFirst)).isEqualTo("ok");
                    assertEndsBy(
                            Limit.TOTAL, 100, () -> new Caller.Reactive(client).get(silent, limit(Limit.TOTAL, 100)));
                });
    }

    @Test
    void apacheClosesAPooledConnectionWhoseSlowBodyWasRefused() {
        URI events = server.on(peer -> peer.begin(200).write("x".repeat(1100)).drip("x".repeat(2000), 50));
        HandBuilt client = HandBuilt.WEB_CLIENT_HTTP_COMPONENTS;

        client.with("max-response-size=1KB").run(client.calls(caller -> {
            assertThat(caller.get(healthy)).isEqualTo("ok");
            assertRefused(1024, () -> caller.get(events));
            await().atMost(MARGIN).until(() -> server.openConnections() < server.acceptedConnections());
        }));
    }

    @Test
    void aCallsLimitPassesAnInterceptingFactoryThatBuffersBoots() {
        HandBuilt.covering("timeout.total=20s").run(context -> {
            ClientHttpRequestFactory buffering = new BufferingClientHttpRequestFactory(
                    context.getBean(ClientHttpRequestFactoryBuilder.class).build());
            Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                    .requestFactory(new InterceptingClientHttpRequestFactory(
                            buffering, List.of((request, body, next) -> next.execute(request, body))))
                    .build());

            assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCallsLimitPassesAnInterceptorAndBuffering(boolean aroundBoots) {
        HandBuilt.covering("timeout.total=20s").run(context -> {
            ClientHttpRequestFactory inner = aroundBoots
                    ? context.getBean(ClientHttpRequestFactoryBuilder.class).build()
                    : new SimpleClientHttpRequestFactory();
            Caller caller = new Caller.Blocking(context.getBean(RestClient.Builder.class)
                    .requestFactory(new BufferingClientHttpRequestFactory(inner))
                    .requestInterceptor((request, body, next) -> {
                        ClientHttpResponse response = next.execute(request, body);
                        assertThat(response.getBody()).hasContent("ok");
                        return response;
                    })
                    .build());

            assertThat(caller.get(healthy)).isEqualTo("ok");
            assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP_COMPONENTS", "FEIGN_HTTP_COMPONENTS", "WEB_CLIENT_HTTP_COMPONENTS"})
    void apacheAddsNoRetryToOurs(HandBuilt client) {
        client.with("retry.attempts=2", "retry.delay=1ms").run(client.calls(caller -> {
            assertThatThrownBy(() -> caller.get(lost)).isNotNull();
            assertThat(requests).hasValue(2);
        }));
    }

    @ParameterizedTest
    @EnumSource(names = {"HTTP_COMPONENTS", "WEB_CLIENT_HTTP_COMPONENTS"})
    void apacheTakesNothingOfOursToAnotherOrigin(HandBuilt client) throws IOException {
        try (Upstream other = Upstream.plain()) {
            Upstream.Behaviour echo =
                    peer -> peer.respond(200, "" + peer.values("Expect-Within").size());
            URI abroad = other.on(echo);
            URI atHome = server.on(echo);
            client.with("timeout.total=60s", "hosts[127.0.0.1].send-deadline=true")
                    .run(client.calls(caller -> {
                        assertThat(caller.get(server.on(peer -> peer.respond(302, "", "Location: " + atHome))))
                                .isEqualTo("1");
                        assertThat(caller.get(server.on(peer -> peer.respond(302, "", "Location: " + abroad))))
                                .isEqualTo("0");
                    }));
        }
    }

    @Test
    void aJdkClientThatFollowsRedirectsItselfRefusesAJar() {
        HttpClient following = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();

        on(
                new JdkClientHttpRequestFactory(following),
                caller -> assertThatThrownBy(() -> caller.get(healthy, HttpCalls.cookies(CookieJar.create())))
                        .hasMessageContaining("cannot take a cookie jar"));
    }

    @Test
    void aWebClientThatWasGivenAnExchangeFunctionObeys() {
        WebClient own = WebClient.builder()
                .exchangeFunction(ExchangeFunctions.create(new JdkClientHttpConnector()))
                .build();

        runner(own, "timeout.total=100ms")
                .run(context -> assertEndsBy(
                        Limit.TOTAL,
                        100,
                        () -> new Caller.Reactive(context.getBean("own", WebClient.class)).get(silent)));
    }

    private static void on(ClientHttpRequestFactory factory, Client.Scenario scenario, String... settings) {
        runner(RestClient.builder().requestFactory(factory).build(), settings)
                .run(context -> scenario.run(new Caller.Blocking(context.getBean("own", RestClient.class))));
    }

    private static ApplicationContextRunner runner(Object client, String... settings) {
        return HandBuilt.covering(settings).withBean("own", Object.class, () -> client);
    }
}
