package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.BodyCopy;
import dev.httputil.spring.client.call.Retries;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/** Gives each attempt the same bytes, and reads a one-shot source once. Some transports write on threads of their own. */
final class ReplayableBody implements Retries.Rewindable {
    private final Body source;
    private final int copyLimit;
    private int generation;
    private boolean touched;
    private boolean failed;
    private byte @Nullable [] copy;

    ReplayableBody(Body source, Retries retries) {
        this.source = source;
        this.copyLimit = retries.isRepeatable() ? BodyCopy.USUAL_LIMIT : 0;
    }

    synchronized Body forNextAttempt() {
        int own = generation;
        return new Body() {
            @Override
            public void writeTo(OutputStream target) throws IOException {
                byte[] whole = claim(own);
                if (whole != null) {
                    target.write(whole);
                } else {
                    writeSource(new Tee(target));
                }
            }

            @Override
            public boolean repeatable() {
                return source.repeatable();
            }
        };
    }

    @Override
    public boolean tryRewind() {
        boolean canWriteAgain = source.repeatable();
        synchronized (this) {
            boolean possible = !failed && (!touched || copy != null || canWriteAgain);
            generation += possible ? 1 : 0;
            return possible;
        }
    }

    private synchronized byte @Nullable [] claim(int claimant) throws IOException {
        if (claimant != generation) {
            throw new IOException("A later attempt has the request's body");
        }
        touched = true;
        return copy;
    }

    private void writeSource(Tee tee) throws IOException {
        try {
            source.writeTo(tee);
            end(tee.seen.whole(), false);
        } catch (IOException | RuntimeException | Error e) {
            end(null, !tee.isWriting);
            throw e;
        }
    }

    private synchronized void end(byte @Nullable [] whole, boolean sourceFailed) {
        copy = copy != null ? copy : whole;
        failed |= sourceFailed;
    }

    private final class Tee extends FilterOutputStream {
        private final BodyCopy seen = new BodyCopy(copyLimit);

        /** Stays true if the connection fails. */
        private boolean isWriting;

        Tee(OutputStream target) {
            super(target);
        }

        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            ByteArrayOutputStream room = seen.roomFor(length);
            if (room != null) {
                room.write(bytes, offset, length);
            }
            isWriting = true;
            out.write(bytes, offset, length);
            isWriting = false;
        }

        @Override
        public void flush() throws IOException {
            isWriting = true;
            out.flush();
            isWriting = false;
        }

        @Override
        public void close() {}
    }
}
