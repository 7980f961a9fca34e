package dev.httputil.timeout;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TimeoutTest {
    private static Duration seconds(int seconds) {
        return Duration.ofSeconds(seconds);
    }

    @Test
    void holdsFourOptionalLimits() {
        Timeout timeout = Timeout.builder()
                .total(seconds(60))
                .connect(seconds(5))
                .sockConnect(seconds(3))
                .sockRead(Duration.ofMillis(1500))
                .build();

        assertThat(timeout).hasToString("Timeout[total=60s, connect=5s, sock-connect=3s, sock-read=1500ms]");
        assertThat(timeout.total()).contains(seconds(60));
        assertThat(timeout.connect()).contains(seconds(5));
        assertThat(timeout.sockConnect()).contains(seconds(3));
        assertThat(timeout.sockRead()).contains(Duration.ofMillis(1500));
        assertThat(Timeout.unset().total()).isEmpty();
    }

    @Test
    void withLeavesTheOriginalAlone() {
        Timeout original = Timeout.ofTotal(seconds(30));
        Timeout changed = original.withTotal(seconds(1))
                .withConnect(seconds(2))
                .withSockConnect(seconds(3))
                .withSockRead(seconds(4));

        assertThat(changed)
                .hasToString("Timeout[total=1s, connect=2s, sock-connect=3s, sock-read=4s]")
                .isNotEqualTo(original);
        assertThat(original).isEqualTo(Timeout.ofTotal(seconds(30))).hasSameHashCodeAs(Timeout.ofTotal(seconds(30)));
    }

    @Test
    void zeroOverridesAFallbackAndAbsenceDoesNot() {
        Timeout fallback = Timeout.ofTotal(seconds(10)).withConnect(seconds(2));

        assertThat(Timeout.ofTotal(Duration.ZERO).orElse(fallback)).hasToString("Timeout[total=0s, connect=2s]");
        assertThat(fallback.total()).contains(seconds(10));
    }

    @Test
    void refusesNegativeLimits() {
        assertRefused(() -> Timeout.ofTotal(seconds(-1)), "total", "negative");
        assertRefused(() -> Timeout.unset().withSockRead(Duration.ofNanos(-1)), "sock-read");
        assertRefused(() -> Timeout.normalize(-0.5));
        assertRefused(() -> Timeout.normalize(Double.NaN));
    }

    @Test
    void normalizesSecondsDurationsAndOtherTypes() {
        record Custom(
                Optional<Duration> total,
                Optional<Duration> connect,
                Optional<Duration> sockConnect,
                Optional<Duration> sockRead)
                implements TimeoutSource {}
        Timeout existing = Timeout.ofTotal(seconds(30));

        assertThat(Timeout.normalize(30)).isEqualTo(existing);
        assertThat(Timeout.normalize(seconds(30))).isEqualTo(existing);
        assertThat(Timeout.normalize(existing)).isSameAs(existing);
        assertThat(Timeout.normalize(30.5).total()).contains(Duration.ofMillis(30_500));
        assertThat(Timeout.normalize(0).total()).contains(Duration.ZERO);
        assertThat(Timeout.normalize(1e-12).total()).contains(Duration.ofNanos(1));
        assertThat(Timeout.normalize(new Custom(
                        Optional.of(seconds(30)),
                        Optional.of(seconds(5)),
                        Optional.of(seconds(1)),
                        Optional.of(seconds(9)))))
                .hasToString("Timeout[total=30s, connect=5s, sock-connect=1s, sock-read=9s]");
    }

    @Test
    void theExceptionNamesLimitValueAndHostAndIsFoundAmongCauses() {
        CallTimeoutException timeout = new CallTimeoutException(Timeout.Limit.SOCK_READ, seconds(1), "api.example.com");

        assertThat(timeout).hasMessage("Call to api.example.com exceeded its sock-read timeout of 1s");
        assertThat(List.of(timeout.limit(), timeout.value(), timeout.host()))
                .isEqualTo(List.of(Timeout.Limit.SOCK_READ, seconds(1), "api.example.com"));
        assertThat(CallTimeoutException.find(new RuntimeException(new IOException(timeout))))
                .containsSame(timeout);
    }

    @Test
    void findSurvivesACycleOfCauses() {
        Exception first = new Exception();
        first.initCause(new Exception(first));

        assertThat(CallTimeoutException.find(first)).isEmpty();
    }
}
