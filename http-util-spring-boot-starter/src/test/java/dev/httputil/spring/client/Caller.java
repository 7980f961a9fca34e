package dev.httputil.spring.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ResponseEntity;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What the contract does with a client, whether that is a RestClient or a WebClient. */
interface Caller {
    Consumer<Map<String, Object>> NO_ATTRIBUTES = attributes -> {};

    /** The targets of the uploads that {@link #upload} has begun, and that are neither through nor cancelled. */
    List<URI> OPEN_UPLOADS = new CopyOnWriteArrayList<>();

    ResponseEntity<String> send(
            HttpMethod method,
            URI uri,
            Map<String, String> headers,
            String body,
            Consumer<Map<String, Object>> attributes);

    /** Streams a body that is made as it is sent. */
    String upload(URI uri, int chunks, int chunkSize, Duration gap);

    /** Streams a body that can be read only once. */
    String uploadFrom(HttpMethod method, URI uri, InputStream source);

    /** Streams the response, rests after its first bytes, and returns its length. */
    long download(URI uri, Duration rest);

    /** Takes the status and leaves the body unread. */
    int status(URI uri);

    /** Takes the response and does not touch its body. Returns how to read it later, for its length. */
    Callable<Long> leaveUnread(URI uri);

    /** Calls with the status handler in place. */
    void getOrThrow(URI uri);

    default String get(URI uri) {
        return get(uri, NO_ATTRIBUTES);
    }

    default String get(URI uri, Consumer<Map<String, Object>> attributes) {
        return send(HttpMethod.GET, uri, Map.of(), null, attributes).getBody();
    }

    record Blocking(RestClient client) implements Caller {
        @Override
        public ResponseEntity<String> send(
                HttpMethod method,
                URI uri,
                Map<String, String> headers,
                String body,
                Consumer<Map<String, Object>> attributes) {
            var request = client.method(method)
                    .uri(uri)
                    .headers(all -> all.setAll(headers))
                    .attributes(attributes);
            return (body == null ? request : request.body(body)).retrieve().toEntity(String.class);
        }

        @Override
        public String upload(URI uri, int chunks, int chunkSize, Duration gap) {
            StreamingHttpOutputMessage.Body body = out -> {
                OPEN_UPLOADS.add(uri);
                try {
                    for (int i = 0; i < chunks; i++) {
                        sleep(gap);
                        out.write(new byte[chunkSize]);
                        out.flush();
                    }
                } finally {
                    OPEN_UPLOADS.remove(uri);
                }
            };
            return client.post().uri(uri).body(body).retrieve().body(String.class);
        }

        @Override
        public String uploadFrom(HttpMethod method, URI uri, InputStream source) {
            StreamingHttpOutputMessage.Body body = source::transferTo;
            return client.method(method).uri(uri).body(body).retrieve().body(String.class);
        }

        @Override
        public long download(URI uri, Duration rest) {
            return client.get().uri(uri).exchange((request, response) -> {
                InputStream body = response.getBody();
                int first = body.readNBytes(1).length;
                sleep(rest);
                return first + body.transferTo(OutputStream.nullOutputStream());
            });
        }

        @Override
        public int status(URI uri) {
            return client.get()
                    .uri(uri)
                    .exchange((request, response) -> response.getStatusCode().value());
        }

        @Override
        public Callable<Long> leaveUnread(URI uri) {
            ClientHttpResponse open = client.get().uri(uri).exchange((request, response) -> response, false);
            return () -> {
                try (open) {
                    return open.getBody().transferTo(OutputStream.nullOutputStream());
                }
            };
        }

        @Override
        public void getOrThrow(URI uri) {
            client.mutate()
                    .defaultStatusHandler(HttpStatusCode::isError, ReceivedErrorHandler.create())
                    .build()
                    .get()
                    .uri(uri)
                    .retrieve()
                    .toBodilessEntity();
        }

        private static void sleep(Duration duration) throws IOException {
            try {
                Thread.sleep(duration.toMillis());
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        }
    }

    record Reactive(WebClient client, UnaryOperator<Mono<ResponseEntity<String>>> operator) implements Caller {
        Reactive(WebClient client) {
            this(client, UnaryOperator.identity());
        }

        Caller cancellingAfter(Duration delay) {
            return new Reactive(client, call -> call.timeout(delay));
        }

        @Override
        public ResponseEntity<String> send(
                HttpMethod method,
                URI uri,
                Map<String, String> headers,
                String body,
                Consumer<Map<String, Object>> attributes) {
            var request = client.method(method)
                    .uri(uri)
                    .headers(all -> all.setAll(headers))
                    .attributes(attributes);
            return (body == null ? request : request.bodyValue(body))
                    .retrieve()
                    .toEntity(String.class)
                    .as(operator)
                    .block();
        }

        @Override
        public String upload(URI uri, int chunks, int chunkSize, Duration gap) {
            Flux<byte[]> body = Flux.range(0, chunks)
                    .delayElements(gap)
                    .map(i -> new byte[chunkSize])
                    .doOnSubscribe(begun -> OPEN_UPLOADS.add(uri))
                    .doFinally(signal -> OPEN_UPLOADS.remove(uri));
            return client.post()
                    .uri(uri)
                    .body(body, byte[].class)
                    .retrieve()
                    .bodyToMono(String.class)
                    .block();
        }

        @Override
        public String uploadFrom(HttpMethod method, URI uri, InputStream source) {
            Flux<DataBuffer> body = DataBufferUtils.readInputStream(
                            () -> source, DefaultDataBufferFactory.sharedInstance, 8192)
                    .subscribeOn(Schedulers.boundedElastic());
            return client.method(method)
                    .uri(uri)
                    .body(body, DataBuffer.class)
                    .retrieve()
                    .bodyToMono(String.class)
                    .block();
        }

        @Override
        public long download(URI uri, Duration rest) {
            return client.get()
                    .uri(uri)
                    .retrieve()
                    .bodyToFlux(byte[].class)
                    .index()
                    .concatMap(
                            chunk -> Mono.delay(chunk.getT1() == 0 ? rest : Duration.ZERO)
                                    .thenReturn(chunk.getT2().length),
                            1)
                    .reduce(0L, Long::sum)
                    .block();
        }

        @Override
        public int status(URI uri) {
            return client.get()
                    .uri(uri)
                    .retrieve()
                    .toEntityFlux(byte[].class)
                    .flatMap(entity -> entity.getBody()
                            .take(1)
                            .then(Mono.just(entity.getStatusCode().value())))
                    .block();
        }

        @Override
        public Callable<Long> leaveUnread(URI uri) {
            Flux<byte[]> body = client.get()
                    .uri(uri)
                    .retrieve()
                    .toEntityFlux(byte[].class)
                    .block()
                    .getBody();
            return () ->
                    body.reduce(0L, (length, chunk) -> length + chunk.length).block();
        }

        @Override
        public void getOrThrow(URI uri) {
            client.mutate()
                    .defaultStatusHandler(HttpStatusCode::isError, ReactiveReceivedErrorHandler.create())
                    .build()
                    .get()
                    .uri(uri)
                    .retrieve()
                    .toBodilessEntity()
                    .block();
        }
    }
}
