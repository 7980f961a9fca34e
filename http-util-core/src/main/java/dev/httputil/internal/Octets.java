package dev.httputil.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** Between text and bytes. HTTP libraries hand headers over as strings with one character for each byte. */
public final class Octets {
    private Octets() {}

    /** Tells whether each character is one byte. */
    public static boolean fits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xff) {
                return false;
            }
        }
        return true;
    }

    /** Returns the UTF-8 bytes of the text, a character each. */
    public static String ofUtf8(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    /** Decodes the bytes, or returns null where a lenient decoder would replace some. */
    public static @Nullable String decode(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
        boolean valid = decoder.decode(ByteBuffer.wrap(bytes), text, true).isUnderflow()
                && decoder.flush(text).isUnderflow();
        return valid ? text.flip().toString() : null;
    }
}
