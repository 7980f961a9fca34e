package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file however an editor saved it: UTF-8, ISO-8859-1, UTF-16 or UTF-32, with or without a
 * byte-order mark, and with any line ending. Memory is bounded by the length of one line.
 */
final class TextLines {
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private final Reader reader;

    /** True where bytes are read as they are and decoded line by line, since a cookie file may mix encodings. */
    private final boolean bytewise;

    private final char[] buffer = new char[8192];
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private int number;
    private boolean wasUnicode;

    TextLines(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        in.mark(4);
        Charset charset = charsetOf(in.readNBytes(4));
        in.reset();
        this.reader = new InputStreamReader(in, charset);
        this.bytewise = charset.equals(ISO_8859_1);
    }

    /** Without a mark, the zero bytes of the first character tell, as that is ASCII in our formats. */
    private static Charset charsetOf(byte[] start) {
        if (start.length < 2) {
            return ISO_8859_1;
        }
        boolean littleEndian = (start[0] == (byte) 0xff && start[1] == (byte) 0xfe) || (start[0] != 0 && start[1] == 0);
        boolean bigEndian = (start[0] == (byte) 0xfe && start[1] == (byte) 0xff) || start[0] == 0;
        if (start.length == 4 && littleEndian && start[2] == 0 && start[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start[0] == 0 && start[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        return littleEndian ? UTF_16LE : (bigEndian ? UTF_16BE : ISO_8859_1);
    }

    /** Returns the next line, or null at the end. */
    @Nullable
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        number++;
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalf = afterCarriageReturn && c == '\n';
            afterCarriageReturn = c == '\r';
            if (secondHalf) {
                continue;
            }
            if (c == '\r' || c == '\n') {
                return decode(line.toString());
            }
            if (line.append(c).length() > Checks.MAX_VALUE_LENGTH) {
                throw new ValidationException("Line " + number
                        + " is over the limit of 256 KiB: expected an entry a line, not a JSON export or the like");
            }
        }
        return line.isEmpty() ? null : decode(line.toString());
    }

    /** Returns the number of the last line, counted from 1. */
    int number() {
        return number;
    }

    /** Tells whether the last line was Unicode text beyond ASCII, as opposed to single bytes. */
    boolean wasUnicode() {
        return wasUnicode;
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        return limit > 0;
    }

    private String decode(String raw) {
        String unicode = bytewise ? Octets.decode(raw.getBytes(ISO_8859_1), UTF_8) : raw;
        String text = unicode == null ? raw : unicode;
        // Files joined with cat have a mark in the middle.
        String line = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
        wasUnicode = unicode != null && line.chars().anyMatch(c -> c > 0x7f);
        return line;
    }
}
