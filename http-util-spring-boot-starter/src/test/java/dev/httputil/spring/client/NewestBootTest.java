package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.cookie.CookieJar;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.InetAddressFilter;

/** What older versions of Boot do not have. */
class NewestBootTest extends TransportContract {
    @Test
    void bootsAddressFilterHolds() {
        client.with("total=60s")
                .withBean(InetAddressFilter.class, () -> address -> false)
                .run(client.calls(caller -> assertThatThrownBy(
                                () -> caller.get(healthy, HttpCalls.cookies(CookieJar.create())))
                        .hasStackTraceContaining("FilteredHostException")));
        assertThat(server.acceptedConnections()).isZero();
    }
}
