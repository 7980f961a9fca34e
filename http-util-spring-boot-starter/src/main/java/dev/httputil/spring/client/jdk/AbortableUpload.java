package dev.httputil.spring.client.jdk;

import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow.Publisher;
import java.util.concurrent.Flow.Subscriber;
import java.util.concurrent.Flow.Subscription;
import org.jspecify.annotations.Nullable;

/** Cancels a request's body. JDK 17 does not on resetting an HTTP/2 stream, and Spring's writer would wait for ever. */
final class AbortableUpload {
    private volatile @Nullable Subscription current;
    private volatile boolean aborted;

    HttpRequest attachTo(HttpRequest request) {
        BodyPublisher body = request.bodyPublisher().orElse(null);
        if (body == null || body.contentLength() == 0) {
            return request;
        }
        Publisher<ByteBuffer> tapped = subscriber -> body.subscribe(new Tap(subscriber));
        return HttpRequest.newBuilder(request, (name, value) -> true)
                .method(
                        request.method(),
                        body.contentLength() < 0
                                ? BodyPublishers.fromPublisher(tapped)
                                : BodyPublishers.fromPublisher(tapped, body.contentLength()))
                .build();
    }

    void abort() {
        aborted = true;
        Subscription subscription = current;
        if (subscription != null) {
            subscription.cancel();
        }
    }

    private final class Tap implements Subscriber<ByteBuffer> {
        private final Subscriber<? super ByteBuffer> connection;

        Tap(Subscriber<? super ByteBuffer> connection) {
            this.connection = connection;
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            connection.onSubscribe(subscription);
            current = subscription;
            if (aborted) {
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
    }
}
