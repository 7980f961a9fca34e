package dev.httputil.spring.client.jdk;

import dev.httputil.spring.client.call.Progress;
import java.io.IOException;
import java.net.http.HttpClient.Version;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;
import org.jspecify.annotations.Nullable;

/** Stands between the connection and the stream that Spring reads, below any decompression. */
final class AbortableBody<T> implements BodyHandler<T> {
    private final BodyHandler<T> handler;
    private final Progress progress;
    private volatile @Nullable Runnable cutOff;
    private volatile boolean aborted;

    AbortableBody(BodyHandler<T> handler, Progress progress) {
        this.handler = handler;
        this.progress = progress;
    }

    /** Cancelling closes the connection, or resets the HTTP/2 stream; the error wakes a blocked reader. */
    void abort() {
        aborted = true;
        Runnable action = cutOff;
        if (action != null) {
            action.run();
        }
    }

    @Override
    public BodySubscriber<T> apply(ResponseInfo response) {
        progress.heard();
        BodySubscriber<T> stream = handler.apply(response);
        return new BodySubscriber<>() {
            @Override
            public CompletionStage<T> getBody() {
                return stream.getBody();
            }

            @Override
            public void onSubscribe(Subscription subscription) {
                stream.onSubscribe(subscription);
                cutOff = () -> {
                    if (response.version() == Version.HTTP_2) {
                        // JDK 17 gives the connection's flow-control window back only for bytes that were delivered.
                        subscription.request(Long.MAX_VALUE);
                    }
                    subscription.cancel();
                    stream.onError(abortFailure());
                };
                if (aborted) {
                    abort();
                }
            }

            @Override
            public void onNext(List<ByteBuffer> bytes) {
                if (!aborted) {
                    progress.heard();
                    stream.onNext(bytes);
                }
            }

            @Override
            public void onError(Throwable failure) {
                cutOff = null;
                stream.onError(failure);
            }

            @Override
            public void onComplete() {
                cutOff = null; // the connection may be another call's by now
                if (aborted) {
                    stream.onError(abortFailure()); // bytes may have been dropped
                } else {
                    stream.onComplete();
                }
            }
        };
    }

    private static IOException abortFailure() {
        return new IOException("The call was aborted");
    }
}
