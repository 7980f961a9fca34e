package dev.httputil.spring.client.jdk;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Limits;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Redirect;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;

/**
 * The JDK fixes redirects, cookies and the connect timeout for a whole client. Calls therefore run on a twin of the
 * stock client that follows and stores nothing, one twin for each connect limit in use.
 */
final class Twins {
    private static final int MAX_TWINS = 16;

    private final HttpClient.Builder builder;
    private final ConcurrentLruCache<Duration, HttpClient> twins = new ConcurrentLruCache<>(MAX_TWINS, this::newTwin);
    private final Supplier<Original> original;

    private record Original(
            Redirect redirects, Optional<CookieHandler> cookies, Executor uploads, StockTimeouts timeouts) {}

    /** @param builder that of the stock client, with all customizers applied */
    Twins(HttpClient.Builder builder, StockTimeouts timeouts) {
        this.builder = builder;
        this.original = SingletonSupplier.of(() -> readOriginal(timeouts));
    }

    /** Returns the client that Spring's request is to see for this call. */
    HttpClient clientFor(Call call) {
        Original stock = original.get();
        call.adopt(stock.timeouts());
        stock.cookies().ifPresent(call.hopHeaders()::fallBackTo);
        Limit connectLimit = shorterConnectLimit(call.limits());
        HttpClient twin = twin(connectTimeout(call.limits(), connectLimit));
        return new CallClient(twin, call, new Redirects(stock.redirects()), connectLimit);
    }

    Executor uploadExecutor() {
        return original.get().uploads();
    }

    /** The JDK has no pool to wait for, and one timeout for TCP and TLS together. */
    private static Limit shorterConnectLimit(Limits limits) {
        boolean socketIsShorter =
                connectTimeout(limits, Limit.SOCK_CONNECT).compareTo(connectTimeout(limits, Limit.CONNECT)) <= 0;
        return socketIsShorter ? Limit.SOCK_CONNECT : Limit.CONNECT;
    }

    private static Duration connectTimeout(Limits limits, Limit limit) {
        return Limits.bounded(limits.get(limit).orElse(Duration.ZERO));
    }

    /** A builder has no getters. This runs before any twin changes it. */
    private Original readOriginal(StockTimeouts timeouts) {
        HttpClient client = builder.build();
        return new Original(
                client.followRedirects(),
                client.cookieHandler(),
                client.executor().orElseGet(SimpleAsyncTaskExecutor::new),
                timeouts.withActualConnect(client.connectTimeout().orElse(null)));
    }

    /** Locked, or the cache would build a client for each of the first calls and strand its connection. */
    private synchronized HttpClient twin(Duration connectTimeout) {
        return twins.get(connectTimeout);
    }

    private HttpClient newTwin(Duration connectTimeout) {
        // Not chained: with an address filter, Boot's builder is a proxy that must see each of these calls.
        builder.followRedirects(Redirect.NEVER);
        builder.connectTimeout(connectTimeout);
        builder.cookieHandler(new CookieManager(null, CookiePolicy.ACCEPT_NONE));
        return builder.build();
    }

    static IOException stockException(CallTimeoutException timeout) {
        return StockExceptions.causedBy(
                timeout,
                timeout.limit() == Limit.SOCK_CONNECT
                        ? new HttpConnectTimeoutException(timeout.getMessage())
                        : new HttpTimeoutException(timeout.getMessage()));
    }
}
