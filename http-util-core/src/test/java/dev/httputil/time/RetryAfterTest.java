package dev.httputil.time;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetryAfterTest {
    private static final Instant NOW = Instant.parse("2031-03-05T06:07:00Z");

    @ParameterizedTest
    @CsvSource({"120,120", "' 0 ',0", "41.2,42", "41.000,41", "99999999999999999999999,2147483648"})
    void readsADelay(String value, long seconds) {
        RetryAfter retry = RetryAfter.parse(value);

        assertThat(retry.delay()).contains(Duration.ofSeconds(seconds));
        assertThat(retry.delayFrom(NOW)).hasSeconds(seconds);
        assertThat(retry.date()).isEmpty();
    }

    @Test
    void readsADate() {
        RetryAfter retry = RetryAfter.parse("Wed, 05 Mar 2031 06:07:08 GMT");

        assertThat(retry.delayFrom(NOW)).hasSeconds(8);
        assertThat(retry.delayFrom(NOW.plusSeconds(60))).isZero();
        assertThat(retry.delay()).isEmpty();
        assertThat(retry.date()).contains(NOW.plusSeconds(8));
        assertThat(retry).isEqualTo(RetryAfter.of(NOW.plusSeconds(8))).isNotEqualTo(RetryAfter.of(Duration.ZERO));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-8", "", "soon", "1e3", "1.2.3", "+5", "٣"})
    void refusesAnythingElse(String value) {
        assertThat(RetryAfter.tryParse(value)).isEmpty();
        assertRefused(() -> RetryAfter.parse(value), "Retry-After");
    }

    @Test
    void roundsADelayUp() {
        assertThat(RetryAfter.of(Duration.ofMillis(1))).hasToString("1");
        assertRefused(() -> RetryAfter.of(Duration.ofSeconds(-1)), "negative");
    }
}
