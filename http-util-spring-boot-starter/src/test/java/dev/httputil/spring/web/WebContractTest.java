package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.auth.BasicAuth;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** The same raw requests to MVC on Tomcat and to WebFlux on Netty. */
@ParameterizedClass
@EnumSource(
        value = WebApplicationType.class,
        names = {"SERVLET", "REACTIVE"})
@ExtendWith(OutputCaptureExtension.class)
class WebContractTest {
    private static final String BASIC = "Basic realm=\"test\", charset=\"UTF-8\"";
    private static final String BEARER = "Bearer realm=\"test\"";
    private static final String INVALID_TOKEN = BEARER + ", error=\"invalid_token\"";

    private static ConfigurableApplicationContext application;

    @Parameter
    WebApplicationType stack;

    @BeforeParameterizedClassInvocation
    static void start(WebApplicationType stack) {
        application = Applications.start(
                stack,
                ContractApplication.SOURCES,
                "http-util.auth.realm=test",
                "spring.mvc.problemdetails.enabled=true",
                "spring.webflux.problemdetails.enabled=true",
                "logging.level.org.springframework.web.method=debug",
                "logging.level.org.springframework.web.servlet.mvc.method=debug",
                "logging.level.org.springframework.web.reactive.result=debug");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    private static Reply get(String path, String... headers) {
        return Reply.to(Applications.port(application), "GET " + path, headers);
    }

    private static void assertChallenged(Reply reply, String challenge) {
        assertThat(reply.problem(401)).isNotEmpty();
        assertThat(reply.header("WWW-Authenticate")).containsExactly(challenge);
    }

    @ParameterizedTest
    @CsvSource({
        "/bearer, bEARER   t0k, t0k",
        "/bearer, Bearer key:Zm9v, key:Zm9v",
        "/bearer, Bearer Zm8=, Zm8=",
        "/basic, Basic a2l0OsOp, kit/é",
        "/basic, Basic a2l0Ouk=, kit/é",
        "/basic, Basic a2l0OmE6Yg==, kit/a:b",
        "/basic, Basic a2l0OmE6Yg, kit/a:b",
        "/optional, Bearer t, t-",
        "/optional, Basic a2l0Ouk=, -kit",
        "/optional, Digest x=y, --"
    })
    void readsCredentials(String path, String authorization, String expected) {
        assertThat(get(path, "Authorization: " + authorization).body()).isEqualTo(expected);
    }

    @Test
    void missingCredentialsGetTheSchemesChallengeWithoutAnErrorCode() {
        assertChallenged(get("/bearer?token=abc&auth=abc&access_token=abc"), BEARER);
        assertChallenged(get("/bearer", "Authorization: Basic a2l0Ouk="), BEARER);
        assertChallenged(get("/basic?login=a&password=b"), BASIC);
        assertChallenged(get("/basic", "Authorization: Bearer t"), BASIC);
        assertThat(get("/optional").body()).isEqualTo("--");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Basic %%%s3cret", "Basic a2l0", "Basic", "Bearer s3cret x", "Bearer s3creté", "Bearer"})
    void malformedCredentialsAre401EvenIfOptional(String authorization, CapturedOutput log) {
        boolean basic = authorization.startsWith("Basic");
        for (String path : List.of(basic ? "/basic" : "/bearer", "/optional")) {
            Reply reply = get(path, "Authorization: " + authorization);

            assertChallenged(reply, basic ? BASIC : INVALID_TOKEN);
            assertThat(reply + log.getAll()).doesNotContain("s3cret");
        }
    }

    @Test
    void credentialsAreNeverBoundFromTheQuery(CapturedOutput log) {
        String unbound =
                "Search[text=a, plain=null, optional=Optional.empty, marked=null, basic=Optional.empty] null null";

        assertThat(get("/object?text=a&plain=t&optional=t&auth=t&query=t").body())
                .isEqualTo(unbound);
        assertThat(get("/object?text=a&marked=Bearer+t&basic=Basic+a2l0Ouk%3D").body())
                .isEqualTo(unbound);
        assertThat(get("/object?text=a&plain=s3cret+x&plain=t").body()).isEqualTo(unbound);
        assertThat(get("/object?plain.token=t").body()).doesNotContain("Bearer");
        assertThat(get("/header-credentials", "Authorization: Bearer t").body()).isEqualTo("t");
        assertThat(get("/header-credentials").body()).isEqualTo("-");
        assertThat(log).doesNotContain("s3cret");
    }

    @Test
    void aListOfCredentialsIsRefusedWithItsCause(CapturedOutput log) {
        Reply reply = get("/credentials-list", "Authorization: Bearer s3cret");

        assertThat(reply.problem(500)).contains("list or array");
        assertThat(reply + log.getAll()).doesNotContain("s3cret");
    }

    @Test
    void twoAuthorizationLinesAre400() {
        for (String path : List.of("/bearer", "/optional")) {
            assertThat(get(path, "Authorization: Bearer a", "authorization: Bearer a")
                            .problem(400))
                    .contains("2 Authorization");
        }
    }

    @Test
    void a401WithoutAChallengeGetsThatOfTheHandlersParameter() {
        assertChallenged(get("/bearer", "Authorization: Bearer revoked"), INVALID_TOKEN);
        assertChallenged(
                get("/basic", "Authorization: " + BasicAuth.of("kit", "wrong").encode()), BASIC);
        assertChallenged(get("/basic-in-header"), BASIC);
        assertChallenged(get("/intercepted"), BASIC);
        assertChallenged(get("/status/401"), BEARER);
        assertChallenged(get("/status/401", "Authorization: Basic a2l0Ouk="), BASIC);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
                    ui={"a":1,"b":"x y"}; sid=k7    ~ ui>{"a":1,"b":"x y"}|sid>k7
                    box=w:3 h:4; lone; =x; sid=k7   ~ box>w:3 h:4|sid>k7
                    t=a; t=bbb                      ~ t>a|t>bbb
                    n=100%; b=q+r=                  ~ n>100%|b>q+r=
                    $Version=1; sid=k7              ~ $Version>1|sid>k7
                    utf8=Ã©; latin=é                ~ utf8>é|latin>é
                    """)
    void readsCookiesFromTheRawLines(String cookie, String expected) {
        assertThat(get("/cookies", "Cookie: " + cookie, "cookie: last=1").body())
                .isEqualTo(expected + "|last>1");
    }

    @Test
    void changesToTheJarAreSetCookieLines() {
        Reply reply = get("/change", "Cookie: __Host-s=1; b=2");

        assertThat(reply.body()).isEqualTo("CookieJar[b, a]");
        assertThat(reply.header("Set-Cookie"))
                .containsExactly(
                        "a=1; Path=/; HttpOnly",
                        "__Host-s=; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Max-Age=0; Secure");
        assertThat(get("/change-and-fail").header("Set-Cookie")).containsExactly("a=1; Path=/", "b=2");
        assertThat(get("/change-and-set").header("Set-Cookie")).containsExactly("a=1; Path=/", "b=2", "c=3");
        assertThat(get("/cookies").header("Set-Cookie")).isEmpty();
    }

    @Test
    void theJarsLinesOutliveAnErrorInTheirOrder() {
        assertThat(get("/change-twice-and-fail/403").header("Set-Cookie"))
                .containsExactly("a=1; Path=/", "a=2; Path=/", "a=1; Path=/");
        assertThat(get("/change-twice-and-fail/408").header("Set-Cookie"))
                .containsExactly("a=1; Path=/", "a=2; Path=/", "a=1; Path=/", "b=2", "c=3");
    }

    @Test
    void aChangeAfterCommitIsAnError() {
        assertThat(get("/too-late").body())
                .contains("IllegalStateException", "committed")
                .doesNotContain("s3cret");
    }

    @Test
    void headersHaveEveryLineOnce() {
        assertThat(get("/headers", "X-Many: 1", "x-many: 2, 3", "Authorization: Bearer s")
                        .body())
                .isEqualTo("[1, 2, 3] <redacted>");
    }

    @Test
    void convertsRequestHeaders() {
        Reply reply = get(
                "/converted",
                "Cache-Control: Max-Age=5",
                "Cache-Control: no-store",
                "Proxy-Authorization: Basic a2l0Ouk=",
                "Method: put");

        assertThat(reply.body()).isEqualTo("max-age=5, no-store é a/b PUT");
        assertThat(get("/converted", "X-Type: Text/CSV; a=\"1,2\"").body())
                .isEqualTo("null null text/csv;a=\"1,2\" null");
    }

    @ParameterizedTest
    @CsvSource({"Cache-Control, max-age=soon", "Proxy-Authorization, Basic s3cret!", "X-Type, s3cret", "method, a b"})
    void aMalformedHeaderIsA400ThatNamesIt(String name, String value, CapturedOutput log) {
        Reply reply = get("/converted", name + ": " + value);

        assertThat(reply.problem(400)).startsWith("Malformed " + name + " header");
        assertThat(reply + log.getAll()).doesNotContain("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*/*", "text/csv", "huh", "text/html", "application/xml"})
    void aProblemComesWhateverAcceptSays(String accept) {
        Reply reply = get("/status/404?detail=%3Cb%3E%22%0A%7B0%7D", "Accept: " + accept);

        assertThat(reply.problem(404)).isEqualTo("<b>\"\n{0}");
        assertThat(reply.json().get("title").asString()).isEqualTo("Not Found");
        assertThat(reply.json().get("instance").asString()).isEqualTo("/status/404");
    }

    @ParameterizedTest
    @ValueSource(strings = {"//other.example/x", "///other.example/x", "/;a=1/other.example/x"})
    void theInstanceIsAPathAndNamesNoHost(String target) {
        assertThat(get(target, "X-Inner: 403").json().get("instance").asString())
                .isEqualTo("/other.example/x");
    }

    @Test
    void aProblemHasTheExceptionsHeadersAndMembersAndNeverItsCause() {
        Reply limited = get("/fail/limited");

        assertThat(limited.problem(429)).isEqualTo("Slow down");
        assertThat(limited.header("Retry-After")).containsExactly("7");
        assertThat(limited.body())
                .contains("\"type\":\"urn:limit\"", "\"left\":0")
                .doesNotContain("s3cret");
        Reply caused = get("/fail/caused");
        assertThat(caused.problem(404) + caused).doesNotContain("inner");
        assertThat(get("/fail/redirect").header("Location")).containsExactly("/there");
        assertThat(get("/status/499").problem(499)).isEqualTo("Why");
    }

    @Test
    void aProblemInheritsNothingOfTheContentThatFailed() {
        Reply reply = get("/begun");

        assertThat(reply.problem(404)).isEqualTo("Why");
        assertThat(reply.header("Content-Encoding")).isEmpty();
        assertThat(reply.header("Content-Digest")).isEmpty();
        assertThat(reply.header("Repr-Digest")).isEmpty();
        assertThat(reply.header("Cache-Control")).containsExactly("no-store");
        assertThat(reply.header("X-Kept")).containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(ints = {204, 304})
    void someStatusesHaveNoBody(int code) {
        Reply reply = get("/status/" + code);

        assertThat(reply.status()).isEqualTo(code);
        assertThat(reply.header("Content-Type")).isEmpty();
        assertThat(reply.body()).isEmpty();
    }

    @Test
    void upstreamFailuresShowNothingOfUpstreamAndAreLogged(CapturedOutput log) {
        Reply timeout = get("/fail/timeout");
        Reply received = get("/fail/received");

        assertThat(timeout.problem(504) + received.problem(502) + timeout + received)
                .doesNotContain("inner");
        assertThat(get("/status/103").problem(500)).isEmpty();
        assertThat(log)
                .contains("Answering 504", "inner.host", "http-util.timeout.total", "Answering 502", "Answering 500")
                .doesNotContain("Answering 404");
    }

    @ParameterizedTest
    @ValueSource(strings = {"X-Inner", "X-Outer"})
    void aFilterGetsTheSameResponseAsAController(String filter) {
        Reply fromFilter = get("/status/403", filter + ": 403", "Accept: text/html");

        assertThat(fromFilter.problem(403)).isEqualTo("Why");
        assertThat(fromFilter.body()).isEqualTo(get("/status/403").body());
        assertChallenged(get("/x", filter + ": 401"), BEARER);
        assertThat(get("/x", filter + ": 410").body()).isEqualTo("own handler");
    }

    @Test
    void catchAllsLoseOnlyOurExceptions() {
        assertThat(Stream.of("/status/404", "/fail/wrapped", "/later", "/local/404"))
                .allMatch(path -> get(path).problem(404).equals("Why"));
        assertThat(get("/fail/other").body()).isEqualTo("catch-all IllegalStateException");
        assertThat(get("/local/0").body()).isEqualTo("local catch-all");
    }

    @Test
    void theApplicationWinsWhereItIsSpecific() {
        assertThat(get("/status/410").body()).isEqualTo("own handler");
        assertThat(get("/local/410").body()).isEqualTo("own handler");
        assertThat(get("/fail/own-wrapper").body()).isEqualTo("own handler");
        assertThat(get("/local/409").body()).isEqualTo("local conflict");
        assertThat(get("/fail/stated").body()).isEqualTo("catch-all ResponseStatusException");
    }

    @Test
    void aSpecificHandlerFromALaterAutoConfigurationWins() {
        assertThat(get("/status/501").body()).isEqualTo("late handler");
    }

    @Test
    void anExceptionFromDecodingTheBodyKeepsItsStatus() {
        assertThat(postJson("{\"amount\":0}").problem(422)).isEqualTo("Too few");
        assertThat(postJson("{\"amount\":").body()).startsWith("catch-all");
        assertThat(get("/fail/stated-for-decoding").body()).isEqualTo("catch-all ResponseStatusException");
    }

    /** The body is the line after the empty one, and the two line ends that follow it. */
    private static Reply postJson(String json) {
        return Reply.to(
                Applications.port(application),
                "POST /body",
                "Content-Type: application/json",
                "Content-Length: " + (json.length() + 4),
                "",
                json);
    }

    @Test
    void a405HasTheAllowThatItWasGiven() {
        assertThat(get("/fail/get-only").header("Allow")).containsExactly("GET");
        assertThat(get("/fail/no-method").header("Allow")).containsExactly("");
        assertThat(get("/status/405").header("Allow")).isEmpty();
    }

    @Test
    void whatOnlyThisStackHas() {
        if (stack == WebApplicationType.SERVLET) {
            aHandlerForAFiltersExceptionHasTheRequestsScopeAndLocale();
        } else {
            credentialsComeInAMono();
        }
    }

    private static void aHandlerForAFiltersExceptionHasTheRequestsScopeAndLocale() {
        assertThat(get("/x", "X-Inner: 406", "Accept-Language: fi").body()).isEqualTo("in fi");
        assertThat(get("/x", "X-Outer: 406", "Accept-Language: fi").body()).isEqualTo("in fi");
    }

    private static void credentialsComeInAMono() {
        assertThat(get("/mono", "Authorization: Bearer t0k").body()).isEqualTo("t0k");
        assertChallenged(get("/mono?token=t0k"), BEARER);
    }

    @Test
    void metricsHaveTheRealStatusAndTheException() {
        get("/status/412");
        get("/x", "X-Inner: 413");

        MeterRegistry meters = application.getBean(MeterRegistry.class);
        Map.of("412", "PreconditionFailedException", "413", "ContentTooLargeException")
                .forEach((status, exception) -> Awaitility.await()
                        .atMost(Duration.ofSeconds(60))
                        .until(() -> meters.find("http.server.requests")
                                        .tags("status", status, "exception", exception)
                                        .timer()
                                != null));
    }
}
