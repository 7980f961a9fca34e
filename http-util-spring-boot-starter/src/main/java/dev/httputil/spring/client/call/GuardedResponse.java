package dev.httputil.spring.client.call;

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
    private final Call call;
    private final InputStream body = new GuardedBody();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean reading;

    GuardedResponse(ClientHttpResponse delegate, Call call) {
        this.delegate = delegate;
        this.call = call;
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
            call.abandon();
        } else {
            call.finish();
            call.close(delegate);
        }
    }

    private final class GuardedBody extends InputStream {
        private @Nullable InputStream source;
        private boolean ended;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (ended) {
                return -1;
            }
            reading = true;
            try {
                throwIfCutOff();
                call.reading();
                int count = source().read(buffer, offset, length);
                if (count < 0) {
                    call.finish();
                }
                throwIfCutOff();
                ended = count < 0;
                return count;
            } catch (IOException | RuntimeException e) {
                call.abandon();
                call.throwIfTimedOut();
                throw e;
            } finally {
                call.notReading();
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
            call.throwIfTimedOut();
            if (closed.get()) {
                throw new IOException("The response is closed");
            }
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
