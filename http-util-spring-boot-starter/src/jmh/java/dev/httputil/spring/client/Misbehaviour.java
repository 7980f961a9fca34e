package dev.httputil.spring.client;

import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.boot.http.client.HttpClientSettings;

/** How long a call lasts against a server that misbehaves: under Boot's read timeout of a second, and under a total of one. */
final class Misbehaviour {
    private static final Duration LIMIT = Duration.ofSeconds(1);
    private static final int PATIENCE_SECONDS = 9;

    private Misbehaviour() {}

    static List<String> measure() throws IOException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Upstream server = Upstream.plain()) {
            URI healthy = server.on(peer -> peer.respond(200, "ok"));
            URI stalls = server.on(Peer::fallSilent);
            URI drips = server.on(peer -> peer.begin(200, "Content-Length: 30").drip("x".repeat(30), 200));
            URI neverReads = server.on(peer -> Thread.sleep(60_000));
            List<String> lines = new ArrayList<>();
            for (Client client :
                    List.of(Client.JDK, Client.HTTP_COMPONENTS, Client.JETTY, Client.REACTOR, Client.WEB_CLIENT)) {
                Map<String, Caller> callers = new TreeMap<>(Map.of(
                        "stock",
                                Callers.stock(
                                        client, HttpClientSettings.defaults().withReadTimeout(LIMIT)),
                        "ours", Callers.enforcing(client, Timeout.ofTotal(LIMIT))));
                callers.forEach((side, caller) -> {
                    time(() -> caller.get(healthy), threads).join();
                    var calls = Stream.<Runnable>of(
                                    () -> caller.get(stalls),
                                    () -> caller.get(drips),
                                    () -> caller.upload(neverReads, 100_000, 64 * 1024, Duration.ZERO))
                            .map(call -> time(call, threads))
                            .toList();
                    lines.add("Misbehaviour " + client + ", " + side + ": stalls, drips, never reads "
                            + calls.stream().map(CompletableFuture::join).toList());
                });
            }
            return lines;
        } finally {
            threads.shutdownNow();
        }
    }

    private static CompletableFuture<String> time(Runnable call, Executor threads) {
        long start = System.nanoTime();
        return CompletableFuture.runAsync(call, threads)
                .handle((done, failure) -> String.format(
                        Locale.ROOT,
                        "%.1f s%s",
                        (System.nanoTime() - start) / 1e9,
                        failure == null ? " (succeeds)" : ""))
                .completeOnTimeout("over " + PATIENCE_SECONDS + " s", PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
}
