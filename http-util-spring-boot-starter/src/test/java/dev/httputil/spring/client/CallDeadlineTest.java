package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;

/** A deadline shortens a call's total, and goes on to the hosts that are to get it. */
class CallDeadlineTest extends TransportContract {
    private final URI echo =
            server.on(peer -> peer.respond(200, "[" + String.join(",", peer.values("Expect-Within")) + "]"));

    private static Consumer<Map<String, Object>> within(long millis) {
        return HttpCalls.deadline(Deadline.after(Duration.ofMillis(millis)));
    }

    private static double seconds(String echoed) {
        assertThat(echoed).matches("\\[\\d+\\.\\d{3}]");
        return Double.parseDouble(echoed.substring(1, echoed.length() - 1));
    }

    @Test
    void theEarlierOfDeadlineAndTotalEndsACall() {
        client.with("total=0").run(client.calls(caller -> {
            Deadline deadline = Deadline.after(Duration.ofMillis(300));
            Throwable thrown = catchThrowable(() -> caller.get(silent, HttpCalls.deadline(deadline)));

            assertThat(deadline.isExpired()).isTrue();
            assertThat(CallTimeoutException.find(thrown).orElseThrow())
                    .hasMessageContaining("exceeded its deadline")
                    .returns(Limit.TOTAL, CallTimeoutException::limit);
            assertEndsBy(
                    Limit.TOTAL, 100, () -> caller.get(silent, within(60_000).andThen(limit(Limit.TOTAL, 100))));
        }));
    }

    @Test
    void aCallAfterItsDeadlineIsNotSent() {
        client.with()
                .run(client.calls(caller -> assertThat(sourceOf(catchThrowable(() -> caller.get(healthy, within(0)))))
                        .isEqualTo("deadline")));
        assertThat(server.acceptedConnections()).isZero();
    }

    @Test
    void theTimeLeftIsSentAsOneToEnforce() {
        URI enforced = server.on(
                peer -> peer.respond(200, peer.values("Expect-Within-Enforced").toString()));

        client.with("total=60s")
                .withPropertyValues("http-util.hosts[127.0.0.1].send-deadline=true")
                .run(client.calls(caller -> assertThat(caller.send(
                                        HttpMethod.GET,
                                        enforced,
                                        Map.of("Expect-Within-Enforced", "false"),
                                        null,
                                        Caller.NO_ATTRIBUTES)
                                .getBody())
                        .isEqualTo("[true]")));
    }

    @Test
    void theTimeLeftGoesOnlyToTheHostThatIsToGetIt() {
        URI otherHost = URI.create("http://localhost:" + echo.getPort() + echo.getPath());
        URI leaves = server.on(peer -> peer.respond(302, "", "Location: " + otherHost));
        URI staysAfterAWhile = server.on(peer -> {
            Thread.sleep(200);
            peer.respond(302, "", "Location: " + echo);
        });

        client.with("total=0")
                .withPropertyValues("http-util.hosts[127.0.0.1].send-deadline=true")
                .run(client.calls(caller -> {
                    assertThat(caller.get(echo)).isEqualTo("[]");
                    assertThat(seconds(caller.get(echo, within(60_000)))).isBetween(40.0, 60.0);
                    assertThat(seconds(caller.get(echo, within(60_000).andThen(limit(Limit.TOTAL, 30_000)))))
                            .isBetween(10.0, 30.0);
                    assertThat(seconds(caller.send(
                                            HttpMethod.GET,
                                            staysAfterAWhile,
                                            Map.of("Expect-Within", "99"),
                                            null,
                                            within(60_000))
                                    .getBody()))
                            .isBetween(40.0, 59.8);
                    assertThat(caller.get(otherHost, within(60_000))).isEqualTo("[]");
                    assertThat(caller.get(leaves, within(60_000))).isEqualTo("[]");
                }));
    }
}
