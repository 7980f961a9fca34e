package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ClassUtils;

/** What an attempt does with each request and response, the same on Apache's blocking and asynchronous clients. */
record ExecSteps(Attempt attempt, StockTimeouts timeouts) {

    /** Under this name, the client's context holds the attempt. */
    static final String ATTEMPT = Attempt.class.getName();

    /** Early versions of Boot 3.5 have no such customizer. */
    static boolean showsConnectionConfig(Object builder) {
        return ClassUtils.hasMethod(builder.getClass(), "withConnectionConfigCustomizer", Consumer.class);
    }

    /** Returns the timeouts with those that a customizer has put into the connection's configuration. */
    static StockTimeouts withActual(StockTimeouts timeouts, @Nullable ConnectionConfig config) {
        return config == null ? timeouts : withActual(timeouts, config.getConnectTimeout(), config.getSocketTimeout());
    }

    private static StockTimeouts withActual(StockTimeouts timeouts, @Nullable Timeout connect, @Nullable Timeout read) {
        boolean isDefault = !timeouts.hasConnect()
                && ConnectionConfig.DEFAULT.getConnectTimeout().equals(connect);
        return timeouts.withActualConnect(isDefault ? null : duration(connect)).withActualRead(duration(read));
    }

    /** Moves the application's secrets to the call, from the request and from the one that redirects are copied from. */
    @SuppressWarnings("deprecation") // Spring's factory and older customizers still set this connect timeout
    void begin(HttpRequest request, HttpRequest original, HttpClientContext context) {
        RequestConfig config = context.getRequestConfigOrDefault();
        context.setAttribute(ATTEMPT, attempt);
        attempt.adopt(withActual(timeouts, config.getConnectTimeout(), config.getResponseTimeout()));
        for (Header header : request.getHeaders()) {
            if (attempt.hopHeaders().manages(header.getName())) {
                attempt.hopHeaders().keep(header.getName(), header.getValue());
                request.removeHeaders(header.getName());
                original.removeHeaders(header.getName());
            }
        }
    }

    /** Without a connection the client waits for the pool or sleeps before a retry, which is no silence. */
    void watch(HttpClientContext context, BooleanSupplier hasConnection) {
        attempt.progress().watchPool(() -> !hasConnection.getAsBoolean());
        attempt.progress().watchActivity(() -> {
            EndpointDetails endpoint = context.getEndpointDetails();
            if (!hasConnection.getAsBoolean()) {
                return System.nanoTime();
            }
            return endpoint == null ? 0 : endpoint.getReceivedBytesCount();
        });
    }

    void connecting(HttpRoute route) {
        if (route.isSecure()) {
            attempt.progress().connectingAndHandshaking();
        } else {
            attempt.progress().connecting();
        }
    }

    /** Moves the client's own timeouts out of the way of the limits that the call has. */
    @SuppressWarnings("deprecation") // its replacement is for a whole route, and this must be for one call
    RequestConfig.Builder configure(RequestConfig original) {
        RequestConfig.Builder config = RequestConfig.copy(original);
        Limits limits = attempt.limits();
        limits.socketConnectTimeout().ifPresent(limit -> config.setConnectTimeout(timeout(limit)));
        if (limits.has(Limit.CONNECT)) {
            config.setConnectionRequestTimeout(timeout(Duration.ZERO));
        }
        if (limits.has(Limit.SOCK_READ)) {
            config.setResponseTimeout(timeout(Duration.ZERO));
        }
        return config;
    }

    /** Adds the hop's secrets to a copy of its request, since the client sends the request itself again after a 401. */
    void addHeaders(HttpRequest request, HttpRequest copy, HttpRoute route) {
        attempt.hopHeaders()
                .addTo(uriOf(request), () -> isProxied(route) ? route.getProxyHost() : null, (name, value) -> {
                    // The client adds its own credentials only because it did not see the application's.
                    if (name.equalsIgnoreCase(HttpHeaders.AUTHORIZATION)
                            || name.equalsIgnoreCase(HttpHeaders.PROXY_AUTHORIZATION)) {
                        copy.removeHeader(request.getFirstHeader(name));
                    }
                    copy.addHeader(name, value);
                });
    }

    /** Returns false for a request that must not be written. */
    static boolean trySend(Attempt attempt, HttpRequest request) {
        if (!attempt.hopHeaders().beginHop()) {
            attempt.followedBy(request.getMethod(), uriOf(request));
        }
        return attempt.trySend();
    }

    static void onResponse(Attempt attempt, HttpRequest request, HttpResponse response) {
        attempt.progress().heard();
        if (attempt.hopHeaders().hasJar()) {
            attempt.hopHeaders()
                    .store(
                            uriOf(request),
                            () -> Arrays.stream(response.getHeaders("Set-Cookie"))
                                    .map(Header::getValue)
                                    .toList());
        }
    }

    /** True where a proxy reads the request itself, which then has an absolute URI. */
    static boolean isProxied(HttpRoute route) {
        return route.getProxyHost() != null && !route.isTunnelled();
    }

    static Timeout timeout(Duration limit) {
        return Timeout.ofMilliseconds(Limits.bounded(limit).toMillis());
    }

    static IOException stockException(CallTimeoutException timeout) {
        return StockExceptions.causedBy(
                timeout,
                timeout.limit() == Limit.SOCK_CONNECT
                        ? new ConnectTimeoutException(timeout.getMessage())
                        : new SocketTimeoutException(timeout.getMessage()));
    }

    private static @Nullable Duration duration(@Nullable Timeout timeout) {
        return timeout == null ? null : Duration.ofMillis(timeout.toMilliseconds());
    }

    static URI uriOf(HttpRequest request) {
        try {
            return request.getUri();
        } catch (URISyntaxException e) {
            throw new UncheckedIOException(new ProtocolException("The request's URI is malformed"));
        }
    }
}
