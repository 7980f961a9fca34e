package dev.httputil.header;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import java.util.HashSet;
import java.util.Set;

/** Runs the checks of {@link Header} and {@link Headers} without throwing, and one more for size. */
public final class HeaderValidator {
    private static final int DEFAULT_MAX_SIZE = 8192;

    private HeaderValidator() {}

    /** A name is a token. */
    public static ValidationResult validateName(String name) {
        return ValidationResult.of(Checks.tokenProblem("Header name", name));
    }

    /** A value holds tabs, spaces and visible ISO-8859-1, up to 256 KiB, and may be empty. */
    public static ValidationResult validateValue(String value) {
        return ValidationResult.of(Checks.fieldValueProblem("Header value", value));
    }

    public static ValidationResult validateField(String name, String value) {
        ValidationResult result = validateName(name);
        return result.isValid() ? ValidationResult.of(Checks.fieldValueProblem("Value of " + name, value)) : result;
    }

    /** As {@link #validateSize(String, String, int)} with 8192 bytes, a common limit of servers. */
    public static ValidationResult validateSize(String name, String value) {
        return validateSize(name, value, DEFAULT_MAX_SIZE);
    }

    /** Measures the line {@code name: value}, without its ending. */
    public static ValidationResult validateSize(String name, String value, int maxBytes) {
        long size = name.length() + 2L + value.length();
        String subject = Chars.isToken(name) && !Checks.isTooLong(name) ? "Header " + name : "Header";
        return ValidationResult.of(
                size > maxBytes ? subject + " has " + size + " bytes, over the limit of " + maxBytes : null);
    }

    /** Only Set-Cookie may occur twice. */
    public static ValidationResult validateNoDuplicates(Iterable<Header> headers) {
        Set<String> seen = new HashSet<>();
        for (Header header : headers) {
            if (header.known() != HttpHeader.SET_COOKIE && !seen.add(Ascii.toLowerCase(header.name()))) {
                return ValidationResult.of("Duplicate header " + header.name());
            }
        }
        return ValidationResult.of(null);
    }
}
