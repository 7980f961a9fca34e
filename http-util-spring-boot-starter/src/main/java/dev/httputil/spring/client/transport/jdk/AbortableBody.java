package dev.httputil.spring.client.transport.jdk;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the connection and the stream that Spring reads, below any decompression.
 *
 * <p>On HTTP/1.1, cancelling closes the connection even if the body has just ended and the pool has given it to another
 * call. The JDK shows us the end of a body before it pools the connection, so one of the two wins: after the last byte we
 * do not cancel, and after an abort we refuse that byte. No lock decides this, since the JDK calls us under its own.
 */
final class AbortableBody<T> implements BodyHandler<T> {
    private enum Stage {
        AWAITING_HEADERS,
        ON_OWN_CONNECTION,
        ON_STREAM,
        ARRIVED
    }

    private final BodyHandler<T> handler;
    private final HttpRequest request;
    private final Progress progress;
    private final Cancellation cancellation;

    private Stage stage = Stage.AWAITING_HEADERS;
    private volatile boolean aborted;
    private volatile @Nullable Future<?> exchange;
    private volatile @Nullable Tap open;

    AbortableBody(BodyHandler<T> handler, HttpRequest request, Progress progress, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.handler = handler;
        this.request = request;
        this.progress = progress;
    }

    /** Closes the connection or resets the HTTP/2 stream, and wakes whoever waits for the response or its body. */
    void abort(Future<?> response) {
        exchange = response;
        Stage last = freeze();
        if (last == Stage.AWAITING_HEADERS || last == Stage.ON_STREAM) {
            cancellation.cancel(response);
        }
        Tap tap = open;
        if (tap != null) {
            tap.cutOff();
        }
    }

    @Override
    public BodySubscriber<T> apply(ResponseInfo response) {
        progress.heard();
        cancellation.onHeadersOut();
        boolean isShared = response.version() != Version.HTTP_1_1;
        boolean isEmpty =
                request.method().equals("HEAD") || response.statusCode() == 204 || response.statusCode() == 304;
        long length = isEmpty
                ? 0
                : response.headers().firstValueAsLong("Content-Length").orElse(Long.MAX_VALUE);
        if (isShared) {
            advance(Stage.ON_STREAM);
        } else {
            advanceOrRefuse(length == 0 ? Stage.ARRIVED : Stage.ON_OWN_CONNECTION);
        }
        Tap tap = new Tap(handler.apply(response), isShared, length);
        open = tap;
        if (aborted) {
            tap.cutOff();
        }
        return tap;
    }

    private synchronized Stage freeze() {
        aborted = true;
        return stage;
    }

    private synchronized boolean advance(Stage next) {
        stage = aborted ? stage : next;
        return !aborted;
    }

    /** The JDK does not pool a connection whose reader throws. Closing it takes a cancellation, which must come first. */
    private void advanceOrRefuse(Stage next) {
        if (!advance(next)) {
            requireNonNull(exchange).cancel(true);
            throw new UncheckedIOException(abortFailure());
        }
    }

    private static IOException abortFailure() {
        return new IOException("The call was aborted");
    }

    private final class Tap implements BodySubscriber<T> {
        private final BodySubscriber<T> reader;
        private final boolean isShared;
        private volatile @Nullable Subscription source;
        private long bytesToCome;

        Tap(BodySubscriber<T> reader, boolean isShared, long length) {
            this.reader = reader;
            this.isShared = isShared;
            this.bytesToCome = length;
        }

        @Override
        public CompletionStage<T> getBody() {
            return reader.getBody();
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            reader.onSubscribe(subscription);
            source = subscription;

            if (aborted) {
                cutOff();
            }
        }

        @Override
        public void onNext(List<ByteBuffer> bytes) {
            for (ByteBuffer buffer : bytes) {
                bytesToCome -= buffer.remaining();
            }
            if (!isShared && bytesToCome <= 0) {
                advanceOrRefuse(Stage.ARRIVED);
            }
            if (!aborted) {
                progress.heard();
                reader.onNext(bytes);
            }
        }

        @Override
        public void onError(Throwable failure) {
            open = null;
            reader.onError(failure);
        }

        @Override
        public void onComplete() {
            open = null;
            if (advance(Stage.ARRIVED)) {
                reader.onComplete();
            } else {
                reader.onError(abortFailure()); // bytes may have been dropped
            }
        }

        /** The reader may be waiting already, and a stream that is cancelled early never subscribes it. */
        void cutOff() {
            Subscription subscription = source;
            if (subscription != null && isShared) {
                // JDK 17 gives the connection's flow-control window back only for bytes that were delivered.
                subscription.request(Long.MAX_VALUE);
            }
            if (subscription != null && freeze() != Stage.ARRIVED) {
                subscription.cancel();
            }
            reader.onError(abortFailure());
        }
    }
}
