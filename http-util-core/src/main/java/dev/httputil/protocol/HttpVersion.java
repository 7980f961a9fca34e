package dev.httputil.protocol;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.NameTable;
import java.util.Arrays;
import java.util.Optional;

/** The versions of HTTP, oldest first. */
public enum HttpVersion implements HeaderValue {
    HTTP_1_0("1.0"),
    HTTP_1_1("1.1"),
    HTTP_2("2"),
    HTTP_3("3");

    private static final String PREFIX = "HTTP/";

    private final String number;

    HttpVersion(String number) {
        this.number = number;
    }

    /** As {@link #tryFromString}, but throws a {@link ValidationException} for an unknown version. */
    public static HttpVersion fromString(String version) {
        return tryFromString(version)
                .orElseThrow(() -> new ValidationException(
                        NameTable.unknown("HTTP version", version) + ": expected 1.0, 1.1, 2 or 3"));
    }

    /** Reads {@code 1.1} or {@code HTTP/1.1} in any case, and {@code HTTP/2.0} as servlet containers write it. */
    public static Optional<HttpVersion> tryFromString(String version) {
        String text = version.trim();
        String number = Ascii.startsWithIgnoreCase(text, PREFIX) ? text.substring(PREFIX.length()) : text;
        return Arrays.stream(values())
                .filter(known -> number.equals(known.number) || number.equals(known.number + ".0"))
                .findFirst();
    }

    /** Returns the bare number, such as {@code 1.1} or {@code 2}. */
    public String number() {
        return number;
    }

    /** Returns the protocol string, such as {@code HTTP/1.1}. */
    @Override
    public String encode() {
        return PREFIX + number;
    }

    @Override
    public String toString() {
        return encode();
    }
}
