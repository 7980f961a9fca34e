package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.HopHeaders;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hc.client5.http.HttpRequestRetryStrategy;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;

/** Follows an attempt through a client that has none of our interceptors. The client shows each hop to its context. */
final class AttemptContext extends HttpClientContext {

    /** A timeout of zero would be none. */
    private static final Duration SHORTEST = Duration.ofMillis(1);

    /** Only reads the header. */
    private static final HttpRequestRetryStrategy RETRY_AFTER =
            new DefaultHttpRequestRetryStrategy(1, TimeValue.of(SHORTEST));

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Attempt attempt;
    private final UnaryOperator<RequestConfig> configurer;
    private volatile @Nullable HttpRequest hop;
    private volatile @Nullable EndingUpload upload;
    private volatile int status;
    private volatile Duration retryAfter = Duration.ZERO;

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

    /** After an error, the client's retry strategy gives up if its own interval is longer than the response timeout. */
    @Override
    public @Nullable RequestConfig getRequestConfig() {
        RequestConfig config = super.getRequestConfig();
        if (config == null || status < 400 || isChallenge() || !isAskedWhetherToRetry()) {
            return config;
        }
        return longestSleep()
                .map(ExecSteps::timeout)
                .filter(longest ->
                        config.getResponseTimeout() == null || longest.compareTo(config.getResponseTimeout()) < 0)
                .map(longest ->
                        RequestConfig.copy(config).setResponseTimeout(longest).build())
                .orElse(config);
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
        if (request != null && response.getCode() >= 200 && (status == 0 || isChallenge())) {
            status = response.getCode();
            retryAfter = RETRY_AFTER.getRetryInterval(response, 1, this).toDuration();
            ExecSteps.onResponse(attempt, request, response);
        }
        super.setResponse(response);
        EndingUpload body = upload;
        if (body != null) {
            body.onResponse(response);
        }
    }

    void showResponsesTo(EndingUpload upload) {
        this.upload = upload;
    }

    /** Until then, the attempt's end keeps the request from being sent. */
    boolean hasBegun() {
        return hop != null;
    }

    private void beginHop(HttpRequest request) {
        boolean isRetry = hop != null && status / 100 != 3 && !isChallenge();
        // A response that the client has dropped for its retry is lost, so a harmless request may still go.
        if (isRetry && (attempt.mustBeSentOnce() || (status == 0 && attempt.excludesOwnRetries()))) {
            throw new UncheckedIOException(
                    new IOException("The client's own retry would have sent this request twice"));
        }
        if (!ExecSteps.trySend(attempt, request)) {
            throw new UncheckedIOException(new InterruptedIOException("The call was aborted"));
        }
        if (hop != null) {
            renewOurHeaders(request);
        }
        hop = request;
        status = 0;
        attempt.progress().connected();
        attempt.progress().watchActivity(() -> {
            EndpointDetails endpoint = getEndpointDetails();
            return endpoint == null ? 0 : endpoint.getReceivedBytesCount();
        });
    }

    /** The client has copied those of the first hop, which may have gone to another origin. */
    private void renewOurHeaders(HttpRequest request) {
        HopHeaders headers = attempt.hopHeaders();
        Predicate<String> isOurs =
                name -> headers.isOurs(name) || (headers.hasJar() && name.equalsIgnoreCase(HttpHeaders.COOKIE));
        Stream.of(request.getHeaders()).map(Header::getName).filter(isOurs).forEach(request::removeHeaders);
        headers.addTo(ExecSteps.uriOf(request), (name, value) -> {
            if (isOurs.test(name)) {
                request.addHeader(name, value);
            }
        });
    }

    /** Nothing else tells the strategy from the retry itself, which asks next and would put the answer on its socket. */
    private static boolean isAskedWhetherToRetry() {
        return STACK.walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                .dropWhile(HttpClientContext.class::isAssignableFrom)
                .limit(1)
                .anyMatch(caller -> HttpRequestRetryStrategy.class.isAssignableFrom(caller)
                        || caller.getName().contains("HttpRequestRetryExec")));
    }

    private boolean isChallenge() {
        return status == 401 || status == 407;
    }

    /** The strategy does not compare a Retry-After, so only the shortest timeout keeps it from one that is too long. */
    private Optional<Duration> longestSleep() {
        return attempt.excludesOwnRetries()
                ? Optional.of(SHORTEST)
                : Stream.concat(
                                attempt.timeLeft().stream(),
                                attempt.limits().get(Limit.SOCK_READ).filter(limit -> !limit.isZero()).stream())
                        .min(Comparator.naturalOrder())
                        .map(limit -> limit.minus(SHORTEST))
                        .map(longest -> longest.compareTo(retryAfter) > 0 ? longest : SHORTEST);
    }
}
