package dev.httputil.spring.client.reactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.CallFactory;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.mock.http.client.MockClientHttpRequest;
import org.springframework.mock.http.client.reactive.MockClientHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;

/** A timeout comes on a thread of its own. If it overtook {@code onSubscribe}, a fallback would wait for ever. */
class SignalOrderTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Attempt attempt = new CallFactory(
                    CallContext.ofClient(Timeout.ofTotal(Duration.ofMinutes(1))), timeout -> timeout)
            .begin(new MockClientHttpRequest(HttpMethod.GET, "http://127.0.0.1/"), Deadline.none())
            .nextAttempt(StockTimeouts.NONE);

    @Test
    void aFallbackRunsWhenAnAbortFailsTheBodyBeforeItsSubscription() {
        Publisher<DataBuffer> likeApache = subscriber -> {
            attempt.expire(Limit.TOTAL);
            subscriber.onError(new IOException("aborted"));
            subscriber.onSubscribe(Operators.emptySubscription());
        };
        var response = new MockClientHttpResponse(HttpStatus.OK) {
            @Override
            public Flux<DataBuffer> getBody() {
                return Flux.from(likeApache);
            }
        };

        String result = new GuardedReactiveResponse(response, attempt)
                .getBody()
                .map(buffer -> "body")
                .onErrorResume(failure -> Mono.just(failure.getClass().getSimpleName()))
                .blockLast(PATIENCE);

        assertThat(result).isEqualTo("CallTimeoutException");
    }

    @Test
    void aTimeoutWaitsForASlowSubscriberOfTheExchange() {
        List<String> signals = new CopyOnWriteArrayList<>();
        attempt.expire(Limit.TOTAL);

        new ExchangeGuard<>(Mono.never(), attempt, ExchangeGuard.Hooks.NONE)
                .doOnSubscribe(subscription -> {
                    LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
                    signals.add("subscribed");
                })
                .subscribe(response -> {}, failure -> signals.add("failed"));

        await().atMost(PATIENCE).until(() -> signals.size() == 2);
        assertThat(signals).containsExactly("subscribed", "failed");
    }
}
