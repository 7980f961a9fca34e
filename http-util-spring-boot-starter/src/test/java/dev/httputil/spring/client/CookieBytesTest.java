package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import java.net.URI;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CookieBytesTest extends CallFixture {

    /** Two transports write a question mark for some bytes. Spring's other connectors refuse such a response. */
    @ParameterizedTest
    @CsvSource({
        "JDK, 6e3d3f3f3f3f3f",
        "HTTP_COMPONENTS, 6e3de63fa5c3a9",
        "JETTY, 6e3de698a5c3a9",
        "REACTOR, 6e3de698a5c3a9",
        "WEB_CLIENT, 6e3de698a5c3a9"
    })
    void bytesBeyondAsciiGoBackAsTheyCame(Client client, String sent) {
        CookieJar jar = CookieJar.create();
        String utf8 = new String("春é".getBytes(UTF_8), ISO_8859_1);
        URI login = server.on(peer -> peer.respond(200, "in", "Set-Cookie: n=" + utf8));
        URI check = server.on(peer -> peer.respond(
                200, HexFormat.of().formatHex(peer.values("Cookie").get(0).getBytes(ISO_8859_1))));

        client.with().run(client.calls(caller -> {
            caller.get(login, HttpCalls.cookies(jar));
            assertThat(jar.output(login)).isEqualTo("n=" + utf8);
            assertThat(caller.get(check, HttpCalls.cookies(jar))).isEqualTo(sent);
        }));
    }
}
