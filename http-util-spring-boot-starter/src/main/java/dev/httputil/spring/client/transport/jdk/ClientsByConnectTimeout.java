package dev.httputil.spring.client.transport.jdk;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.call.Tasks;
import dev.httputil.spring.client.settings.ChosenLimit;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.client.transport.jdk.RedirectChain.ConnectTimer;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Redirect;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The JDK fixes redirects, cookies and the connect timeout for a whole client. Attempts therefore run on a twin of the
 * stock client that follows and stores nothing. The first few connect limits get a twin each, and all others share one.
 */
final class ClientsByConnectTimeout implements AttemptClients {
    private static final int MOST_TIMED = 8;
    private static final Duration UNTIMED = Limits.bounded(Duration.ZERO);

    /** Since JDK 21. Before it, a client ends when it is collected. */
    private static final @Nullable Method SHUTDOWN = ClassUtils.getMethodIfAvailable(HttpClient.class, "shutdown");

    /** In place of a pool for each twin. Like that one, it grows as needed, since Spring decompresses on its threads. */
    private static final Executor WORKERS = new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> Tasks.daemon("jdk-worker", task));

    private final HttpClient.Builder builder;
    private final Map<Duration, HttpClient> twins = new ConcurrentHashMap<>();
    private final Redirects redirects;
    private final Optional<CookieHandler> cookies;

    private final Executor workers;
    private final StockTimeouts timeouts;

    /** @param builder that of the stock client, with all customizers applied. It has no getters. */
    ClientsByConnectTimeout(HttpClient.Builder builder, HttpClient stock, StockTimeouts timeouts) {
        this.builder = builder;
        this.redirects = new Redirects(stock.followRedirects());
        this.cookies = stock.cookieHandler();

        this.workers = stock.executor().orElse(WORKERS);
        this.timeouts = timeouts.withActualConnect(stock.connectTimeout().orElse(null));
    }

    @Override
    public HttpClient clientFor(Attempt attempt) {
        cookies.ifPresent(attempt.hopHeaders()::fallBackTo);
        Limit connectLimit = shorterConnectLimit(attempt.limits());
        Duration timeout = connectTimeout(attempt.limits(), connectLimit);
        HttpClient twin = Objects.requireNonNullElseGet(twins.get(timeout), () -> newTwin(timeout));
        boolean timesConnect = twin.equals(twins.get(timeout));
        return new AttemptClient(
                twin,
                new RedirectChain(
                        attempt, redirects, timesConnect ? ConnectTimer.of(connectLimit) : ConnectTimer.NONE));
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts;
    }

    /** Calls that are under way run to their end. */
    @Override
    public void release() {
        for (Duration timeout : List.copyOf(twins.keySet())) {
            HttpClient twin = twins.remove(timeout);
            if (twin != null && SHUTDOWN != null) {
                ReflectionUtils.invokeMethod(SHUTDOWN, twin);
            }
        }
    }

    /** The JDK has no pool to wait for, and one timeout for TCP and TLS together. */
    private static Limit shorterConnectLimit(Limits limits) {
        boolean socketIsShorter =
                connectTimeout(limits, Limit.SOCK_CONNECT).compareTo(connectTimeout(limits, Limit.CONNECT)) <= 0;
        return socketIsShorter ? Limit.SOCK_CONNECT : Limit.CONNECT;
    }

    private static Duration connectTimeout(Limits limits, Limit limit) {
        ChosenLimit chosen = limits.chosen(limit);
        return chosen == null ? UNTIMED : Limits.bounded(chosen.value());
    }

    /** Locked, since the builder can make only one client at a time. Building one does no I/O and calls nobody back. */
    private synchronized HttpClient newTwin(Duration wanted) {
        Duration timeout = twins.size() < MOST_TIMED || twins.containsKey(wanted) ? wanted : UNTIMED;
        return twins.computeIfAbsent(timeout, absent -> {
            // Not chained: with an address filter, Boot's builder is a proxy that must see each of these calls.
            builder.followRedirects(Redirect.NEVER);
            builder.connectTimeout(timeout);
            builder.executor(workers);
            cookies.ifPresent(own -> builder.cookieHandler(new CookieManager(null, CookiePolicy.ACCEPT_NONE)));
            return builder.build();
        });
    }

    static IOException stockException(CallTimeoutException timeout) {
        return StockExceptions.causedBy(
                timeout,
                timeout.limit() == Limit.SOCK_CONNECT
                        ? new HttpConnectTimeoutException(timeout.getMessage())
                        : new HttpTimeoutException(timeout.getMessage()));
    }
}
