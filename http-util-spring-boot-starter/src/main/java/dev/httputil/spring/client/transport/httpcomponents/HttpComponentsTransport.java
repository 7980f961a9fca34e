package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.config.Configurable;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.HttpComponentsClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;

/** Calls run on the stock client, which follows redirects and retries by its own rules. Interceptors see each hop. */
public final class HttpComponentsTransport implements Transport {

    /**
     * Carries an attempt through Spring's request, which passes nothing on, to the first interceptor on the same thread. It
     * is set to null afterwards, since removing it costs a native call.
     */
    private static final ThreadLocal<@Nullable BlockingExec> STARTING = new ThreadLocal<>();

    private static final String ATTRIBUTE = BlockingExec.class.getName();

    private final ClientHttpRequestFactory stock;
    private final StockTimeouts timeouts;

    private HttpComponentsTransport(ClientHttpRequestFactory stock, StockTimeouts timeouts) {
        this.stock = stock;
        this.timeouts = timeouts;
    }

    public static Transport build(
            HttpComponentsClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            StockTimeouts settings) {
        AtomicReference<@Nullable ConnectionConfig> connections = new AtomicReference<>();
        AtomicReference<@Nullable RequestConfig> ofHookedClient = new AtomicReference<>();
        var hooked = builder.withConnectionManagerCustomizer(HandshakeTimeouts::install)
                .withHttpClientCustomizer(client -> {
                    intercept(client);
                    PrivateState.APACHE_CONFIG.read(client, RequestConfig.class).ifPresent(ofHookedClient::set);
                });
        var stock = (HttpComponentsClientHttpRequestFactory) build.apply(
                ExecSteps.showsConnectionConfig(hooked)
                        ? hooked.withConnectionConfigCustomizer(config -> connections.set(config.build()))
                        : hooked);
        // A customizer of the factory may have put another client in the place of ours.
        RequestConfig expected = ofHookedClient.get();
        boolean isHooked = expected == null
                || (stock.getHttpClient() instanceof Configurable client && expected.equals(client.getConfig()));
        return isHooked
                ? new HttpComponentsTransport(stock, ExecSteps.withActual(settings, connections.get()))
                : GrippedClient.transportOf(stock);
    }

    @Override
    public StockTimeouts timeouts() {
        return timeouts;
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        STARTING.set(new BlockingExec(attempt, timeouts));
        try {
            return request.watchedBy(attempt).sendWith(stock);
        } finally {
            STARTING.set(null);
        }
    }

    @Override
    public StockExceptions exceptions() {
        return ExecSteps::stockException;
    }

    private static void intercept(HttpClientBuilder client) {
        OwnRetries.install(client, PrivateState.APACHE_RETRY, client::setRetryStrategy);
        client.addExecInterceptorFirst("http-util-call", HttpComponentsTransport::begin)
                .addExecInterceptorBefore(
                        ChainElement.CONNECT.name(),
                        "http-util-connect",
                        (request, scope, chain) ->
                                scope.clientContext.getAttribute(ATTRIBUTE) instanceof BlockingExec attempts
                                        ? attempts.connect(request, scope, chain)
                                        : chain.proceed(request, scope))
                .addExecInterceptorBefore(
                        ChainElement.MAIN_TRANSPORT.name(),
                        "http-util-exchange",
                        (request, scope, chain) ->
                                scope.clientContext.getAttribute(ATTRIBUTE) instanceof BlockingExec attempts
                                        ? attempts.exchange(request, scope, chain)
                                        : chain.proceed(request, scope));
    }

    private static ClassicHttpResponse begin(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        BlockingExec attempts = STARTING.get();
        if (attempts == null) {
            return chain.proceed(request, scope);
        }
        STARTING.set(null); // a call that an interceptor makes on the way is not this one
        scope.clientContext.setAttribute(ATTRIBUTE, attempts);
        try {
            return attempts.run(request, scope, chain);
        } finally {
            scope.clientContext.removeAttribute(ATTRIBUTE);
            scope.clientContext.removeAttribute(ExecSteps.ATTEMPT);
        }
    }
}
