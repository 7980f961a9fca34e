package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/** A response whose body is still under its call's limits. An aborted body ends in an exception, never in a mere EOF. */
final class GuardedResponse implements ClientHttpResponse {
    private final ClientHttpResponse delegate;
    private final Attempt attempt;
    private final InputStream body = new GuardedBody();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean reading;
    private volatile boolean ended;

    GuardedResponse(ClientHttpResponse delegate, Attempt attempt) {
        this.delegate = delegate;
        this.attempt = attempt;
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

    @Override
    public void close() {
        if (!closed.compareAndSet(false, true)) {
            return;
        }
        if (reading) {
            // Draining beside another thread's read would steal its bytes.
            attempt.cancel();
        } else {
            closeDelegate();
        }
    }

    /** Closing a response reads it to its end. If that takes more than a moment, the attempt is cancelled. */
    private void closeDelegate() {
        if (!ended && !attempt.isAborted()) {
            attempt.drainBriefly();
        }
        try {
            delegate.close();
        } catch (RuntimeException aborted) {
            // Reactor's and gzip's streams report an abort this way, and nobody wants this body any more.
            attempt.cancel();
        }
        // An interrupted drain leaves the rest of the body on the connection.
        if (Thread.currentThread().isInterrupted()) {
            attempt.cancel();
        }
        attempt.complete();
    }

    private final class GuardedBody extends InputStream {
        private @Nullable InputStream source;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (ended) {
                // Once it is closed, some transports' streams throw and others do not.
                return closed.get() ? delegate.getBody().read(buffer, offset, length) : -1;
            }
            reading = true;
            try {
                throwIfCutOff();
                attempt.progress().reading();
                int count = source().read(buffer, offset, attempt.mostToRead(length));
                if (count < 0) {
                    attempt.complete();
                } else {
                    attempt.received(count);
                }
                throwIfCutOff();
                ended = count < 0;
                return count;
            } catch (IOException | RuntimeException e) {
                throw Checked.rethrow(attempt.report(attempt.failedWith(e)));
            } finally {
                attempt.progress().notReading();
                reading = false;
            }
        }

        @Override
        public int available() throws IOException {
            return source == null || ended || closed.get() ? 0 : source.available();
        }

        @Override
        public void close() {
            GuardedResponse.this.close();
        }

        private void throwIfCutOff() throws IOException {
            if (closed.get()) {
                throw new IOException("The response is closed");
            }
            // After an abort or a failed read, a transport's stream may report an end.
            Checked.throwIfAborted(attempt);
        }

        /** Opened within a read, since a decompressing stream reads as it opens. */
        private InputStream source() throws IOException {
            if (source == null) {
                source = delegate.getBody();
            }
            return source;
        }
    }
}
