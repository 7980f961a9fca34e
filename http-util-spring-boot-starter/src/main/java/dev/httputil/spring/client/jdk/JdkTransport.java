package dev.httputil.spring.client.jdk;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Outgoing;
import dev.httputil.spring.client.call.Redirects;
import dev.httputil.spring.client.call.Transport;
import dev.httputil.spring.internal.SpringFields;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Redirect;
import java.net.http.HttpConnectTimeoutException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.http.client.JdkClientHttpRequestFactoryBuilder;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.function.SingletonSupplier;

/**
 * The JDK fixes redirects, cookies and the connect timeout for a whole client. Calls therefore run on a twin of the
 * stock client that follows and stores nothing, one twin for each connect limit in use.
 */
public final class JdkTransport implements Transport {
    private static final int MAX_TWINS = 16;

    private final ClientHttpRequestFactory stock;
    private final HttpClient.Builder clientBuilder;
    private final Optional<Duration> stockTotal;
    private final boolean compression;
    private final ConcurrentLruCache<Duration, HttpClient> twins = new ConcurrentLruCache<>(MAX_TWINS, this::newTwin);
    private final Supplier<StockSettings> stockSettings = SingletonSupplier.of(this::readStockSettings);

    private record StockSettings(
            Redirect redirects, Optional<CookieHandler> cookies, Duration connectTimeout, Executor uploads) {}

    public JdkTransport(JdkClientHttpRequestFactoryBuilder builder, Function<Object, ClientHttpRequestFactory> build) {
        AtomicReference<HttpClient.Builder> customized = new AtomicReference<>();
        this.stock = build.apply(builder.withHttpClientCustomizer(customized::set));
        this.clientBuilder = requireNonNull(customized.get());
        this.stockTotal = SpringFields.read(stock, "readTimeout", Duration.class);
        this.compression =
                SpringFields.read(stock, "compression", Boolean.class).orElse(true);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public Optional<Duration> stockTotal() {
        return stockTotal;
    }

    @Override
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        StockSettings settings = stockSettings.get();
        settings.cookies().ifPresent(call.secrets()::fallBackTo);
        Limit connectLimit = shorterConnectLimit(call.limits());
        HttpClient twin = twin(Call.bounded(call.limits().get(connectLimit).orElse(settings.connectTimeout())));
        JdkClientHttpRequestFactory factory =
                new JdkClientHttpRequestFactory(new AbortableClient(twin, call), settings.uploads());
        if (!compression) {
            factory.enableCompression(false);
        }
        try {
            return Redirects.follow(
                    call, request, (from, to) -> follows(settings.redirects(), from, to), hop -> hop.sendWith(factory));
        } catch (HttpConnectTimeoutException e) {
            call.expire(connectLimit);
            throw e;
        }
    }

    /** The JDK has no pool to wait for, and one timeout for TCP and TLS together. */
    private static Limit shorterConnectLimit(Timeout limits) {
        return Stream.of(Limit.SOCK_CONNECT, Limit.CONNECT)
                .filter(limit -> limits.get(limit).isPresent())
                .min(Comparator.comparing(
                        limit -> Call.bounded(limits.get(limit).orElseThrow())))
                .orElse(Limit.CONNECT);
    }

    private static boolean follows(Redirect policy, URI from, URI to) {
        boolean downgrade = "https".equalsIgnoreCase(from.getScheme()) && !"https".equalsIgnoreCase(to.getScheme());
        return policy == Redirect.ALWAYS || (policy == Redirect.NORMAL && !downgrade);
    }

    /** A builder has no getters. This runs before any twin changes it. */
    private StockSettings readStockSettings() {
        HttpClient client = clientBuilder.build();
        return new StockSettings(
                client.followRedirects(),
                client.cookieHandler(),
                client.connectTimeout().orElse(Duration.ZERO),
                client.executor().orElseGet(SimpleAsyncTaskExecutor::new));
    }

    /** Locked, or the cache would build a client for each of the first calls and strand its connection. */
    private synchronized HttpClient twin(Duration connectTimeout) {
        return twins.get(connectTimeout);
    }

    private HttpClient newTwin(Duration connectTimeout) {
        // Not chained: with an address filter, Boot's builder is a proxy that must see each of these calls.
        clientBuilder.followRedirects(Redirect.NEVER);
        clientBuilder.connectTimeout(connectTimeout);
        clientBuilder.cookieHandler(new CookieManager(null, CookiePolicy.ACCEPT_NONE));
        return clientBuilder.build();
    }
}
