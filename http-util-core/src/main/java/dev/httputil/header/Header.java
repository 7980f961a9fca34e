package dev.httputil.header;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * One header line, safe to send: its name is a token, and its value holds only tabs, spaces and visible ISO-8859-1
 * (RFC 9110 §5). Names keep their case and compare without it.
 */
public final class Header {
    private final String name;
    private final String value;

    private final @Nullable HttpHeader known;

    private final boolean markedSensitive;

    private Header(String name, String value, @Nullable HttpHeader known, boolean markedSensitive) {
        this.name = name;
        this.value = value;
        this.known = known;
        this.markedSensitive = markedSensitive;
    }

    /**
     * Validates both parts, and trims spaces and tabs off the value.
     *
     * @throws ValidationException with the offset of the first bad character, or for a value over 256 KiB
     */
    public static Header of(String name, String value) {
        HttpHeader known = resolve(name);
        return new Header(name, checkedValue(name, value), known, false);
    }

    /** As {@link #of(String, String)}. */
    public static Header of(HeaderName name, String value) {
        if (name instanceof HttpHeader known) {
            return new Header(known.encode(), checkedValue(known.encode(), value), known, false);
        }
        Header header = of(name.encode(), value);
        return name.isSensitive() ? header.asSensitive() : header;
    }

    /** Takes parts that were checked before. */
    static Header ofValid(String name, String value) {
        return new Header(name, value, HttpHeader.NAMES.get(name), false);
    }

    /** Returns the name's constant, or null once it is checked as a token. */
    static @Nullable HttpHeader resolve(String name) {
        HttpHeader known = HttpHeader.NAMES.get(name);
        if (known == null) {
            Checks.token("Header name", name);
        }
        return known;
    }

    static String checkedName(HeaderName name) {
        return Checks.token("Header name", name.encode());
    }

    static String checkedValue(String name, String value) {
        // The message is put together only once it is needed.
        if (Checks.isTooLong(value) || !Chars.all(value, Chars.FIELD_VALUE)) {
            Checks.fieldValue("Value of " + name, value);
        }
        return Ascii.trim(value);
    }

    public String name() {
        return name;
    }

    public String value() {
        return value;
    }

    /** Tells whether the value is a secret, by its name or by {@link #asSensitive}. */
    public boolean isSensitive() {
        return markedSensitive || (known != null && known.isSensitive());
    }

    /** Returns an equal header whose value {@code toString()} and JSON leave out. */
    public Header asSensitive() {
        return isSensitive() ? this : new Header(name, value, known, true);
    }

    /** Returns {@code Name: value}, secret included, without a line ending. */
    public String encode() {
        return name + ": " + value;
    }

    @Nullable
    HttpHeader known() {
        return known;
    }

    boolean isMarkedSensitive() {
        return markedSensitive;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Header that && Ascii.equalsIgnoreCase(name, that.name) && value.equals(that.value);
    }

    @Override
    public int hashCode() {
        return 31 * Ascii.toLowerCase(name).hashCode() + value.hashCode();
    }

    /** As {@link #encode}, but without a sensitive value. */
    @Override
    public String toString() {
        return name + ": " + (isSensitive() ? Checks.REDACTED : Quoting.printable(value));
    }
}
