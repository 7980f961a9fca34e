package dev.httputil.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.bean.override.convention.TestBean;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class NotesApplicationTest {
    private static final AtomicReference<Instant> NOW = new AtomicReference<>(Instant.parse("2030-01-01T00:00:00Z"));

    private final HttpClient client = HttpClient.newHttpClient();

    @LocalServerPort
    int port;

    @TestBean
    Clock clock;

    static Clock clock() {
        return ((InstantSource) NOW::get).withZone(ZoneOffset.UTC);
    }

    private HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json");
        return client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private String logIn(String user) throws Exception {
        String body = send(
                        "POST",
                        "/login",
                        "",
                        "Authorization",
                        BasicAuth.of(user, user + "-password").encode())
                .body();
        return "Bearer " + JsonMapper.shared().readTree(body).get("token").asString();
    }

    private HttpResponse<String> write(String token, String title) throws Exception {
        return send("POST", "/notes", "{\"title\":\"" + title + "\",\"text\":\"Oat\"}", "Authorization", token);
    }

    /** Loading classes must not use up a limit. */
    private void warmUp() throws Exception {
        send("GET", "/offers?shops=1", "");
    }

    @Test
    void onlyAnUnexpiredTokenOfARealLoginGetsIn() throws Exception {
        String token = logIn("guest");

        assertThat(logIn("guest")).isNotEqualTo(token);
        assertThat(send("GET", "/notes", "", "Authorization", token).statusCode())
                .isEqualTo(200);
        assertThat(send("GET", "/notes", "", "Authorization", "Bearer made-up").statusCode())
                .isEqualTo(401);
        assertThat(send(
                                "POST",
                                "/login",
                                "",
                                "Authorization",
                                BasicAuth.of("demo", "guest-password").encode())
                        .statusCode())
                .isEqualTo(401);
        NOW.updateAndGet(now -> now.plus(Sessions.LIFETIME));
        assertThat(send("GET", "/notes", "", "Authorization", token).statusCode())
                .isEqualTo(401);
    }

    @Test
    void notesAreWrittenReadAndRefused() throws Exception {
        String token = logIn("demo");

        assertThat(write(token, "Milk").headers().firstValue("Location")).contains("/notes/1");
        assertThat(send("GET", "/notes/1", "", "Authorization", token).body()).contains("\"title\":\"Milk\"");
        assertThat(send("GET", "/notes/1", "", "Authorization", token, "Accept", "text/*")
                        .body())
                .isEqualTo("Milk\n\nOat\n");
        assertThat(send("GET", "/notes/1", "", "Authorization", token, "Accept", "text/csv")
                        .statusCode())
                .isEqualTo(406);
        assertThat(send("GET", "/notes/1", "", "Authorization", logIn("guest")).statusCode())
                .isEqualTo(404);
        assertThat(write(token, "Milk").body()).contains("\"status\":409", "\"noteId\":1");
        assertThat(write(token, " ").statusCode()).isEqualTo(422);
        assertThat(send("POST", "/notes", "{", "Authorization", token).body()).contains("\"status\":400");
        assertThat(send("GET", "/notes/x", "", "Authorization", token).body()).contains("\"status\":400");

        write(token, "Two");
        write(token, "Three");
        assertThat(write(token, "Four").headers().firstValue("Retry-After")).contains("60");
        NOW.updateAndGet(now -> now.plusSeconds(60));
        assertThat(write(token, "Four").statusCode()).isEqualTo(201);
    }

    @Test
    void theThemeIsSetReadAndRemoved() throws Exception {
        assertThat(send("PUT", "/theme/dark", "").headers().allValues("Set-Cookie"))
                .containsExactly("theme=dark; Path=/; Max-Age=31536000; HttpOnly; SameSite=Lax");
        assertThat(send("GET", "/theme", "", "Cookie", "ui={\"a\": 1}; theme=dark")
                        .body())
                .isEqualTo("{\"theme\":\"dark\"}");
        assertThat(send("DELETE", "/theme", "").headers().firstValue("Set-Cookie"))
                .get()
                .asString()
                .contains("theme=;", "Max-Age=0");
        assertThat(send("PUT", "/theme/pink", "").statusCode()).isEqualTo(400);
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT) // it only waits
    void theSlowReportIsA504() throws Exception {
        warmUp();

        assertThat(send("GET", "/report", "").statusCode()).isEqualTo(504);
    }

    @Test
    void eachShopIsToldWhatIsLeftOfTheOneDeadline() throws Exception {
        warmUp();

        JsonNode offers =
                JsonMapper.shared().readTree(send("GET", "/offers?shops=2", "").body());

        long first = offers.at("/0/millisLeft").asLong();
        assertThat(first).isLessThanOrEqualTo(3000);
        assertThat(offers.at("/1/millisLeft").asLong()).isPositive().isLessThan(first);
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT) // it only waits
    void tooManyShopsForTheDeadlineAreA504() throws Exception {
        warmUp();

        assertThat(send("GET", "/offers?shops=20", "").statusCode()).isEqualTo(504);
        assertThat(send("GET", "/offers", "", "Expect-Within", "0.5").statusCode())
                .isEqualTo(504);
    }

    @Test
    void aFlakyServiceIsAskedAgainAndAPaymentIsChargedOnce() throws Exception {
        assertThat(send("GET", "/rate", "").body()).isEqualTo("{\"cents\":109,\"requests\":3}");
        assertThat(send("POST", "/checkout?cents=250", "").body())
                .isEqualTo("{\"cents\":250,\"requests\":3,\"charges\":1}");
    }

    @Test
    void invalidInputSaysWhereItIs() throws Exception {
        assertThat(send("GET", "/offers?shops=99", "").body()).contains("\"status\":400", "\"parameter\":\"shops\"");
        assertThat(send("POST", "/notes", "{\"title\":[]}", "Authorization", logIn("demo"))
                        .body())
                .contains("\"status\":400", "\"pointer\":\"#/title\"");
        assertThat(send("GET", "/nowhere", "").headers().firstValue("Content-Type"))
                .contains("application/problem+json");
    }

    @Test
    void everyRouteIsInANamedGroup() throws Exception {
        JsonNode api =
                JsonMapper.shared().readTree(send("GET", "/v3/api-docs", "").body());

        assertThat(api.at("/info/description").asString()).contains("demo-password");
        assertThat(api.get("paths").findValues("tags").stream()
                        .map(tags -> tags.get(0).asString()))
                .containsOnly("Login", "Notes", "Theme", "Timeouts", "Deadlines");
    }

    @Test
    void theRootLeadsToSwaggerUi() throws Exception {
        String page = send("GET", "/", "").headers().firstValue("Location").orElseThrow();

        assertThat(send("GET", URI.create(page).getPath(), "").body()).contains("swagger-ui");
    }
}
