package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/** A response whose stream cannot be closed under its reader. A read that may block therefore runs on a spare thread. */
public final class DetachedResponse implements ClientHttpResponse {
    private static final int CHUNK = 16 * 1024;

    /** Up to here, the socket's buffer has not grown. */
    private static final int SHORT_BODY = 64 * 1024;

    private final ClientHttpResponse delegate;

    private final URI upstream;
    private final Body body = new Body();

    /** The response itself, the transport's abort, and any read. The last of them to leave closes the stream. */
    private final AtomicInteger users = new AtomicInteger(2);

    private final AtomicBoolean abandoned = new AtomicBoolean();
    private volatile @Nullable InputStream source;
    private volatile @Nullable Future<?> pendingRead;

    /** For a response whose {@code getBody} may block. */
    DetachedResponse(ClientHttpResponse delegate, Attempt attempt) {
        this(delegate, null, CompletableFuture.completedFuture(null), attempt);
    }

    /**
     * @param abortEnded completes once the transport's abort is no longer under way. Until then the connection stays
     *     out of the pool, where the abort would close it under another call.
     */
    public DetachedResponse(
            ClientHttpResponse delegate, @Nullable InputStream source, CompletionStage<?> abortEnded, Attempt attempt) {
        this.delegate = delegate;
        this.upstream = attempt.request().getURI();
        this.source = source;

        abortEnded.thenRun(this::leave);
        attempt.onAbort(this::abandon);
    }

    @Override
    public HttpStatusCode getStatusCode() throws IOException {
        return delegate.getStatusCode();
    }

    @Override
    public String getStatusText() throws IOException {
        return delegate.getStatusText();
    }

    @Override
    public HttpHeaders getHeaders() {
        return delegate.getHeaders();
    }

    @Override
    public InputStream getBody() {
        return body;
    }

    /** Reads to the end, as Spring's other responses do, so that the connection can be used again. */
    @Override
    public void close() {
        try {
            body.transferTo(OutputStream.nullOutputStream());
            if (abandoned.compareAndSet(false, true)) {
                delegate.close();
            }
        } catch (IOException aborted) {
            abandon();
        }
    }

    private void abandon() {
        if (abandoned.compareAndSet(false, true)) {
            Future<?> read = pendingRead;
            if (read != null) {
                read.cancel(false);
            }
            leave();
        }
    }

    /** The stream first, since closing the response alone would read it to its end. */
    private void leave() {
        if (users.decrementAndGet() == 0) {
            SpareThreads.abandon(upstream, () -> {
                try (delegate) {
                    source().close();
                } catch (IOException broken) {
                    // Then its connection is gone anyway.
                }
            });
        }
    }

    private InputStream source() throws IOException {
        InputStream known = source;
        if (known == null) {
            known = delegate.getBody();
            source = known;
        }
        return known;
    }

    private final class Body extends InputStream {
        private final byte[] chunk = new byte[CHUNK];
        private int position;
        private int limit;
        private long total;

        @Override
        public int read() throws IOException {
            return fill() ? chunk[position++] & 0xff : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0 && !fill()) {
                return -1;
            }
            int count = Math.min(length, available());
            System.arraycopy(chunk, position, bytes, offset, count);
            position += count;
            return count;
        }

        @Override
        public int available() {
            return Math.max(limit - position, 0);
        }

        private boolean fill() throws IOException {
            if (position == limit) {
                int count = fetch();
                position = 0;
                limit = count;
                total += count;
            }
            return limit > 0;
        }

        private int fetch() throws IOException {
            if (abandoned.get() || users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
                throw new IOException("The call was aborted");
            }
            int ready = bytesThatCannotBlock();
            if (ready > 0) {
                return readAndLeave(ready);
            }
            CompletableFuture<Integer> read = SpareThreads.start(upstream, () -> readAndLeave(CHUNK), late -> {});
            pendingRead = read;
            if (abandoned.get()) {
                read.cancel(false);
            }
            return SpareThreads.await(read, late -> {});
        }

        /** A decompressing stream claims a byte whether or not it has one. */
        private int bytesThatCannotBlock() {
            InputStream known = source;
            if (known == null || known instanceof InflaterInputStream) {
                return 0;
            }
            try {
                long length = getHeaders().getContentLength();
                // To tell what is available, the JDK's chunked stream takes in the socket's whole buffer, in quadratic
                // time.
                if (length < 0 && total > SHORT_BODY) {
                    return 0;
                }
                return total == length ? 1 : Math.min(known.available(), CHUNK);
            } catch (IOException | NumberFormatException theReadWillTell) {
                return 0;
            }
        }

        private int readAndLeave(int length) throws IOException {
            try {
                return source().read(chunk, 0, length);
            } finally {
                leave();
            }
        }
    }
}
