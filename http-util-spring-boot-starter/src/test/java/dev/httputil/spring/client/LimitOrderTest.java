package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** On each transport, the more specific limit wins, and leaves the other calls as they were. */
class LimitOrderTest extends TransportContract {

    @Test
    void aCallOverridesItsHostWhichOverridesTheApplication() {
        URI byName = URI.create(dripping(12, 50).toString().replace("127.0.0.1", "localhost"));

        client.with("total=200ms")
                .withPropertyValues(
                        "http-util.hosts[LOCALHOST].timeout.total=60s",
                        "http-util.hosts[127.0.0.1].timeout.sock-read=60s")
                .run(client.calls(caller -> {
                    assertThat(caller.get(byName)).hasSize(12);
                    assertEndsBy(Limit.TOTAL, 200, () -> caller.get(silent));
                    assertEndsBy(
                            Limit.SOCK_READ, 50, () -> caller.get(silent, PATIENT.andThen(limit(Limit.SOCK_READ, 50))));
                    assertThat(caller.get(dripping(8, 50), limit(Limit.TOTAL, 0)))
                            .hasSize(8);
                }));
    }

    @Test
    void bootsReadTimeoutIsTheLastResort() {
        URI late = server.on(peer -> {
            Thread.sleep(950);
            peer.respond(200, "late");
        });

        client.with("total=60s")
                .withPropertyValues("spring.http.clients.read-timeout=800ms")
                .run(client.calls(caller -> {
                    assertThat(caller.get(late, PATIENT)).isEqualTo("late");
                    assertThat(caller.get(dripping(19, 50))).hasSize(19);
                    assertEndsBy(Limit.SOCK_READ, 800, () -> caller.get(silent));
                }));
    }

    @Test
    void withNothingConfiguredOnlyCallsWithAttributesChange() {
        client.with()
                .withPropertyValues("spring.http.clients.read-timeout=400ms")
                .run(client.calls(caller -> {
                    assertEndsBy(Limit.TOTAL, 100, () -> caller.get(silent, limit(Limit.TOTAL, 100)));
                    // On the connection that this call leaves in the pool, Boot's timeout must be back.
                    assertThat(caller.get(healthy, limit(Limit.SOCK_READ, 0))).isEqualTo("ok");
                    assertThatThrownBy(() -> caller.get(silent))
                            .matches(thrown -> CallTimeoutException.find(thrown).isEmpty());
                }));
    }
}
