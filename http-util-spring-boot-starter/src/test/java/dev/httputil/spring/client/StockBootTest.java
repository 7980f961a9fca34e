package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;

/** With generous limits, each client does what it does on stock Boot, but for the differences that the docs list. */
class StockBootTest extends TransportContract {
    private static final List<HttpMethod> METHODS = List.of(
            HttpMethod.GET,
            HttpMethod.HEAD,
            HttpMethod.POST,
            HttpMethod.PUT,
            HttpMethod.PATCH,
            HttpMethod.DELETE,
            HttpMethod.OPTIONS);
    private static final List<Integer> STATUSES = List.of(200, 204, 300, 301, 302, 303, 304, 307, 308, 404, 500);

    private enum Body {
        NONE,
        EMPTY,
        TEXT,
        RESOURCE,
        STREAMED
    }

    /** Each is a row of the table in docs/existing-service.md, which has no other. */
    private enum Difference {
        SECRETS("Credentials and cookies that you set"),
        JETTY_BODY("On jetty, a request with a body"),
        JDK_REDIRECTS("On jdk, up to 20 redirects");

        final String row;

        Difference(String row) {
            this.row = row;
        }
    }

    private record Case(HttpMethod method, Body body, int status) {}

    private record Outcome(String result, List<String> requests) {}

    /** Keyed by the request's query, since a failed exchange may still send a request after its caller has left. */
    private final Map<String, List<String>> wire = new ConcurrentHashMap<>();

    private final AtomicInteger exchanges = new AtomicInteger();

    @AutoClose
    private final Upstream other = Upstream.plain();

    private final URI target = server.on(peer -> answer(peer, 200));

    private void answer(Peer peer, int status, String... headers) throws IOException {
        String body = peer.readBody();
        List<String> head =
                peer.head().stream().map(line -> line.toLowerCase(Locale.ROOT)).toList();
        wire.computeIfAbsent(queryOf(peer), query -> new CopyOnWriteArrayList<>())
                .add(head.get(0).replaceFirst("\\?\\d+", "")
                        + head.stream().skip(1).sorted().toList()
                        + body);
        if (head.get(0).startsWith("head") || status == 204 || status == 304) {
            peer.begin(
                    status,
                    Stream.concat(Stream.of("Content-Length: 0"), Stream.of(headers))
                            .toArray(String[]::new));
        } else {
            peer.respond(status, "body of " + status, headers);
        }
    }

    private static String queryOf(Peer peer) {
        return peer.head().get(0).split("[? ]", -1)[2];
    }

    private URI redirecting(int status, Object location) {
        return server.on(peer -> answer(peer, status, "Location: " + location + '?' + queryOf(peer)));
    }

    @Test
    void everyMethodBodyAndStatus() {
        Map<Integer, URI> uris = new HashMap<>();
        STATUSES.forEach(status -> uris.put(status, redirecting(status, target.getPath())));
        List<Case> cases = METHODS.stream()
                .flatMap(method -> Arrays.stream(Body.values())
                        .filter(body ->
                                body == Body.NONE || !(method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD)))
                        // On stock Boot too, that connector ends an empty body twice, which breaks the connection.
                        .filter(body -> body != Body.EMPTY || client != Client.WEB_CLIENT_JDK)
                        .flatMap(body -> STATUSES.stream().map(status -> new Case(method, body, status))))
                .toList();

        withBoth((stock, ours) -> {
            List<String> differences = new ArrayList<>();
            for (Case each : cases) {
                URI uri = uris.get(each.status());
                if (isARaceOnStockBoot(each)) {
                    assertOnOurOwn(each, () -> outcome(ours, each.method(), uri, each.body(), Map.of()));
                    continue;
                }
                Outcome expected = outcome(stock, each.method(), uri, each.body(), Map.of());
                Outcome actual = outcome(ours, each.method(), uri, each.body(), Map.of());
                if (!actual.equals(expected)) {
                    differences.add("\n" + each + "\n  stock " + expected + "\n  ours  " + actual);
                }
            }
            assertThat(differences).isEmpty();
        });
    }

    /** Whether these follow a redirect or fail depends on whether the response overtakes the end of the body. */
    private boolean isARaceOnStockBoot(Case each) {
        return each.body() != Body.NONE
                && Set.of(301, 302, 303, 307, 308).contains(each.status())
                && Set.of(Client.JETTY, Client.WEB_CLIENT_JETTY, Client.WEB_CLIENT_HTTP_COMPONENTS)
                        .contains(client);
    }

    /** We settle the race for RestClient. For WebClient it stays the connector's, and has no one result to compare. */
    private void assertOnOurOwn(Case each, Supplier<Outcome> ours) {
        if (client != Client.JETTY) {
            return;
        }
        boolean keepsBody = switch (each.status()) {
            case 301 -> !each.method().equals(HttpMethod.POST);
            case 302 -> each.method().equals(HttpMethod.PUT);
            default -> each.status() != 303;
        };
        Outcome actual = ours.get();
        if (keepsBody && each.body() == Body.STREAMED) {
            assertThat(actual.result()).as("%s", each).isEqualTo(each.status() + " body of " + each.status());
            assertThat(actual.requests()).hasSize(1);
        } else {
            String repeated = actual.requests().get(0).replaceFirst(" /\\d+", " " + target.getPath());
            assertThat(actual.result()).as("%s", each).isEqualTo("200 body of 200");
            assertThat(actual.requests())
                    .as("%s", each)
                    .hasSize(2)
                    .last(InstanceOfAssertFactories.STRING)
                    .matches(second -> keepsBody
                            ? second.equals(repeated)
                            : second.startsWith("get ") && !second.contains("content-"));
        }
    }

    @Test
    void secretsReachTheirOriginOnEveryHopAndNoOther() {
        URI sameOrigin = redirecting(302, target);
        URI elsewhere = other.on(peer -> answer(peer, 200));
        URI otherOrigin = redirecting(302, elsewhere);
        Map<String, String> headers = Map.of("Authorization", "Bearer a", "Cookie", "own=1", "X-Note", "plain");

        withBoth((stock, ours) -> {
            assertThat(outcome(ours, HttpMethod.GET, target, Body.NONE, headers))
                    .isEqualTo(outcome(stock, HttpMethod.GET, target, Body.NONE, headers));
            assertThat(outcome(ours, HttpMethod.GET, sameOrigin, Body.NONE, headers)
                            .requests())
                    .hasSize(2)
                    .allSatisfy(request -> assertThat(request).contains("bearer a", "own=1", "x-note"));
            assertThat(outcome(ours, HttpMethod.GET, otherOrigin, Body.NONE, headers)
                            .requests())
                    .hasSize(2)
                    .last(InstanceOfAssertFactories.STRING)
                    .contains("x-note")
                    .doesNotContain("bearer a", "own=1");
        });
    }

    @Test
    void aChainOfRedirectsEndsWhereItDoesOnStockBoot() {
        List<URI> chain =
                Stream.iterate(target, next -> redirecting(302, next)).limit(13).toList();

        withBoth((stock, ours) -> {
            for (int length : List.of(4, 12)) {
                URI uri = chain.get(length);
                Outcome actual = outcome(ours, HttpMethod.GET, uri, Body.NONE, Map.of());
                if (client.transport() == Client.JDK && length > 4) {
                    assertThat(actual.result()).isEqualTo("200 body of 200");
                } else {
                    assertThat(actual).isEqualTo(outcome(stock, HttpMethod.GET, uri, Body.NONE, Map.of()));
                }
            }
        });
    }

    @Test
    void theDocsListTheSameDifferences() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("docs", "../docs"), "existing-service.md"));
        String table = page.substring(page.indexOf("| Difference |")).split("\n\n", -1)[0];

        assertThat(table.lines().skip(2))
                .zipSatisfy(
                        List.of(Difference.values()),
                        (row, difference) -> assertThat(row).startsWith("| " + difference.row));
    }

    private void withBoth(BiConsumer<Object, Object> comparison) {
        client.with()
                .withPropertyValues("http-util.client.enabled=false")
                .run(stock -> client.with("total=25s", "connect=25s", "sock-connect=25s", "sock-read=25s")
                        .run(ours -> comparison.accept(clientOf(stock), clientOf(ours))));
    }

    private Object clientOf(ApplicationContext context) {
        return client.isReactive()
                ? context.getBean(WebClient.Builder.class).build()
                : context.getBean(RestClient.Builder.class).build();
    }

    private Outcome outcome(Object caller, HttpMethod method, URI path, Body body, Map<String, String> headers) {
        String query = Integer.toString(exchanges.incrementAndGet());
        URI uri = URI.create(path + "?" + query);
        String result;
        try {
            ResponseEntity<String> response = caller instanceof WebClient reactive
                    ? send(reactive.method(method).uri(uri).headers(all -> all.setAll(headers)), body)
                    : send(((RestClient) caller).method(method).uri(uri).headers(all -> all.setAll(headers)), body);
            result = response.getStatusCode().value() + " " + response.getBody();
        } catch (RuntimeException e) {
            result = typesOf(e).toString();
        }
        return new Outcome(result, List.copyOf(wire.getOrDefault(query, List.of())));
    }

    private static ResponseEntity<String> send(RestClient.RequestBodySpec request, Body body) {
        StreamingHttpOutputMessage.Body streamed = out -> out.write("streamed".getBytes(UTF_8));
        return (switch (body) {
                    case NONE -> request;
                    case EMPTY -> request.body("");
                    case TEXT -> request.body("text");
                    case RESOURCE -> request.body(new ByteArrayResource("resource".getBytes(UTF_8)));
                    case STREAMED -> request.body(streamed);
                })
                .retrieve()
                .toEntity(String.class);
    }

    private static ResponseEntity<String> send(WebClient.RequestBodySpec request, Body body) {
        WebClient.RequestHeadersSpec<?> complete = switch (body) {
            case NONE -> request;
            case EMPTY -> request.bodyValue("");
            case TEXT -> request.bodyValue("text");
            case RESOURCE -> request.bodyValue(new ByteArrayResource("resource".getBytes(UTF_8)));
            case STREAMED -> request.body(Flux.just("str", "eamed"), String.class);
        };
        return complete.retrieve().toEntity(String.class).block();
    }
}
