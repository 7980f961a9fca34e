package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.jspecify.annotations.Nullable;

/** Follows an attempt through a client that has none of our interceptors. The client shows each hop to its context. */
final class AttemptContext extends HttpClientContext {
    /** Under such a response timeout, the client's default strategy repeats nothing. */
    private static final RequestConfig NO_RETRY =
            RequestConfig.custom().setResponseTimeout(1, TimeUnit.MILLISECONDS).build();

    private final Attempt attempt;
    private final UnaryOperator<RequestConfig> configurer;
    private volatile @Nullable HttpRequest hop;
    private volatile int status;
    private volatile boolean refusesRetry;

    /** @param own the context that the application's client would have used */
    AttemptContext(HttpClientContext own, Attempt attempt, UnaryOperator<RequestConfig> configurer) {
        super(own);
        this.attempt = attempt;
        this.configurer = configurer;
        Optional.ofNullable(own.getRequestConfig())
                .ifPresent(this::setRequestConfig); // or else the client sets its own
        setCookieStore(attempt.hopHeaders().hasJar() ? new BasicCookieStore() : own.getCookieStore());
        setCredentialsProvider(own.getCredentialsProvider());
        setAuthCache(own.getAuthCache());
        setAuthSchemeRegistry(own.getAuthSchemeRegistry());
        setCookieSpecRegistry(own.getCookieSpecRegistry());
        setUserToken(own.getUserToken());
        own.getAuthExchanges().forEach(this::setAuthExchange);
    }

    /** A connect cannot always be aborted, so the client's own timeout ends it soon after the attempt. */
    @Override
    @SuppressWarnings("deprecation") // its replacement is for a whole route, and this must be for one call
    public void setRequestConfig(@Nullable RequestConfig own) {
        RequestConfig config = Objects.requireNonNullElse(own, RequestConfig.DEFAULT);
        var limit =
                attempt.limits().socketConnectTimeout().map(ExecSteps::timeout).orElse(null);
        if (limit != null && (config.getConnectTimeout() == null || limit.compareTo(config.getConnectTimeout()) < 0)) {
            config = RequestConfig.copy(config).setConnectTimeout(limit).build();
        }
        super.setRequestConfig(configurer.apply(config));
    }

    @Override
    public @Nullable RequestConfig getRequestConfig() {
        return refusesRetry ? NO_RETRY : super.getRequestConfig();
    }

    /** Comes once there is a connection, and more than once for each request. */
    @Override
    public void setRequest(HttpRequest request) {
        if (!request.equals(hop) && !request.getMethod().equals("CONNECT")) {
            beginHop(request);
        }
        super.setRequest(request);
    }

    @Override
    public void setResponse(HttpResponse response) {
        HttpRequest request = hop;
        if (request != null && response.getCode() >= 200 && status == 0) {
            status = response.getCode();
            refusesRetry =
                    (status == 429 || status == 503) && (attempt.excludesOwnRetries() || sleepsTooLong(response));
            ExecSteps.onResponse(attempt, request, response);
        }
        super.setResponse(response);
    }

    /** Until then, the attempt's end keeps the request from being sent. */
    boolean hasBegun() {
        return hop != null;
    }

    private void beginHop(HttpRequest request) {
        boolean isRetry = hop != null && status / 100 != 3 && status != 401 && status != 407;
        if (isRetry && attempt.mustBeSentOnce()) {
            throw new UncheckedIOException(
                    new IOException("The client's own retry would have sent this request twice"));
        }
        if (!ExecSteps.trySend(attempt, request)) {
            throw new UncheckedIOException(new InterruptedIOException("The call was aborted"));
        }
        hop = request;
        status = 0;
        refusesRetry = false;
        attempt.progress().connected();
        attempt.progress().watchActivity(() -> {
            EndpointDetails endpoint = getEndpointDetails();
            return endpoint == null ? 0 : endpoint.getReceivedBytesCount();
        });
    }

    private boolean sleepsTooLong(HttpResponse response) {
        long sleep = DefaultHttpRequestRetryStrategy.INSTANCE
                .getRetryInterval(response, 1, this)
                .toMilliseconds();
        return Stream.concat(
                        attempt.timeLeft().stream(),
                        attempt.limits().get(Limit.SOCK_READ).filter(limit -> !limit.isZero()).stream())
                .anyMatch(limit -> limit.toMillis() <= sleep);
    }
}
