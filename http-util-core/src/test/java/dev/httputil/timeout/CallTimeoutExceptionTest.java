package dev.httputil.timeout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CallTimeoutExceptionTest {

    @Test
    void aSourceLeavesTheMessageAsItIs() {
        var plain = new CallTimeoutException(Limit.SOCK_READ, Duration.ofSeconds(2), "a.test");
        var sourced = new CallTimeoutException(Limit.SOCK_READ, Duration.ofSeconds(2), "a.test", "Timeout bean");

        assertThat(plain.source()).isEmpty();
        assertThat(sourced.source()).hasValue("Timeout bean");
        assertThat(sourced.getMessage())
                .isEqualTo(plain.getMessage())
                .isEqualTo("Call to a.test exceeded its sock-read timeout of 2s");
    }

    @Test
    void aDeadlineIsNamedWithTheTimeThatItLeft() {
        assertThat(new CallTimeoutException(Limit.TOTAL, Duration.ofNanos(1_523_456_789), "a.test", "deadline"))
                .hasMessage("Call to a.test exceeded its deadline, which left it 1523ms");
    }
}
