package dev.httputil.spring.client.call;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.StreamingHttpOutputMessage.Body;

/** A request body for which a blocked write counts as the server's silence, and the time between writes does not. */
record WatchedUpload(Body body, Call call) implements Body {

    /** One huge write would show no progress until it is through. */
    private static final int MAX_WRITE = 16 * 1024;

    @Override
    public boolean repeatable() {
        return body.repeatable();
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
        call.uploadPaused();
        try {
            body.writeTo(new FilterOutputStream(target) {
                @Override
                public void write(int b) throws IOException {
                    write(new byte[] {(byte) b}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    for (int done = 0; done < length; done += MAX_WRITE) {
                        call.throwIfTimedOut();
                        call.uploadResumed();
                        target.write(bytes, offset + done, Math.min(MAX_WRITE, length - done));
                    }
                    call.uploadPaused();
                }

                @Override
                public void flush() throws IOException {
                    call.uploadResumed();
                    target.flush();
                    call.uploadPaused();
                }
            });
        } finally {
            call.uploadResumed();
        }
    }
}
