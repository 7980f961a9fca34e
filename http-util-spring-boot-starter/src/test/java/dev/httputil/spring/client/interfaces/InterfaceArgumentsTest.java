package dev.httputil.spring.client.interfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Headers;
import dev.httputil.spring.client.CallTimeout;
import dev.httputil.spring.client.HttpCalls;
import dev.httputil.spring.client.HttpInterfaces;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.support.WebClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;
import org.springframework.web.service.registry.HttpServiceGroup.ClientType;
import org.springframework.web.service.registry.HttpServiceProxyRegistry;
import org.springframework.web.service.registry.ImportHttpServices;

/** Each way to get a proxy gives the same one. */
@ParameterizedClass
@ValueSource(strings = {"rest-group", "web-group", "rest-by-hand", "web-by-hand"})
class InterfaceArgumentsTest {
    private static final BearerAuth TOKEN = BearerAuth.of("s3cret");

    @AutoClose
    private static Upstream server;

    @AutoClose
    private static ConfigurableApplicationContext application;

    private static URI echo;
    private static URI silent;

    interface Lookups {
        @GetExchange
        String inherited(URI uri);
    }

    @CallTimeout(total = "${orders.total}", sockRead = "30s")
    interface Orders extends Lookups {
        @GetExchange
        String byInterface(URI uri);

        @GetExchange
        @CallTimeout(total = "120ms")
        String byMethod(URI uri, Timeout timeout);

        @GetExchange
        @CallTimeout(total = "0", sockRead = "${absent:130ms}")
        String lifted(URI uri);

        @GetExchange("${silent}")
        String withoutParameters();
    }

    @CallTimeout(total = "140ms")
    interface Users extends Lookups {}

    interface Mirror extends Lookups {
        @GetExchange
        String typed(URI uri, BasicAuth basic, BearerAuth bearer, Headers headers, CookieJar jar, Timeout timeout);

        @GetExchange
        String optional(
                URI uri,
                Optional<BearerAuth> bearer,
                @RequestHeader Optional<Headers> headers,
                Optional<CookieJar> jar,
                Optional<Deadline> deadline);

        @GetExchange
        String annotated(
                URI uri,
                @RequestHeader("Authorization") BearerAuth bearer,
                @RequestHeader("X-Second") Optional<BasicAuth> basic);

        @GetExchange
        String values(
                URI uri,
                @RequestHeader("X-Cache") CacheDirectives cache,
                @RequestHeader("X-Coding") List<ContentEncoding> codings,
                @RequestHeader Map<String, Object> more);

        @GetExchange
        String inQuery(URI uri, @RequestParam BearerAuth key);
    }

    @ImportHttpServices(
            group = "rest-group",
            types = {Orders.class, Users.class, Mirror.class})
    @ImportHttpServices(
            group = "web-group",
            types = {Orders.class, Users.class, Mirror.class},
            clientType = ClientType.WEB_CLIENT)
    static class Groups {
        @Bean
        Timeout applicationsTimeout() {
            return Timeout.ofTotal(Duration.ofSeconds(15));
        }
    }

    private final String way;
    private final Mirror mirror;

    InterfaceArgumentsTest(String way) {
        this.way = way;
        this.mirror = proxy(Mirror.class);
    }

    @BeforeAll
    static void start() {
        server = Upstream.plain();
        echo = server.on(peer -> peer.respond(200, String.join("\n", peer.head()), "Set-Cookie: seen=1"));
        silent = server.on(Peer::fallSilent);
        application = Applications.start(
                WebApplicationType.NONE, List.of(Groups.class), "orders.total=110ms", "silent=" + silent);
    }

    private <T> T proxy(Class<T> type) {
        if (way.endsWith("group")) {
            return application.getBean(HttpServiceProxyRegistry.class).getClient(way, type);
        }
        // The client's own attribute must lose to the interface's, limit by limit.
        var clients = HttpCalls.timeout(Timeout.ofTotal(Duration.ofSeconds(20)));
        HttpExchangeAdapter adapter = way.startsWith("rest")
                ? RestClientAdapter.create(application
                        .getBean(RestClient.Builder.class)
                        .defaultRequest(request -> request.attributes(clients))
                        .build())
                : WebClientAdapter.create(application
                        .getBean(WebClient.Builder.class)
                        .defaultRequest(request -> request.attributes(clients))
                        .build());
        return HttpInterfaces.configure(HttpServiceProxyFactory.builder())
                .exchangeAdapter(adapter)
                .embeddedValueResolver(application.getEnvironment()::resolveRequiredPlaceholders)
                .build()
                .createClient(type);
    }

    private static String limitOf(ThrowingCallable call) {
        Throwable failure = catchThrowable(call);
        CallTimeoutException timeout =
                CallTimeoutException.find(failure).orElseThrow(() -> new AssertionError("No timeout", failure));
        return timeout.limit() + " " + timeout.value().toMillis();
    }

    @Test
    void ourTypesAreSent() {
        CookieJar jar = CookieJar.create();
        jar.store(echo, "sid=k7");
        Headers headers = Headers.allowingDuplicates().add("X-Tag", "a").add("X-Tag", "b");

        assertThat(mirror.typed(echo, null, TOKEN, headers, jar, null).lines())
                .contains("Authorization: Bearer s3cret", "X-Tag: a", "X-Tag: b", "Cookie: sid=k7");
        assertThat(jar.get("seen").map(Cookie::value)).contains("1");
        assertThat(mirror.typed(echo, BasicAuth.of("kit", "pw"), null, null, null, null))
                .contains("Authorization: Basic a2l0OnB3");
        assertThat(mirror.optional(echo, Optional.of(TOKEN), Optional.of(headers), Optional.of(jar), Optional.empty()))
                .contains("Authorization: Bearer s3cret", "X-Tag: b", "sid=k7");
    }

    @Test
    void anAbsentArgumentAddsNothing() {
        assertThat(List.of(
                        mirror.typed(echo, null, null, null, null, null),
                        mirror.optional(echo, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty())))
                .allSatisfy(head -> assertThat(head).doesNotContain("Authorization", "X-Tag", "sid"));
    }

    @Test
    void annotatedCredentialsAreSentButNotLogged() {
        List<String> head = new CopyOnWriteArrayList<>();
        URI recorder = server.on(peer -> {
            head.addAll(peer.head());
            peer.respond(200, "ok");
        });
        Logger logger = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        List<Logger> traced = List.of((Logger) LoggerFactory.getLogger("org.springframework.web"), (Logger)
                LoggerFactory.getLogger("dev.httputil"));
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        traced.forEach(part -> part.setLevel(Level.TRACE));
        try {
            mirror.annotated(recorder, TOKEN, Optional.of(BasicAuth.of("kit", "pw")));
        } finally {
            traced.forEach(part -> part.setLevel(null));
            logger.detachAppender(log);
        }

        assertThat(head).contains("Authorization: Bearer s3cret", "X-Second: Basic a2l0OnB3");
        assertThat(List.copyOf(log.list).toString())
                .contains("Authorization:Bearer <redacted>")
                .doesNotContain("s3cret", "a2l0OnB3");
    }

    @Test
    void anAnnotatedHeaderStaysRequired() {
        assertThat(mirror.annotated(echo, TOKEN, Optional.empty())).doesNotContain("X-Second");
        assertThatThrownBy(() -> mirror.annotated(echo, null, Optional.empty()))
                .hasMessage("Missing request header value 'Authorization'");
    }

    @Test
    void everyHeaderValueGoesOutInItsWireForm() {
        String head = mirror.values(
                echo,
                CacheDirectives.parse("no-cache, max-age=5"),
                List.of(ContentEncoding.GZIP),
                Map.of("Authorization", TOKEN, "X-Count", 3));

        assertThat(head.lines())
                .contains(
                        "X-Cache: no-cache, max-age=5", "X-Coding: gzip", "Authorization: Bearer s3cret", "X-Count: 3");
    }

    @Test
    void credentialsAreRefusedInTheQuery() {
        assertThatThrownBy(() -> mirror.inQuery(echo, TOKEN))
                .hasMessageStartingWith("A BearerAuth is only sent in a header.");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT) // it only waits
    void theArgumentBeatsTheMethodAndThatTheInterface() {
        Orders orders = proxy(Orders.class);

        assertThat(limitOf(() -> orders.byInterface(silent))).isEqualTo("total 110");
        assertThat(limitOf(orders::withoutParameters)).isEqualTo("total 110");
        assertThat(limitOf(() -> orders.byMethod(silent, null))).isEqualTo("total 120");
        assertThat(limitOf(() -> orders.byMethod(silent, Timeout.unset().withConnect(Duration.ofSeconds(9)))))
                .isEqualTo("total 120");
        assertThat(limitOf(() -> orders.byMethod(silent, Timeout.normalize(0.15))))
                .isEqualTo("total 150");
        assertThat(limitOf(() -> orders.lifted(silent))).isEqualTo("sock-read 130");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT) // it only waits
    void anInheritedMethodHasTheLimitOfTheInterfaceThatIsCalled() {
        URI slow = server.on(peer -> peer.begin(200, "Content-Length: 1").drip("!", 300));

        assertThat(limitOf(() -> proxy(Orders.class).inherited(silent))).isEqualTo("total 110");
        assertThat(limitOf(() -> proxy(Users.class).inherited(silent))).isEqualTo("total 140");
        assertThat(mirror.inherited(slow)).isEqualTo("!");
    }

    @Test
    void aDeadlineEndsTheCall() {
        Optional<Deadline> soon = Optional.of(Deadline.after(Duration.ofMillis(100)));

        Throwable failure = catchThrowable(
                () -> mirror.optional(silent, Optional.empty(), Optional.empty(), Optional.empty(), soon));

        assertThat(CallTimeoutException.find(failure).orElseThrow()).hasMessageContaining("deadline");
    }
}
