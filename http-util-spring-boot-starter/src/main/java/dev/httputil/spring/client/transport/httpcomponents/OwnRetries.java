package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.internal.PrivateMember;
import java.io.IOException;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hc.client5.http.HttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;

/** The client's own retries: none where ours are stated, and otherwise none whose sleep would outlast the call. Nothing can abort that sleep. */
record OwnRetries(HttpRequestRetryStrategy own) implements HttpRequestRetryStrategy {

    private static final String PAUSE = OwnRetries.class.getName();

    /** A strategy that cannot be read is not replaced, since it may be the application's. */
    static void install(Object clientBuilder, PrivateMember strategy, Consumer<HttpRequestRetryStrategy> setter) {
        if (strategy.require()) {
            setter.accept(new OwnRetries(strategy.read(clientBuilder, HttpRequestRetryStrategy.class)
                    .orElse(DefaultHttpRequestRetryStrategy.INSTANCE)));
        }
    }

    @Override
    public boolean retryRequest(HttpRequest request, IOException failure, int count, HttpContext context) {
        return allows(
                context,
                () -> own.retryRequest(request, failure, count, context),
                () -> own.getRetryInterval(request, failure, count, context));
    }

    @Override
    public boolean retryRequest(HttpResponse response, int count, HttpContext context) {
        return allows(
                context,
                () -> own.retryRequest(response, count, context),
                () -> own.getRetryInterval(response, count, context));
    }

    @Override
    public TimeValue getRetryInterval(HttpRequest request, IOException failure, int count, HttpContext context) {
        return context.removeAttribute(PAUSE) instanceof TimeValue pause
                ? pause
                : own.getRetryInterval(request, failure, count, context);
    }

    @Override
    public TimeValue getRetryInterval(HttpResponse response, int count, HttpContext context) {
        return context.removeAttribute(PAUSE) instanceof TimeValue pause
                ? pause
                : own.getRetryInterval(response, count, context);
    }

    /** The pause is kept, since a strategy with jitter would name another when it is asked again. */
    private static boolean allows(
            HttpContext context, BooleanSupplier retries, Supplier<@Nullable TimeValue> interval) {
        if (!(context.getAttribute(ExecSteps.ATTEMPT) instanceof Attempt attempt)) {
            return retries.getAsBoolean();
        }
        if (attempt.isAborted() || attempt.excludesOwnRetries() || !retries.getAsBoolean()) {
            return false;
        }
        TimeValue pause = Objects.requireNonNullElse(interval.get(), TimeValue.ZERO_MILLISECONDS);
        context.setAttribute(PAUSE, pause);
        return attempt.timeLeft()
                .map(left -> left.toMillis() > pause.toMilliseconds())
                .orElse(true);
    }
}
