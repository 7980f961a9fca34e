package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.function.Supplier;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.nio.AsyncPushConsumer;
import org.apache.hc.core5.http.nio.AsyncRequestProducer;
import org.apache.hc.core5.http.nio.AsyncResponseConsumer;
import org.apache.hc.core5.http.nio.HandlerFactory;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.reactor.IOReactorStatus;
import org.apache.hc.core5.util.TimeValue;

/** Lends a client to one exchange, and shows us the future that Spring's connector drops. Its life stays its owner's. */
final class CancellableClient extends CloseableHttpAsyncClient {

    private final CloseableHttpAsyncClient delegate;
    private final Attempt attempt;
    private final Consumer<Future<?>> onExchange;

    CancellableClient(CloseableHttpAsyncClient delegate, Attempt attempt, Consumer<Future<?>> onExchange) {
        this.delegate = delegate;
        this.attempt = attempt;
        this.onExchange = onExchange;
    }

    @Override
    protected <T> Future<T> doExecute(
            HttpHost target,
            AsyncRequestProducer request,
            AsyncResponseConsumer<T> response,
            HandlerFactory<AsyncPushConsumer> pushes,
            HttpContext context,
            FutureCallback<T> callback) {
        AsyncRequestProducer ending = EndingUpload.of(request, (AttemptContext) context);
        Future<T> exchange =
                delegate.execute(target, ending, CappedBody.of(response, attempt), pushes, context, callback);
        onExchange.accept(exchange);
        return exchange;
    }

    @Override
    public IOReactorStatus getStatus() {
        return delegate.getStatus();
    }

    @Override
    public void start() {}

    @Override
    @SuppressWarnings("deprecation") // abstract all the same
    public void register(String host, String pattern, Supplier<AsyncPushConsumer> pushes) {}

    @Override
    public void initiateShutdown() {}

    @Override
    public void awaitShutdown(TimeValue time) {}

    @Override
    public void close(CloseMode mode) {}

    @Override
    public void close() {}
}
