package dev.httputil.spring.client.transport.httpcomponents;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.HttpVersion;
import org.apache.hc.core5.http.nio.AsyncEntityProducer;
import org.apache.hc.core5.http.nio.AsyncRequestProducer;
import org.apache.hc.core5.http.nio.DataStreamChannel;
import org.apache.hc.core5.http.nio.entity.AsyncEntityProducerWrapper;
import org.apache.hc.core5.http.nio.support.BasicRequestProducer;
import org.jspecify.annotations.Nullable;

/**
 * Ends a body over HTTP/1 when no more of it can be sent. The asynchronous client waits for that end before it follows a
 * redirect or gives the connection back. If an answer overtakes the body's source, it would wait for ever.
 */
final class EndingUpload extends AsyncEntityProducerWrapper {
    private final HttpClientContext context;

    /** Null before the body's beginning and after its end. */
    private @Nullable DataStreamChannel open;

    private long bytesWritten;

    EndingUpload(AsyncEntityProducer body, HttpClientContext context) {
        super(body);
        this.context = context;
    }

    /** For a client without our interceptors. Spring's producer hands out its head and its body at once. */
    static AsyncRequestProducer of(AsyncRequestProducer request, AttemptContext context) {
        AtomicReference<@Nullable AsyncRequestProducer> ending = new AtomicReference<>();
        try {
            request.sendRequest(
                    (head, entity, same) -> {
                        if (entity instanceof AsyncEntityProducer body) {
                            EndingUpload upload = new EndingUpload(body, context);
                            context.showResponsesTo(upload);
                            ending.set(new BasicRequestProducer(head, upload));
                        }
                    },
                    context);
        } catch (HttpException | IOException theClientWillTell) {
            return request;
        }
        return Objects.requireNonNullElse(ending.get(), request);
    }

    /** A server answers once it has the Content-Length, whether or not the source has ended. */
    @Override
    public void produce(DataStreamChannel channel) throws IOException {
        open = channel;
        Counting counting = new Counting(channel);
        super.produce(counting);
        if (isWhole() && available() > 0) {
            super.produce(counting); // a body that is longer than it said must still fail
        }
        if (isWhole()) {
            counting.endStream();
        }
    }

    /** From HttpCore 5.4.3 on, a 3xx cuts the body off, and the client is not told. */
    void onResponse(HttpResponse response) {
        DataStreamChannel channel = open;
        if (channel != null && response.getCode() / 100 == 3 && isHttp1() && isCutOff(channel)) {
            try {
                new Counting(channel).endStream();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static boolean isCutOff(DataStreamChannel channel) {
        try {
            channel.write(ByteBuffer.allocate(0));
            return false;
        } catch (IOException closed) {
            return true;
        }
    }

    private boolean isWhole() {
        return open != null && bytesWritten == getContentLength() && isHttp1();
    }

    private boolean isHttp1() {
        return context.getProtocolVersion().lessEquals(HttpVersion.HTTP_1_1);
    }

    private final class Counting implements DataStreamChannel {
        private final DataStreamChannel channel;

        Counting(DataStreamChannel channel) {
            this.channel = channel;
        }

        @Override
        public void requestOutput() {
            channel.requestOutput();
        }

        @Override
        public int write(ByteBuffer bytes) throws IOException {
            // After the whole length, the channel would refuse even an empty buffer.
            int count = bytes.hasRemaining() ? channel.write(bytes) : 0;
            bytesWritten += count;
            return count;
        }

        @Override
        public void endStream() throws IOException {
            endStream(null);
        }

        @Override
        public void endStream(@Nullable List<? extends Header> trailers) throws IOException {
            open = null;
            channel.endStream(trailers);
        }
    }
}
