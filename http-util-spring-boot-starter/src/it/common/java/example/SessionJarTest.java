package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;

/** Has the properties of {@link ServerTest}, and so shares its application. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "server.shutdown=immediate", "http-util.timeout.total=15s"})
class SessionJarTest {
    private final CookieJar browser = CookieJar.create();

    @Value("${local.server.port}")
    int port;

    private String get(String path) throws Exception {
        URI uri = URI.create("http://127.0.0.1:" + port + "/session-jar" + path);
        // Even without the starter, a connection to Netty that is reused after an empty response may stall.
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .cookieHandler(browser.asCookieHandler())
                .build();
        return client.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @Test
    void theFirstChangeStartsTheSessionFromAnyThread() throws Exception {
        assertThat(get("")).isEqualTo("CookieJar[]");
        assertThat(browser).isEmpty();

        get("/later/a");
        get("/now/b");

        assertThat(get("")).isEqualTo("CookieJar[a, b]");
        assertThat(browser).map(Cookie::name).singleElement().asString().contains("SESSION");
    }
}
