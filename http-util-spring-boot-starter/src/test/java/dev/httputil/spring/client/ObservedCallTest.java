package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.timeout.Timeout.Limit;
import io.micrometer.common.KeyValue;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** What Spring's observation and our counters say of a call. The outside project {@code observed} has a scrape and real spans. */
class ObservedCallTest extends TransportContract {

    private final BlockingQueue<Observation.Context> stopped = new LinkedBlockingQueue<>();
    private final MeterRegistry meters = new SimpleMeterRegistry();

    private void observe(Client.Scenario scenario) {
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public void onStop(Observation.Context context) {
                stopped.add(context);
            }

            @Override
            public boolean supportsContext(Observation.Context context) {
                return true;
            }
        });
        client.with("total=60s").withBean(MeterRegistry.class, () -> meters).run(context -> {
            registry.observationConfig().observationFilter(context.getBean(ObservationFilter.class));
            scenario.run(
                    client.isReactive()
                            ? new Caller.Reactive(context.getBean(WebClient.Builder.class)
                                    .observationRegistry(registry)
                                    .build())
                            : new Caller.Blocking(context.getBean(RestClient.Builder.class)
                                    .observationRegistry(registry)
                                    .build()));
        });
    }

    private Map<String, String> next() throws InterruptedException {
        Observation.Context context = stopped.poll(MARGIN.toSeconds(), TimeUnit.SECONDS);
        return context.getAllKeyValues().and("error", "" + (context.getError() != null)).stream()
                .collect(Collectors.toMap(KeyValue::getKey, KeyValue::getValue));
    }

    @Test
    void aFailureInTheBodyIsAnErrorWithItsFacts() {
        URI stalling = server.on(
                peer -> peer.begin(200, "Content-Length: 30").write("half").fallSilent());
        URI large =
                server.on(peer -> peer.begin(200, "Transfer-Encoding: chunked").write("2\r\nok\r\n0\r\n\r\n"));

        observe(caller -> {
            warmUp(caller);
            assertThat(next())
                    .contains(entry("outcome", "SUCCESS"), entry("error", "false"), entry("http-util.attempts", "1"));

            assertEndsBy(Limit.SOCK_READ, 400, () -> caller.get(stalling, limit(Limit.SOCK_READ, 400)));
            assertThat(next())
                    .contains(
                            entry("outcome", "UNKNOWN"),
                            entry("error", "true"),
                            entry("http-util.failure", "timeout"),
                            entry("http-util.waiting-for", "body"),
                            entry("http-util.setting", "HttpCalls.timeout"));

            assertThatThrownBy(() -> caller.get(large, HttpCalls.maxResponseSize(DataSize.ofBytes(1))));
            assertThat(next())
                    .contains(
                            entry("error", "true"),
                            entry("http-util.failure", "too-large"),
                            entry("http-util.setting", "HttpCalls.maxResponseSize"));

            assertThat(meters.get("http.client.timeouts")
                            .tags("client.name", "127.0.0.1")
                            .counter()
                            .count())
                    .isOne();
            assertThat(meters.get("http.client.failures")
                            .tags("client.name", "127.0.0.1", "waiting.for", "body")
                            .counters())
                    .extracting(counter -> counter.getId().getTag("reason") + " " + counter.count())
                    .containsExactlyInAnyOrder("timeout 1.0", "too-large 1.0");
        });
    }

    @Test
    void aBodyThatIsLeftUnreadOrGivenUpHoldsNoObservationOpen() {
        URI endless = dripping(99_999, 20);

        observe(caller -> {
            Callable<Long> unread = caller.leaveUnread(healthy);
            assertThat(next()).contains(entry("outcome", "SUCCESS"));
            assertThat(unread.call()).isEqualTo(2);

            assertThat(caller.status(endless)).isEqualTo(200);
            assertThat(next()).contains(entry("error", "false"));
        });
    }
}
