package dev.httputil.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Rules out control characters in long text by looking at eight bytes a step. */
public final class PlainAscii {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private PlainAscii() {}

    /** True means that the text has no control character. False means only that it needs a closer look. */
    public static boolean holdsFor(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        if (bytes.length < Long.BYTES) {
            return false;
        }
        long flags = outsideVisible((long) WORDS.get(bytes, bytes.length - Long.BYTES));
        for (int i = 0; i < bytes.length - Long.BYTES; i += Long.BYTES) {
            flags |= outsideVisible((long) WORDS.get(bytes, i));
        }
        return (flags & (EACH_BYTE << 7)) == 0;
    }

    /** Sets some byte's top bit if any is below a space, where subtracting borrows, or from DEL up, where adding carries. */
    private static long outsideVisible(long word) {
        return (word - EACH_BYTE * ' ') | (word + EACH_BYTE) | word;
    }
}
