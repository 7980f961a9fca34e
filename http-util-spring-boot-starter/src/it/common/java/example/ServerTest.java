package example;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

/** Runs against the project's own {@code CallingController}, which uses its stack's client. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "server.shutdown=immediate", "http-util.timeout.total=60s"})
class ServerTest {
    @Autowired
    ApplicationContext context;

    private HttpResponse<String> get(String path, String... headers) throws Exception {
        URI uri = URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path);
        HttpRequest.Builder request = HttpRequest.newBuilder(uri).version(HttpClient.Version.HTTP_1_1);
        return HttpClient.newHttpClient()
                .send(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void runsOnWhatTheBuildAskedFor() throws Exception {
        Object server = context.getClass().getMethod("getWebServer").invoke(context);

        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
        assertThat(server.getClass().getSimpleName()).containsIgnoringCase(System.getProperty("server"));
    }

    @Test
    void parameters() throws Exception {
        var reply = get(
                "/me",
                "Authorization",
                "bearer t0k",
                "Cookie",
                "ui={a: 1}",
                "X-Cache",
                "PUBLIC",
                "X-Cache",
                "max-age=1");

        assertThat(reply.body())
                .isEqualTo("[\"t0k\",\"Bearer <redacted>\",\"{a: 1}\",2,\"public, max-age=1\",{\"total\":\"PT1S\"}]");
        assertThat(reply.headers().allValues("Set-Cookie")).containsExactly("seen=1; Path=/");
        assertThat(get("/me").headers().allValues("WWW-Authenticate")).containsExactly("Bearer realm=\"api\"");
        assertThat(get("/me", "Authorization", "Bearer t", "X-Cache", "=").body())
                .contains("400", "Malformed X-Cache");
    }

    @Test
    void springsHeadersAreCopiedLineByLine() throws Exception {
        assertThat(get("/copy", "X-Tag", "a", "X-Tag", "b").body()).isEqualTo("[\"a\",\"b\"]");
    }

    @Test
    void problems() throws Exception {
        var reply = get("/status/404", "Accept", "huh");

        assertThat(reply.statusCode()).isEqualTo(404);
        assertThat(reply.headers().allValues("Content-Type")).containsExactly("application/problem+json");
        assertThat(reply.body()).contains("\"detail\":\"Why\"", "\"extra\":1").doesNotContain("properties");
        assertThat(get("/status/410").body()).isEqualTo("own");

        var filtered = get("/filtered");
        assertThat(filtered.statusCode()).isEqualTo(403);
        assertThat(filtered.headers().allValues("Content-Digest")).isEmpty();
    }

    @Test
    void calls() throws Exception {
        assertThat(get("/call/login").body()).isEqualTo("[sid=k7]");
        assertThat(get("/call/problem").statusCode()).isEqualTo(502);
        assertThat(get("/call/drip?total=0.5").statusCode()).isEqualTo(504);
    }
}
