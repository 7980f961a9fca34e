package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.hc.client5.http.async.AsyncExecCallback;
import org.apache.hc.core5.concurrent.FutureCallback;
import org.apache.hc.core5.http.EntityDetails;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.nio.AsyncDataConsumer;
import org.apache.hc.core5.http.nio.AsyncResponseConsumer;
import org.apache.hc.core5.http.nio.CapacityChannel;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/**
 * Drops what lies beyond the size limit. The asynchronous client inflates all that it has read, and would queue a thousand
 * times its window for a reader that is refused before it gets there.
 */
class CappedBody implements AsyncDataConsumer {
    private final AsyncDataConsumer reader;
    private final Attempt attempt;
    private long bytesPassed;

    private CappedBody(AsyncDataConsumer reader, Attempt attempt) {
        this.reader = reader;
        this.attempt = attempt;
    }

    /** For a client that has our interceptors. */
    static AsyncExecCallback of(AsyncExecCallback callback, Attempt attempt) {
        return new Callback(callback, attempt);
    }

    /** For one that has not. */
    static <T> AsyncResponseConsumer<T> of(AsyncResponseConsumer<T> response, Attempt attempt) {
        return new Response<>(response, attempt);
    }

    @Override
    public void consume(ByteBuffer bytes) throws IOException {
        if (attempt.isTooLarge(bytesPassed)) {
            bytes.position(bytes.limit());
        }
        bytesPassed += bytes.remaining();
        // Even with nothing left: a reader that has gone throws, and only that closes a pooled connection.
        reader.consume(bytes);
    }

    @Override
    public void updateCapacity(CapacityChannel channel) throws IOException {
        reader.updateCapacity(channel);
    }

    @Override
    public void streamEnd(@Nullable List<? extends Header> trailers) throws HttpException, IOException {
        reader.streamEnd(trailers);
    }

    @Override
    public void releaseResources() {
        reader.releaseResources();
    }

    private record Callback(AsyncExecCallback callback, Attempt attempt) implements AsyncExecCallback {
        @Override
        public @Nullable AsyncDataConsumer handleResponse(HttpResponse response, @Nullable EntityDetails entity)
                throws HttpException, IOException {
            AsyncDataConsumer reader = callback.handleResponse(response, entity);
            return reader == null ? null : new CappedBody(reader, attempt);
        }

        @Override
        public void handleInformationResponse(HttpResponse response) throws HttpException, IOException {
            callback.handleInformationResponse(response);
        }

        @Override
        public void completed() {
            callback.completed();
        }

        @Override
        public void failed(Exception cause) {
            callback.failed(cause);
        }
    }

    private static final class Response<T> extends CappedBody implements AsyncResponseConsumer<T> {
        private final AsyncResponseConsumer<T> consumer;

        Response(AsyncResponseConsumer<T> consumer, Attempt attempt) {
            super(consumer, attempt);
            this.consumer = consumer;
        }

        @Override
        public void consumeResponse(
                HttpResponse response, @Nullable EntityDetails entity, HttpContext context, FutureCallback<T> result)
                throws HttpException, IOException {
            consumer.consumeResponse(response, entity, context, result);
        }

        @Override
        public void informationResponse(HttpResponse response, HttpContext context) throws HttpException, IOException {
            consumer.informationResponse(response, context);
        }

        @Override
        public void failed(Exception cause) {
            consumer.failed(cause);
        }
    }
}
