package dev.httputil.spring.client.transport.jdk;

import dev.httputil.spring.client.call.Attempt;
import java.net.http.HttpRequest.BodyPublisher;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow.Subscriber;
import java.util.concurrent.Flow.Subscription;
import org.jspecify.annotations.Nullable;

/** A request's body, which tells its attempt when the JDK has a connection, and can be cancelled. */
final class WatchedPublisher implements BodyPublisher {
    private final BodyPublisher body;
    private final Attempt attempt;
    private final Cancellation cancellation;
    private volatile @Nullable Subscription current;

    WatchedPublisher(BodyPublisher body, Attempt attempt, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.body = body;
        this.attempt = attempt;
    }

    /** The JDK asks for this as it writes the request's headers. */
    @Override
    public long contentLength() {
        cancellation.askToSend();
        attempt.progress().connected();
        return body.contentLength();
    }

    @Override
    public void subscribe(Subscriber<? super ByteBuffer> connection) {
        cancellation.onHeadersOut();
        body.subscribe(new Subscriber<>() {
            @Override
            public void onSubscribe(Subscription subscription) {
                connection.onSubscribe(subscription);
                current = subscription;
                if (attempt.isAborted()) {
                    abort();
                }
            }

            @Override
            public void onNext(ByteBuffer bytes) {
                connection.onNext(bytes);
            }

            @Override
            public void onError(Throwable failure) {
                connection.onError(failure);
            }

            @Override
            public void onComplete() {
                connection.onComplete();
            }
        });
    }

    /** JDK 17 does not cancel the body on resetting an HTTP/2 stream, and Spring's writer would wait for ever. */
    void abort() {
        Subscription subscription = current;
        if (subscription != null) {
            subscription.cancel();
        }
    }
}
