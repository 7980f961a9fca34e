package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/** A request body that tells its attempt when it writes, since the time between writes is no silence of the server. */
public record WatchedUpload(Body body, Attempt attempt) implements Body {
    /** One huge write would show no progress until it is through. */
    private static final int MAX_WRITE = 16 * 1024;

    @Override
    public boolean repeatable() {
        return body.repeatable();
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
        attempt.progress().uploadPaused();
        Watched watched = new Watched(target, attempt);
        try {
            body.writeTo(watched);
        } catch (IOException | RuntimeException | Error e) {
            if (!watched.isWriting) {
                attempt.assumeSent(); // even if the source has failed to connect to something
                // Before the transport closes its stream, which would tell the server that the body is whole.
                attempt.sourceFailed(e);
            }
            throw e;
        } finally {
            attempt.progress().uploadEnded();
        }
    }

    private static final class Watched extends FilterOutputStream {
        private final Attempt attempt;

        /** Stays true if the connection fails. */
        private boolean isWriting;

        Watched(OutputStream target, Attempt attempt) {
            super(target);
            this.attempt = attempt;
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; done += MAX_WRITE) {
                beginWrite();
                out.write(bytes, offset + done, Math.min(MAX_WRITE, length - done));
            }
            endWrite();
        }

        @Override
        public void flush() throws IOException {
            beginWrite();
            out.flush();
            endWrite();
        }

        /** The transport ends the body. A source that closes its stream on the way out may be failing. */
        @Override
        public void close() {}

        private void beginWrite() throws IOException {
            isWriting = true;
            Checked.throwIfAborted(attempt);
            attempt.progress().uploadWriting();
        }

        private void endWrite() {
            isWriting = false;
            attempt.progress().uploadPaused();
        }
    }
}
