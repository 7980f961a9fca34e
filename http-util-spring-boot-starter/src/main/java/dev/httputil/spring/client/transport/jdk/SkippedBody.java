package dev.httputil.spring.client.transport.jdk;

import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpResponse.ResponseInfo;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;

/** Passes over a redirect's body. A short one is read, to keep its connection; any other might never end. */
final class SkippedBody<T> implements BodySubscriber<T> {
    private static final long LONGEST_READ = 128 * 1024;

    private final CompletableFuture<T> skipped = new CompletableFuture<>();
    private final boolean isShort;

    SkippedBody(ResponseInfo response) {
        this.isShort = response.headers().firstValueAsLong("Content-Length").orElse(Long.MAX_VALUE) <= LONGEST_READ;
    }

    @Override
    public CompletionStage<T> getBody() {
        return skipped;
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        if (isShort) {
            subscription.request(Long.MAX_VALUE);
        } else {
            onComplete();
            subscription.cancel();
        }
    }

    @Override
    public void onNext(List<ByteBuffer> bytes) {}

    @Override
    public void onError(Throwable failure) {
        skipped.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        skipped.complete(null);
    }
}
