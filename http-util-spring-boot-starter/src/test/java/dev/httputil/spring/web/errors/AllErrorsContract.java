package dev.httputil.spring.web.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.httputil.spring.web.errors.Server.Answer;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.StringUtils;

/** With {@code scope: all}, each stack gives these same answers. No answer may show "s3cret" or a class's name. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(OutputCaptureExtension.class)
public abstract class AllErrorsContract {
    private static final String ORDER = "/orders/00000000-0000-0000-0000-000000000000";
    private static final String USER = "Authorization: Basic a2l0Ouk=";
    private static final String HTML = "Accept: text/html,application/xhtml+xml,*/*;q=0.8";

    protected Server server;

    /** Has the stack's filter, interceptor, CORS mapping and Security. */
    protected abstract SpringApplicationBuilder application();

    /** Has an error controller or its like, which answers "own errors". */
    protected abstract SpringApplicationBuilder applicationWithOwnErrors();

    @BeforeAll
    void start() {
        server = new Server(application()
                .sources(OrdersApi.class)
                .properties(
                        "http-util.errors.scope=all",
                        "http-util.errors.browser-pages=true",
                        "spring.jackson.property-naming-strategy=SNAKE_CASE",
                        "spring.jackson.deserialization.fail-on-unknown-properties=true",
                        "spring.mvc.problemdetails.enabled=true",
                        "spring.webflux.problemdetails.enabled=true",
                        "spring.web.locale=en",
                        "spring.servlet.multipart.max-file-size=1KB",
                        "spring.webflux.multipart.max-in-memory-size=512B",
                        "spring.webflux.multipart.max-disk-usage-per-part=1KB")
                .run());
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'ref/no':'s3cret'}                                   | #/ref~1no must be digits
            {'order_lines':[{'unit_price':1},{'unit_price':0}]}   | #/order_lines/1/unit_price must be greater than 0
            {'extras':{'a~b/c é':{'unit_price':0}}}               | #/extras/a~0b~1c%20%C3%A9/unit_price must be greater than 0
            {'notes':{'x':['a',' ']}}                             | #/notes/x/1 must not be blank
            {'tags':['']}                                         | #/tags must not be blank
            {'payment':{'kind':'card','PAN':'s3cret'}}            | #/payment/PAN must be digits
            {'payment':{'kind':'s3cret'}}                         | #/payment must be one of card
            {'payment':{}}                                        | #/payment must be one of card
            {'speed':'next-day'}                                  | # needs a date when it is fast
            {'echoed':'{0} {'}                                    | #/echoed {0} { is no word
            {'order_lines':[{'unit_price':'s3cret'}]}             | #/order_lines/0/unit_price must be a whole number
            {'order_lines':[{'unit_price':99999999999}]}          | #/order_lines/0/unit_price is out of range
            {'order_lines':{'s3cret':1}}                          | #/order_lines must be an array
            {'order_lines':['s3cret']}                            | #/order_lines/0 has the wrong type
            {'extras':{'k':{'unit_price':[]}}}                    | #/extras/k/unit_price must be a whole number
            {'extras':'s3cret'}                                   | #/extras must be an object
            {'speed':'s3cret'}                                    | #/speed must be one of slow, next-day
            {'due_on':'s3cret'}                                   | #/due_on must be a date
            {'colour':'s3cret'}                                   | #/colour is not a known member
            {'order_lines':[{'unit_price' 's3cret'}]}             | # is not well-formed at line 1, column 31
            ""                                                    | # is required
            """)
    void anInvalidBodyIsPointedAt(String json, String expected) {
        Answer answer = server.postJson("/orders", json);

        assertThat(answer.errors()).containsExactly("pointer " + expected);
        assertThat(answer.problem(400)).contains(entry("title", "Bad Request"), entry("detail", "1 value is invalid"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'size':'s3cret'}                                   | #/size must be one of small, large
            {'sizes':['small','s3cret']}                        | #/sizes/1 must be one of small, large
            {'delivery':{'post':{'zip':''}}}                    | #/delivery/post/zip must not be blank
            {'delivery':{'post':{'zip':'1','floor':'s3cret'}}}  | #/delivery/post/floor must be a whole number
            {'fallbacks':{'a':{'post':{'zip':''}}}}             | #/fallbacks/a/post/zip must not be blank
            {'delivery':{'collect':{'shop':''}}}                | #/delivery must not be blank
            {'delivery':{'s3cret':{}}}                          | #/delivery must be one of post, pickup, collect
            {'gifts':[['ribbon',{'colour':''}]]}                | #/gifts/0/1/colour must not be blank
            {'gifts':[['ribbon',{'metres':[]}]]}                | #/gifts/0/1/metres must be a whole number
            {'gifts':[['s3cret',{}]]}                           | #/gifts/0 must be one of ribbon
            {'label':{}}                                        | #/label/text is required
            """)
    void generatedEnumsSubtypesAndRequiredMembersAreExplained(String json, String expected) {
        assertThat(server.postJson("/shipments", json).errors()).containsExactly("pointer " + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /orders/123456?page=1         | X-Tenant: 1      | parameter id must be a UUID
            ORDER                         | X-Tenant: 1      | parameter page is required
            ORDER?page=s3cret             | X-Tenant: 1      | parameter page must be a whole number
            ORDER?page=99999999999        | X-Tenant: 1      | parameter page is out of range
            ORDER?page=1&speeds=s3cret    | X-Tenant: 1      | parameter speeds must be one of SLOW, FAST
            ORDER?page=1                  | X-Other: 1       | header X-Tenant is required
            ORDER?page=1                  | X-Tenant: s3cret | header X-Tenant must be a whole number
            ORDER?page=1                  | X-Tenant: 0      | header X-Tenant must be greater than or equal to 1
            /theme                        | Cookie: a=s3cret | parameter theme is required
            /search?page_size=0           | X-Other: 1       | parameter page_size must be greater than or equal to 1
            /search?page_size=s3cret      | X-Other: 1       | parameter page_size must be a whole number
            /pages                        | X-Other: 1       | parameter number is required
            /search?speed=s3cret          | X-Other: 1       | parameter speed must be one of SLOW, FAST
            """)
    void anInvalidParameterOrHeaderIsNamed(String path, String header, String expected) {
        assertThat(server.get(path.replace("ORDER", ORDER), header).errors()).containsExactly(expected);
    }

    @Test
    void aMalformedHeaderOfOurTypesIsNamedToo() {
        assertThat(server.get(ORDER + "?page=1", "X-Tenant: 1", "X-Type: s3cret")
                        .errors())
                .containsExactly("header X-Type is not valid");
    }

    @ParameterizedTest
    @CsvSource({"/lines", "/proxied"})
    void theBodyAndParametersAreListedTogether(String path) {
        Answer answer = server.postJson(path + "?max_age=0", "[{'unit_price':1},{'unit_price':0}]");

        assertThat(answer.errors())
                .containsExactly(
                        "pointer #/1/unit_price must be greater than 0",
                        "parameter max_age must be greater than or equal to 1");
        assertThat(answer.problem(400)).containsEntry("detail", "2 values are invalid");
    }

    @Test
    void unwrappedMembersSpringsValidatorsAndPartsHaveTheirNamesToo() {
        assertThat(server.postJson("/parcels", "{'to_zip_code':''}").errors())
                .containsExactly("pointer #/to_zip_code must not be blank");
        assertThat(server.postJson("/baskets", "{'basket_lines':[{'unit_price':1}]}")
                        .errors())
                .containsExactly("pointer #/basket_lines/0/unit_price must be even");
        assertThat(upload("name=\"line\"", "{\"unit_price\":0}").errors())
                .containsExactly("parameter line.unit_price must be greater than 0");
        assertThat(upload("name=\"other\"", "{}").errors()).containsExactly("parameter line is required");
    }

    @Test
    void aPartThatCannotBeReadIsNamed() {
        assertThat(upload("name=\"line\"", "{\"unit_price\":\"s3cret\"}").errors())
                .containsExactly("parameter line.unit_price must be a whole number");
        assertThat(upload("name=\"line\"", "{]").errors())
                .singleElement()
                .asString()
                .startsWith("parameter line is not well-formed");
    }

    @Test
    void theFirstHundredAreListedInOrder() {
        Answer answer = server.postJson(
                "/lines", Collections.nCopies(250, "{'unit_price':0}").toString());

        assertThat(answer.errors())
                .isEqualTo(Stream.iterate(0, i -> i + 1)
                        .limit(100)
                        .map(i -> "pointer #/" + i + "/unit_price must be greater than 0")
                        .toList());
        assertThat(answer.problem(400)).containsEntry("detail", "250 values are invalid");
    }

    @Test
    void aLongKeyIsNotRepeatedForEachValueBeneathIt() {
        // MVC's own warning does repeat it, and takes seconds to write its 32 MB.
        String mvc = "org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver";
        LoggingSystem logging = server.context().getBean(LoggingSystem.class);
        logging.setLogLevel(mvc, LogLevel.ERROR);
        try {
            Answer answer = server.postJson(
                    "/orders", "{'notes':{'" + "é".repeat(20_000) + "':" + Collections.nCopies(100, "''") + "}}");

            assertThat(answer.errors()).containsExactly("pointer #/notes must not be blank");
            assertThat(answer.problem(400)).containsEntry("detail", "100 values are invalid");
        } finally {
            logging.setLogLevel(mvc, null);
        }
    }

    @Test
    void aProblemStaysSmallWhateverTheRequestHolds() {
        String manyKeys = IntStream.range(0, 100)
                .mapToObj(i -> "'" + i + "é".repeat(200) + "':['']")
                .collect(Collectors.joining(",", "{'notes':{", "}}"));

        assertThat(List.of(
                        server.postJson("/orders", manyKeys),
                        server.postJson("/orders", "{'echoed':'" + "x ".repeat(40_000) + "'}"),
                        server.postJson("/orders", "{'" + "é".repeat(20_000) + "':1}")))
                .allSatisfy(answer -> {
                    assertThat(answer.errors()).isNotEmpty();
                    assertThat(answer.body()).hasSizeLessThan(40_000);
                });
    }

    static Stream<Arguments> failures() {
        return Stream.of(
                arguments("GET /nowhere", "X-Other: 1", 404, "Nothing was found at this path", ""),
                arguments("GET /nowhere", "Accept: huh", 404, "Nothing was found at this path", ""),
                arguments(
                        "DELETE /orders",
                        "X-Other: 1",
                        405,
                        "This path does not take the request's method",
                        "Allow: POST"),
                arguments(
                        "GET " + ORDER,
                        "Accept: text/s3cret",
                        406,
                        "None of the accepted media types is available",
                        "Accept: application/json"),
                arguments(
                        "POST /orders",
                        "Content-Type: text/s3cret",
                        415,
                        "The request's Content-Type is not supported",
                        "Accept: application/json"),
                arguments("GET /fail/ours", "X-Other: 1", 404, "Why", ""),
                arguments("GET /fail/status", "X-Other: 1", 409, "Why", ""),
                arguments("GET /fail/status?text=%7B0%7D%20it%27s%20%7B", "X-Other: 1", 409, "{0} it's {", ""),
                arguments("GET /fail/annotated", "X-Other: 1", 402, "Pay first", ""),
                arguments("GET /fail/response", "X-Other: 1", 503, null, "Retry-After: 7"),
                arguments("GET /fail/bug", "Accept: text/csv", 500, null, ""),
                arguments("GET /fail/entity", "X-Other: 1", 500, null, ""),
                arguments("GET /later", "X-Other: 1", 500, null, ""),
                arguments("GET /x", "X-Filter: throw", 500, null, ""),
                arguments("GET /x", "X-Filter: status-exception", 410, "Why", ""),
                arguments("GET /x", "X-Filter: empty", 429, null, "Retry-After: 7"),
                arguments("GET /basic/any", "X-Other: 1", 401, null, "WWW-Authenticate: Basic realm="),
                arguments(
                        "GET /basic/any",
                        "Authorization: Basic czNjcmV0Ong=",
                        401,
                        null,
                        "WWW-Authenticate: Basic realm="),
                arguments("GET /basic/denied", USER, 403, null, "X-Content-Type-Options: nosniff"),
                arguments("POST /basic/csrf", USER, 403, null, ""),
                arguments("GET /basic/method", USER, 403, null, ""),
                arguments("GET /bearer/any", "X-Other: 1", 401, null, "WWW-Authenticate: Bearer"),
                arguments(
                        "GET /bearer/any",
                        "Authorization: Bearer s3cret",
                        401,
                        null,
                        "WWW-Authenticate: invalid_token"),
                arguments("GET /bearer/denied", "Authorization: Bearer good", 403, null, "WWW-Authenticate: Bearer"),
                arguments("GET /bearer/method", "Authorization: Bearer good", 403, null, "WWW-Authenticate: Bearer"),
                arguments("PURGE /firewall", "X-Other: 1", 400, null, ""));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void everyFailureIsAProblem(String request, String header, int status, String detail, String expectedHeader) {
        String[] line = request.split(" ", 2);
        Answer answer = server.send(line[0], line[1], line[0].equals("POST") ? "{}" : "", header);

        Map<String, Object> problem = answer.problem(status);
        assertThat(problem.get("detail")).isEqualTo(detail);
        assertThat(problem).containsEntry("traceId", "t1").doesNotContainKey("errors");
        if (!expectedHeader.isEmpty()) {
            String[] expected = expectedHeader.split(": ", 2);
            assertThat(answer.header(expected[0])).contains(expected[1]);
        }
    }

    @Test
    void anUploadThatIsTooLargeIs413() {
        assertThat(upload("name=\"line\"; filename=\"s3cret\"", " ".repeat(4000))
                        .problem(413))
                .containsEntry("detail", "The request is too large");
    }

    @Test
    void bootsErrorPathIsUnknownToClients() {
        assertThat(server.get("/error").problem(404)).containsEntry("title", "Not Found");
    }

    @Test
    void anErrorResponseKeepsItsMembers() {
        assertThat(server.get("/fail/response").problem(503)).containsEntry("queue", 3);
    }

    @Test
    void anUnhandledExceptionIsLoggedOnceAndCounted(CapturedOutput log) {
        assertThat(server.get("/fail/once").problem(500)).containsOnlyKeys("title", "status", "instance", "traceId");

        MeterRegistry meters = server.context().getBean(MeterRegistry.class);
        Awaitility.await()
                .atMost(Duration.ofSeconds(60))
                .until(() -> meters.find("http.server.requests")
                                .tags("status", "500", "exception", "IllegalStateException", "uri", "/fail/{how}")
                                .timer()
                        != null);
        assertThat(StringUtils.countOccurrencesOf(log.getAll(), "s3cret once")).isOne();
    }

    @Test
    void titlesAndDetailsAreTranslated() {
        String finnish = "Accept-Language: fi";

        assertThat(server.get("/fail/ours?text=%7B1%7D%27", finnish).problem(404))
                .contains(entry("title", "Ei löydy"), entry("detail", "Syy: {1}'"));
        assertThat(server.get("/nowhere", finnish).problem(404)).containsEntry("title", "Ei löydy");
        assertThat(server.get("/fail/annotated", finnish).problem(402))
                .contains(entry("type", "urn:unpaid"), entry("detail", "Maksa ensin"));
        assertThat(server.get("/fail/status?text=order.locked", finnish).problem(409))
                .containsEntry("detail", "Lukittu");
        assertThat(server.get(ORDER + "?page=x", "X-Tenant: 1", finnish).errors())
                .containsExactly("parameter page ei ole kokonaisluku");
        Answer invalid = server.postJson("/lines", "[{'unit_price':0}]", finnish);
        assertThat(invalid.errors()).containsExactly("pointer #/0/unit_price liian pieni");
        assertThat(invalid.problem(400)).containsEntry("detail", "Virheitä: 1");
    }

    @ParameterizedTest
    @CsvSource({"/fail/ours, 404", "/nowhere, 404", "/fail/bug, 500", "/fail/response, 503", "/bearer/any, 401"})
    void aBrowserGetsTheErrorPage(String path, int status) {
        Answer page = server.get(path, HTML);
        Answer problem = server.get(path, "Accept: application/json, text/html");

        assertThat(page.status()).isEqualTo(status);
        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.body()).contains("Whitelabel").doesNotContain("s3cret");
        assertThat(problem.problem(status)).containsKey("traceId");
        assertThat(problem.header("Vary")).contains("Accept");
        assertThat(List.of("Retry-After", "WWW-Authenticate"))
                .allSatisfy(name -> assertThat(page.header(name)).isEqualTo(problem.header(name)));
    }

    @Test
    void errorsFromBeforeTheHandlerHaveTheCorsHeaders() {
        String origin = "Origin: https://app.example";

        assertThat(List.of(
                        server.get("/bearer/any", origin),
                        server.get("/fail/ours", origin, "X-Filter: throw"),
                        server.get("/orders", origin),
                        server.get("/nowhere", origin)))
                .allSatisfy(answer -> assertThat(answer.header("Access-Control-Allow-Origin"))
                        .as(answer.toString())
                        .isEqualTo("https://app.example"));
    }

    @Test
    void theApplicationsOwnAnswersWin() {
        Answer entryPoint = server.get("/own/any");
        Answer login = server.get("/form/any", HTML);
        Answer empty = server.get("/empty");

        assertThat(server.get("/fail/handled").body()).isEqualTo("own handler");
        assertThat(entryPoint.status() + entryPoint.body()).isEqualTo("401own entry point");
        assertThat(login.status()).isEqualTo(302);
        assertThat(login.header("Location")).endsWith("/login");
        assertThat(empty.status() + empty.body()).isEqualTo("404");
    }

    @Test
    void theApplicationsErrorControllerWins() {
        try (Server own = new Server(applicationWithOwnErrors()
                .sources(OrdersApi.class)
                .properties(
                        "http-util.errors.scope=all", "spring.main.lazy-initialization=true", Server.withoutSecurity())
                .run())) {
            assertThat(List.of("/nowhere", "/fail/bug", "/fail/status", "/search?speed=x"))
                    .allSatisfy(path -> assertThat(own.get(path).body()).isEqualTo("own errors"));
            assertThat(own.get("/fail/ours").problem(404)).containsEntry("detail", "Why");
        }
    }

    private Answer upload(String disposition, String content) {
        String body = "--b\r\nContent-Disposition: form-data; " + disposition
                + "\r\nContent-Type: application/json\r\n\r\n" + content + "\r\n--b--\r\n";
        return server.send("POST", "/uploads", body, "Content-Type: multipart/form-data; boundary=b");
    }
}
