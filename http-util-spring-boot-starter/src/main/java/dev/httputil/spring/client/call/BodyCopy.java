package dev.httputil.spring.client.call;

import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a request's body, kept as they stream, so that another attempt can send the same. */
public final class BodyCopy {
    public static final int USUAL_LIMIT = 256 * 1024;

    private final int limit;
    private @Nullable ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public BodyCopy(int limit) {
        this.limit = limit;
    }

    /** Returns the stream to write so many more bytes to, or null if that would be too many. */
    public @Nullable ByteArrayOutputStream roomFor(int length) {
        if (bytes != null && length > limit - bytes.size()) {
            bytes = null;
        }
        return bytes;
    }

    /** Returns null for a body that was too long. */
    public byte @Nullable [] whole() {
        return bytes == null ? null : bytes.toByteArray();
    }
}
