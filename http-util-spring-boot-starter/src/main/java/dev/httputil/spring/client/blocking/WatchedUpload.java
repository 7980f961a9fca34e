package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Call;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/** A request body that tells its call when it writes, since the time between writes is no silence of the server. */
record WatchedUpload(Body body, Call call) implements Body {

    /** One huge write would show no progress until it is through. */
    private static final int MAX_WRITE = 16 * 1024;

    @Override
    public boolean repeatable() {
        return body.repeatable();
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
        call.progress().uploadPaused();
        try {
            body.writeTo(new FilterOutputStream(target) {
                @Override
                public void write(int b) throws IOException {
                    write(new byte[] {(byte) b}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    for (int done = 0; done < length; done += MAX_WRITE) {
                        Timeouts.throwIfPresent(call.timeout());
                        call.progress().uploadWriting();
                        target.write(bytes, offset + done, Math.min(MAX_WRITE, length - done));
                    }
                    call.progress().uploadPaused();
                }

                @Override
                public void flush() throws IOException {
                    call.progress().uploadWriting();
                    target.flush();
                    call.progress().uploadPaused();
                }
            });
        } finally {
            call.progress().uploadEnded();
        }
    }
}
