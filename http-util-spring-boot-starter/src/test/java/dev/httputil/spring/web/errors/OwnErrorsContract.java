package dev.httputil.spring.web.errors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.web.errors.Server.Answer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;

/** What holds for our exceptions with the default scope, in an application whose mapper is a plain one of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class OwnErrorsContract {
    private static final String ORIGIN = "https://app.example";

    protected Server server;

    /** Has the stack's filter, interceptor and CORS mapping, and the routes {@code /conditional/{status}}. */
    protected abstract SpringApplicationBuilder application();

    @BeforeAll
    void start() {
        ApplicationContextInitializer<GenericApplicationContext> plainMapper =
                context -> context.registerBean(Server.firstPresent(
                        "tools.jackson.databind.json.JsonMapper", "com.fasterxml.jackson.databind.ObjectMapper"));
        server = new Server(application()
                .sources(NotesApi.class)
                .initializers(plainMapper)
                .properties(Server.withoutSecurity(), "spring.main.lazy-initialization=true")
                .run());
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/now/returned",
                "/now/thrown",
                "/now/local",
                "/later/returned",
                "/later/thrown",
                "/later/local",
                "/return/plain",
                "/return/object",
                "/return/entity",
                "/return/future"
            })
    void oneOfOursIsItsProblemHoweverItArrives(String path) {
        assertThat(server.get(path, "Accept: text/csv").problem(404))
                .containsEntry("detail", "No note")
                .containsEntry("traceId", "t1");
    }

    @Test
    void anEntityAddsItsErrorStatusAndHeaders() {
        Answer answer = server.get("/now/entity");

        assertThat(answer.problem(410)).containsEntry("detail", "No note");
        assertThat(answer.header("X-Kept")).isEqualTo("1");
    }

    @Test
    void insideAnotherObjectItShowsOnlyItsProblem() {
        assertThat(server.get("/nested").body())
                .isEqualTo(
                        "{'failures':[{'title':'Not Found','status':404,'detail':'No note'},{'status':504,'title':'Gateway Timeout'}]}"
                                .replace('\'', '"'));
    }

    @ParameterizedTest
    @CsvSource({"/now/rethrown, , 410", "/later/rethrown, , 410", "/now/broken, , 412", "/x, gone, 410"})
    void aHandlerThatRethrowsOrFailsRunsOnce(String path, String filter, int status) {
        NotesApi.Advice advice = server.context().getBean(NotesApi.Advice.class);
        advice.runs.set(0);

        assertThat(server.get(path, "X-Filter: " + filter).problem(status)).containsKey("detail");
        assertThat(advice.runs).hasValue(1);
    }

    @Test
    void aHandlerForOneMediaTypeTakesOnlyThat() {
        Answer csv = server.get("/now/negotiated", "Accept: text/*");

        assertThat(csv.body()).isEqualTo("as,csv");
        assertThat(csv.header("Content-Type")).startsWith("text/csv");
        assertThat(server.get("/now/negotiated", "Accept: application/json").problem(408))
                .containsEntry("detail", "Slow");
    }

    @Test
    void membersNeedNothingOfTheMapper() {
        String epoch = "1970-01-01T00:00:00Z";

        assertThat(server.get("/now/members").problem(409))
                .isEqualTo(Map.of(
                        "title",
                        "Conflict",
                        "status",
                        409,
                        "detail",
                        "Taken",
                        "instance",
                        "/now/members",
                        "noteId",
                        7,
                        "since",
                        epoch,
                        "stamps",
                        List.of(Map.of("at", epoch, "by", "Bearer <redacted>")),
                        "traceId",
                        "t1"));
    }

    @ParameterizedTest
    @CsvSource({"/notes/x, {\"text\":\"a\"}", "/notes/1, {}", "/notes/1, {", "/notes/1, ''"})
    void credentialsAreCheckedBeforeTheOtherParameters(String path, String json) {
        Answer anonymous = server.postJson(path, json);

        assertThat(anonymous.problem(401)).containsKey("detail");
        assertThat(anonymous.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"api\"");
        assertThat(server.postJson(path, json, "Authorization: Bearer t").status())
                .isEqualTo(400);
    }

    @Test
    void optionalCredentialsComeFirstOnlyIfMalformed() {
        assertThat(server.postJson("/drafts", "{}").status()).isEqualTo(400);
        assertThat(server.postJson("/drafts", "{}", "Authorization: Bearer a b").status())
                .isEqualTo(401);
        assertThat(server.postJson("/notes/1", "{'text':'a'}", "Authorization: Bearer t")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void credentialsThatTheApplicationResolvesAreNotChecked() {
        assertThat(server.postJson("/vouched", "{}").body()).isEqualTo("vouched");
    }

    @Test
    void aConstantsNameIsNoHeaderAndTheCheckLeavesTheModelAlone() {
        assertThat(server.get("/typed", "X-Type: PDF").problem(400)).containsKey("detail");
        assertThat(server.get("/typed", "X-Type: a/b").body()).isEqualTo("a/b by kit");
    }

    @Test
    void onlyA304KeepsTheValidators() {
        Answer missing = server.get("/conditional/404");

        assertThat(missing.problem(404)).containsKey("detail");
        assertThat(missing.header("ETag") + missing.header("Last-Modified")).isEmpty();
        assertThat(server.get("/conditional/304").header("ETag")).isEqualTo("\"v1\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Filter: forbidden", "X-Outermost: forbidden"})
    void aFiltersProblemHasTheCorsHeadersOfItsMapping(String filter) {
        Answer allowed = server.get("/nested", filter, "Origin: " + ORIGIN);
        Answer foreign = server.get("/nested", filter, "Origin: https://other.example");

        assertThat(allowed.problem(403)).isEqualTo(foreign.problem(403));
        assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo(ORIGIN);
        assertThat(allowed.header("Access-Control-Allow-Credentials")).isEqualTo("true");
        assertThat(allowed.header("Access-Control-Expose-Headers")).isEqualTo("Retry-After");
        assertThat(allowed.header("Vary")).containsOnlyOnce("Origin");
        assertThat(foreign.header("Access-Control-Allow-Origin")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"/now/bug, 500", "/nowhere, 404", "/drafts, 405"})
    void otherErrorsStayBoots(String path, int status) {
        Answer answer = server.get(path);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.header("Content-Type")).isEqualTo("application/json");
        assertThat(answer.body()).contains("\"timestamp\"");
    }
}
