package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Mono;

/** A WebClient's body under a consumer that takes its time. */
class ReactiveBodyTest extends CallFixture {

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "WEB_CLIENT.*")
    void totalEndsABodyAheadOfItsQueuedBuffers(Client client) {
        URI large = sending(20);

        client.with("total=600ms").run(context -> {
            warmUp(client.callerOf(context));
            AtomicInteger consumed = new AtomicInteger();
            var slow = context.getBean(WebClient.Builder.class)
                    .build()
                    .get()
                    .uri(large)
                    .retrieve()
                    .bodyToFlux(byte[].class)
                    .concatMap(
                            buffer -> Mono.delay(Duration.ofMillis(400)).doOnNext(done -> consumed.incrementAndGet()));

            assertEndsBy(Limit.TOTAL, 600, () -> slow.blockLast(MARGIN));
            assertThat(consumed).hasValueLessThan(5);
            assertServerSeesClose();
        });
    }

    @Test
    void aSmallBodyThatHasArrivedCanBeReadLate() {
        Client.WEB_CLIENT
                .with("total=60s")
                .withPropertyValues("spring.http.clients.read-timeout=1s")
                .run(Client.WEB_CLIENT.calls(caller -> {
                    warmUp(caller);
                    Callable<Long> readLate = caller.leaveUnread(healthy);
                    Thread.sleep(1300);
                    assertThat(readLate.call()).isEqualTo(2);
                }));
    }
}
