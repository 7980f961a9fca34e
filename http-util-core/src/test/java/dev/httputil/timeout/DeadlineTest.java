package dev.httputil.timeout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineTest {
    private final Deadline inAnHour = Deadline.after(Duration.ofHours(1));

    @Test
    void theTimeRunsDown() throws InterruptedException {
        Deadline soon = Deadline.after(Duration.ofMillis(5));
        Thread.sleep(20);

        assertThat(inAnHour.remaining().orElseThrow())
                .isBetween(Duration.ofMinutes(55), Duration.ofHours(1).minusMillis(15));
        assertThat(inAnHour.isExpired()).isFalse();
        assertThat(soon.remaining()).contains(Duration.ZERO);
        assertThat(soon.isExpired()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -1, Long.MIN_VALUE})
    void noTimeHasPassedAlready(long seconds) {
        Deadline deadline = Deadline.after(Duration.ofSeconds(seconds));

        assertThat(deadline.isExpired()).isTrue();
        assertThat(deadline.remaining()).contains(Duration.ZERO);
    }

    @Test
    void noneNeverPasses() {
        assertThat(Deadline.none().remaining()).isEmpty();
        assertThat(Deadline.none().isExpired()).isFalse();
    }

    @Test
    void theEarlierOfTwoIsTheSameInEitherOrder() {
        Deadline[] inOrder = {
            Deadline.after(Duration.ZERO), inAnHour, Deadline.after(ChronoUnit.FOREVER.getDuration()), Deadline.none()
        };

        for (int i = 0; i < inOrder.length; i++) {
            for (int j = 0; j < inOrder.length; j++) {
                assertThat(inOrder[i].earlier(inOrder[j])).isSameAs(inOrder[Math.min(i, j)]);
                assertThat(inOrder[i].equals(inOrder[j])).isEqualTo(i == j);
            }
        }
    }

    @Test
    void printsWhatIsLeft() {
        assertThat(inAnHour.toString()).matches("Deadline\\[in 3\\d{6}ms]");
        assertThat(Deadline.after(Duration.ZERO)).hasToString("Deadline[expired]");
        assertThat(Deadline.none()).hasToString("Deadline[none]");
    }
}
