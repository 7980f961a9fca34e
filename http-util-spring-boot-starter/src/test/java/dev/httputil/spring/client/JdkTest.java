package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.CookieJar;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;

/** What only the JDK's client does. */
class JdkTest extends CallFixture {

    @Test
    void theCookieOfAChallengeThatAnAuthenticatorAnswersIsLost() {
        URI guarded = server.on(peer -> {
            if (peer.values("Authorization").isEmpty()) {
                peer.respond(401, "", "WWW-Authenticate: Basic realm=\"r\"", "Set-Cookie: tries=1");
            } else {
                peer.respond(200, peer.values("Cookie").toString(), "Set-Cookie: sid=A");
            }
        });
        Authenticator authenticator = new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("a", "b".toCharArray());
            }
        };
        CookieJar jar = CookieJar.create();
        jar.store(guarded, "mine=1");

        Client.JDK
                .withBuilder(ClientHttpRequestFactoryBuilder.jdk()
                        .withHttpClientCustomizer(client -> client.authenticator(authenticator)))
                .run(Client.JDK.calls(caller ->
                        assertThat(caller.get(guarded, HttpCalls.cookies(jar))).isEqualTo("[mine=1]")));
        assertThat(jar.output(guarded)).isEqualTo("mine=1; sid=A");
    }
}
