package dev.httputil.spring.client.transport.jdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.client.transport.jdk.RedirectChain.ConnectTimer;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which exception the JDK's connect timer gives is a race, and the soak test has met each of these. */
class ConnectTimerTest {

    @Test
    void isRecognisedInEachOfItsForms() {
        assertThat(List.of(
                        new HttpConnectTimeoutException("HTTP connect timed out"),
                        new HttpTimeoutException("request timed out"),
                        new IOException("connection closed locally", new ConnectException("HTTP connect timed out"))))
                .allMatch(ConnectTimer::hasFired);
    }

    @Test
    void anotherFailureIsNoTimeout() {
        assertThat(List.of(new ConnectException("Connection refused"), new IOException("connection closed locally")))
                .noneMatch(ConnectTimer::hasFired);
    }
}
