package dev.httputil.spring.client.jdk;

import dev.httputil.spring.client.call.Progress;
import java.io.IOException;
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
 * call. The JDK ends a body only after showing it to us, so we cancel under a lock that holds that back, and not at all
 * once the last byte has come.
 */
final class AbortableBody<T> implements BodyHandler<T> {
    private final BodyHandler<T> handler;
    private final HttpRequest request;
    private final Progress progress;

    private @Nullable Version version;
    private long bytesToCome = Long.MAX_VALUE;
    private @Nullable Subscription subscription;
    private volatile @Nullable BodySubscriber<T> reader;
    private volatile boolean aborted;

    AbortableBody(BodyHandler<T> handler, HttpRequest request, Progress progress) {
        this.handler = handler;
        this.request = request;
        this.progress = progress;
    }

    /** Closes the connection or resets the HTTP/2 stream, and wakes whoever waits for the response or its body. */
    void abort(Future<?> response) {
        synchronized (this) {
            aborted = true;
            if (version != Version.HTTP_1_1) {
                response.cancel(true);
            }
        }
        cutOff();
    }

    private void cutOff() {
        synchronized (this) {
            if (subscription != null && version == Version.HTTP_2) {
                // JDK 17 gives the connection's flow-control window back only for bytes that were delivered.
                subscription.request(Long.MAX_VALUE);
            }
            if (subscription != null && (version == Version.HTTP_2 || bytesToCome > 0)) {
                subscription.cancel();
            }
        }
        BodySubscriber<T> stream = reader;
        if (stream != null) {
            stream.onError(abortFailure());
        }
    }

    @Override
    public BodySubscriber<T> apply(ResponseInfo response) {
        progress.heard();
        synchronized (this) {
            boolean isEmpty =
                    request.method().equals("HEAD") || response.statusCode() == 204 || response.statusCode() == 304;
            version = response.version();
            bytesToCome = isEmpty
                    ? 0
                    : response.headers().firstValueAsLong("Content-Length").orElse(Long.MAX_VALUE);
        }
        return new Tap(handler.apply(response));
    }

    private synchronized void subscribed(@Nullable Subscription current) {
        subscription = current;
    }

    private synchronized void count(List<ByteBuffer> bytes) {
        bytes.forEach(buffer -> bytesToCome -= buffer.remaining());
    }

    private static IOException abortFailure() {
        return new IOException("The call was aborted");
    }

    private final class Tap implements BodySubscriber<T> {
        private final BodySubscriber<T> stream;

        Tap(BodySubscriber<T> stream) {
            this.stream = stream;
        }

        @Override
        public CompletionStage<T> getBody() {
            return stream.getBody();
        }

        @Override
        public void onSubscribe(Subscription source) {
            stream.onSubscribe(source);
            subscribed(source);
            reader = stream;
            if (aborted) {
                cutOff();
            }
        }

        @Override
        public void onNext(List<ByteBuffer> bytes) {
            count(bytes);
            if (!aborted) {
                progress.heard();
                stream.onNext(bytes);
            }
        }

        @Override
        public void onError(Throwable failure) {
            ended();
            stream.onError(failure);
        }

        @Override
        public void onComplete() {
            ended();
            if (aborted) {
                stream.onError(abortFailure()); // bytes may have been dropped
            } else {
                stream.onComplete();
            }
        }

        private void ended() {
            subscribed(null);
            reader = null;
        }
    }
}
