package dev.httputil.spring.client.call;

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
                        call.uploadWriting();
                        target.write(bytes, offset + done, Math.min(MAX_WRITE, length - done));
                    }
                    call.uploadPaused();
                }

                @Override
                public void flush() throws IOException {
                    call.uploadWriting();
                    target.flush();
                    call.uploadPaused();
                }
            });
        } finally {
            call.uploadResumed();
        }
    }
}
