package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Watchdog;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.client.ClientHttpResponse;

/** A response whose body is still under its call's limits. An aborted body ends in an exception, never in a mere EOF. */
final class GuardedResponse implements ClientHttpResponse {
    /** How long closing may read on, so that a healthy connection goes back to the pool. */
    private static final long DRAIN_NANOS = Duration.ofMillis(100).toNanos();

    private final ClientHttpResponse delegate;
    private final Call call;
    private final InputStream body = new GuardedBody();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean reading;
    private volatile boolean ended;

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
            drain();
        }
    }

    /** Closing a response reads it to its end. If that takes more than a moment, the exchange is aborted. */
    private void drain() {
        Watchdog.Alarm alarm = ended ? null : Watchdog.setAlarm(System.nanoTime() + DRAIN_NANOS, call::abortExchange);
        try {
            delegate.close();
        } catch (RuntimeException aborted) {
            // Reactor's and gzip's streams report an abort this way, and nobody wants this body any more.
        } finally {
            if (alarm != null) {
                alarm.cancel();
            }
        }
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
                call.progress().reading();
                int count = source().read(buffer, offset, length);
                if (count < 0) {
                    call.finish();
                }
                throwIfCutOff();
                ended = count < 0;
                return count;
            } catch (IOException | RuntimeException e) {
                call.abandon();
                Timeouts.throwIfPresent(call.timeoutInBody());
                throw e;
            } finally {
                call.progress().notReading();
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
            Timeouts.throwIfPresent(call.timeoutInBody());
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
