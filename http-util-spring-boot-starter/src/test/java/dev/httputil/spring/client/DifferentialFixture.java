package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.Peer;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;

/** Records what a client sends and what its caller gets, so that two clients can be compared. */
abstract class DifferentialFixture extends CallFixture {
    /** On stock Boot, Apache's asynchronous client may lose a connection for each of the 20 resources that succeed. */
    static final int APACHES_POOL = 25;

    private static final List<HttpMethod> METHODS = List.of(
            HttpMethod.GET,
            HttpMethod.HEAD,
            HttpMethod.POST,
            HttpMethod.PUT,
            HttpMethod.PATCH,
            HttpMethod.DELETE,
            HttpMethod.OPTIONS);
    private static final List<Integer> STATUSES = List.of(200, 204, 300, 301, 302, 303, 304, 307, 308, 404, 500);

    enum Body {
        NONE,
        EMPTY,
        TEXT,
        RESOURCE,
        STREAMED
    }

    record Case(HttpMethod method, Body body, int status) {}

    record Outcome(String result, List<String> requests) {}

    /** Keyed by the request's query, since a failed exchange may still send a request after its caller has left. */
    private final Map<String, List<String>> wire = new ConcurrentHashMap<>();

    private final AtomicInteger exchanges = new AtomicInteger();

    final URI target = server.on(peer -> answer(peer, 200));

    void answer(Peer peer, int status, String... headers) throws IOException {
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

    URI redirecting(int status, Object location) {
        return server.on(peer -> answer(peer, status, "Location: " + location + '?' + queryOf(peer)));
    }

    private final Map<Integer, URI> byStatus = STATUSES.stream()
            .collect(Collectors.toMap(status -> status, status -> redirecting(status, target.getPath())));

    static Stream<Case> cases() {
        return METHODS.stream()
                .flatMap(method -> Arrays.stream(Body.values())
                        .filter(body ->
                                body == Body.NONE || !(method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD)))
                        .flatMap(body -> STATUSES.stream().map(status -> new Case(method, body, status))));
    }

    void assertSameOutcomes(Object stock, Object ours, Predicate<Case> compared) {
        List<String> differences = new ArrayList<>();
        cases().filter(compared).forEach(each -> {
            Outcome expected = outcome(stock, each);
            Outcome actual = outcome(ours, each);
            if (!actual.equals(expected)) {
                differences.add("\n" + each + "\n  stock " + expected + "\n  ours  " + actual);
            }
        });
        assertThat(differences).isEmpty();
    }

    Outcome outcome(Object caller, Case each) {
        return outcome(caller, each.method(), byStatus.get(each.status()), each.body(), Map.of());
    }

    Outcome outcome(Object caller, HttpMethod method, URI path, Body body, Map<String, String> headers) {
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
