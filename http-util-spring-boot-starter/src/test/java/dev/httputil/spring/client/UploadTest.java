package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.timeout.Timeout.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;

/** How request bodies are sent and timed. */
class UploadTest extends CallFixture {

    private static int postBuffered(ApplicationContextRunner application, URI uri) {
        AtomicInteger status = new AtomicInteger();
        application.run(context -> {
            ClientHttpRequestFactory factory =
                    context.getBean(ClientHttpRequestFactoryBuilder.class).build();
            ClientHttpRequest request = factory.createRequest(uri, HttpMethod.POST);
            request.getBody().write('a');
            try (ClientHttpResponse response = request.execute()) {
                status.set(response.getStatusCode().value());
            }
        });
        return status.get();
    }

    @ParameterizedTest
    @CsvSource({"http-util.client.enabled=false", "http-util.client.enabled=true", "http-util.timeout.total=60s"})
    void apacheSendsABufferedPostOnce(String property) {
        List<String> received = new CopyOnWriteArrayList<>();
        URI busy = server.on(peer -> {
            received.add(peer.readBody());
            peer.respond(503, "");
        });

        assertThat(postBuffered(Client.HTTP_COMPONENTS.with().withPropertyValues(property), busy))
                .isEqualTo(503);
        assertThat(received).containsExactly("a");
    }

    @Test
    void aBufferedPostFollowsOurRedirects() {
        URI target = server.on(peer -> peer.respond(peer.readBody().equals("a") ? 201 : 400, ""));
        URI moved = server.on(peer -> peer.respond(307, peer.readBody(), "Location: " + target));

        assertThat(postBuffered(Client.JDK.with("total=60s"), moved)).isEqualTo(201);
    }

    @ParameterizedTest
    @EnumSource
    void bootsReadTimeoutWaitsForTheEndOfTheUpload(Client client) {
        URI takesNothing = server.on(peer -> Thread.sleep(60_000));

        client.with("total=60s")
                .withPropertyValues("spring.http.clients.read-timeout=300ms")
                .run(client.calls(caller ->
                        assertEndsBy(Limit.SOCK_READ, 300, () -> caller.upload(silent, 1, 1, Duration.ZERO))));
        client.with("total=1300ms")
                .withPropertyValues("spring.http.clients.read-timeout=1s")
                .run(client.calls(caller -> {
                    warmUp(caller);
                    assertEndsBy(
                            Limit.TOTAL, 1300, () -> caller.upload(takesNothing, 100_000, 64 * 1024, Duration.ZERO));
                }));
    }

    @ParameterizedTest
    @EnumSource
    void anUploadWhoseSourceFailsReachesTheServerCutOff(Client client) {
        CountDownLatch begun = new CountDownLatch(1);
        CompletableFuture<Throwable> serverSaw = new CompletableFuture<>();
        URI uri = server.on(peer -> {
            begun.countDown();
            serverSaw.complete(catchThrowable(peer::readBody));
            peer.hangUp();
        });
        IllegalStateException broken = new IllegalStateException("The source broke");

        client.with("total=60s")
                .run(client.calls(caller -> assertThat(chainOf(catchThrowable(
                                () -> caller.uploadFrom(HttpMethod.POST, uri, sourceThat(() -> {
                                    begun.await();
                                    throw broken;
                                })))))
                        .contains(broken)));

        assertThat(serverSaw).succeedsWithin(MARGIN).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @EnumSource
    void totalClosesTheConnectionOfAnUploadWhoseSourceBlocks(Client client) {
        CountDownLatch closed = new CountDownLatch(1);
        URI uri = server.on(peer -> {
            try {
                peer.fallSilent();
            } finally {
                closed.countDown();
            }
        });

        client.with("total=500ms").run(client.calls(caller -> {
            warmUp(caller);
            assertEndsBy(
                    Limit.TOTAL,
                    500,
                    () -> caller.uploadFrom(HttpMethod.POST, uri, sourceThat(() -> closed.await(1, TimeUnit.MINUTES))));
            assertThat(closed.await(MARGIN.toSeconds(), TimeUnit.SECONDS)).isTrue();
        }));
    }

    /** Gives enough bytes to get the request on its way, and then does something else. */
    private static InputStream sourceThat(Callable<?> then) {
        return new SequenceInputStream(new ByteArrayInputStream(new byte[64 * 1024]), new InputStream() {
            @Override
            public int read() throws IOException {
                return read(new byte[1], 0, 1);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    then.call();
                    return -1;
                } catch (RuntimeException e) {
                    throw e;
                } catch (Exception e) {
                    throw new IOException(e);
                }
            }
        });
    }
}
