package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.OwnThread;
import dev.httputil.spring.testing.Peer;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;

/** Whatever fails and whenever, a payment is processed at most once, and {@code neverSent} does not lie. */
class RandomFaultsTest extends TransportContract {
    private static final long SEED = Long.getLong("faults.seed", 22);
    private static final int CALLS = Integer.getInteger("faults.calls", 120);
    private static final Duration TOTAL = Duration.ofMillis(400);

    private enum Fault {
        NONE,
        BUSY,
        RESET_BEFORE_THE_BODY,
        RESET_AFTER_THE_BODY,
        CLOSE_AFTER_THE_BODY,
        HALF_A_HEAD,
        HALF_AN_ANSWER,
        SILENCE,
        STALE_CONNECTION,
        FORWARD,
        SEE_OTHER,
        SEE_A_CLOSED_PORT
    }

    /** By the call's number. */
    private final Map<Integer, List<String>> requests = new ConcurrentHashMap<>();

    private final Map<Integer, Integer> processed = new ConcurrentHashMap<>();
    private final URI closed = refusing();
    private final URI faulty = server.on(this::misbehave);

    private void misbehave(Peer peer) throws IOException {
        String line = peer.head().get(0);
        int number = Integer.parseInt(line.split("[? ]", -1)[2]);
        List<String> ofCall = requests.computeIfAbsent(number, first -> new CopyOnWriteArrayList<>());
        ofCall.add(line);
        Fault fault = Fault.values()[random(number, ofCall.size()).nextInt(Fault.values().length)];
        if (fault == Fault.RESET_BEFORE_THE_BODY) {
            peer.reset();
            return;
        }
        peer.readBody();
        if (line.startsWith("POST") && fault != Fault.FORWARD && !line.contains("other")) {
            processed.merge(number, 1, Integer::sum);
        }
        switch (fault) {
            case BUSY -> peer.respond(503, "busy");
            case RESET_AFTER_THE_BODY -> peer.reset();
            case CLOSE_AFTER_THE_BODY -> peer.hangUp();
            case HALF_A_HEAD -> peer.write("HTTP/1.1 200 OK\r\nCont").hangUp();
            case HALF_AN_ANSWER ->
                peer.begin(200, "Content-Length: 4").write("ok").hangUp();
            case SILENCE -> peer.fallSilent();
            case FORWARD -> peer.respond(307, "", "Location: " + line.split(" ", -1)[1]);
            case SEE_OTHER -> peer.respond(303, "", "Location: " + faulty + "?" + number + "?other");
            case SEE_A_CLOSED_PORT -> peer.respond(303, "", "Location: " + closed);
            default -> peer.respond(200, "ok");
        }
        if (fault == Fault.STALE_CONNECTION) {
            peer.hangUp();
        }
    }

    private static SplittableRandom random(int number, int step) {
        return new SplittableRandom(SEED * 1_000_003 + number * 101L + step);
    }

    @Test
    void noPaymentIsProcessedTwice() {
        Set<Integer> neverSent = ConcurrentHashMap.newKeySet();
        Set<Integer> unkeyed = ConcurrentHashMap.newKeySet();

        client.withPool(8, "total=" + TOTAL.toMillis() + "ms")
                .withPropertyValues(
                        "http-util.retry.attempts=3",
                        "http-util.retry.delay=5ms",
                        "http-util.retry.attempt-timeout=150ms",
                        "http-util.retry.budget=2")
                .run(client.calls(caller -> {
                    warmUp(caller);
                    AtomicInteger next = new AtomicInteger();
                    Stream.generate(() -> OwnThread.start(() -> {
                                for (int number = next.getAndIncrement();
                                        number < CALLS;
                                        number = next.getAndIncrement()) {
                                    call(caller, number, unkeyed, neverSent);
                                }
                                return null;
                            }))
                            .limit(12)
                            .toList()
                            .forEach(CompletableFuture::join);
                }));

        assertThat(unkeyed)
                .allSatisfy(number -> assertThat(processed.getOrDefault(number, 0))
                        .as("%s", requests.get(number))
                        .isLessThan(2));
        assertThat(neverSent)
                .isNotEmpty()
                .allSatisfy(number -> assertThat(requests.get(number)).isNull());
        assertThat(processed.values()).as("those with a key are repeated").anyMatch(times -> times > 1);
    }

    private void call(Caller caller, int number, Set<Integer> unkeyed, Set<Integer> neverSent) {
        SplittableRandom random = random(number, 0);
        boolean hasKey = random.nextInt(3) == 0;
        URI uri = URI.create((random.nextInt(10) == 0 ? closed : faulty) + "?" + number);
        String body = random.nextBoolean() ? "pay" : null;
        // Some run out of time on their way out.
        Duration total = random.nextInt(5) == 0 ? Duration.ofNanos(random.nextLong(1, 3_000_000)) : TOTAL;
        if (!hasKey) {
            unkeyed.add(number);
        }
        Deadline latest = Deadline.after(total.plus(MARGIN));

        Throwable thrown = catchThrowable(() -> caller.send(
                HttpMethod.POST,
                uri,
                hasKey ? Map.of("Idempotency-Key", "k" + number) : Map.of(),
                body,
                HttpCalls.timeout(Timeout.ofTotal(total))));

        assertThat(latest.isExpired()).as("outlasted its total").isFalse();
        if (thrown != null && HttpCalls.neverSent(thrown)) {
            neverSent.add(number);
        }
    }
}
